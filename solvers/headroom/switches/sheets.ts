import type { Sheet } from "../../../model/sheet";

export const SWITCHES_SHEET = {
  id: "switch-headroom-switches",
  title: "Switches",
  noun: "switch",
  help: "What each site's switch has free. A channel that crosses it counts once, whether it passes through or ends there.",
  columns: {
    site: { kind: "site", label: "Site" },
    capacity: {
      kind: "integer",
      label: "Free capacity",
      unit: "channels",
      min: 0,
      max: 1e6,
      whenEmpty: "No limit",
    },
  },
  whenEmpty: 'Data centres have no limit, and other sites follow "Other switches".',
} as const satisfies Sheet;
