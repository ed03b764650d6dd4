/** The data that both headroom studies read. */
import type { Sheet } from "../../model/sheet";
import { dataCentresOf } from "../site-roles";

export const MOST_GUESSED_TERMINALS = 20;

export const TERMINALS_SHEET = {
  id: "headroom-terminals",
  title: "Data centres",
  noun: "data centre",
  help: "The sites that exchange traffic, any with any. Both headroom studies read this table.",
  columns: {
    site: { kind: "site", label: "Site" },
    group: {
      kind: "text",
      label: "Group",
      help: "Traffic between data centres of the same group, such as one metro area, does not count.",
      whenEmpty: "On its own",
    },
    ports: {
      kind: "integer",
      label: "Ports",
      help: "The most channels that can end here. Traffic that only passes through takes none.",
      unit: "channels",
      min: 0,
      max: 1e6,
      whenEmpty: "No cap",
    },
  },
  defaultRows: (network) =>
    dataCentresOf(network)
      .slice(0, MOST_GUESSED_TERMINALS)
      .map(({ id }) => ({ site: id })),
} as const satisfies Sheet;
