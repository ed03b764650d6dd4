import type { Sheet } from "../../model/sheet";
import { hubsOf } from "../site-roles";

const ports = { kind: "integer", label: "Ports", min: 0, max: 1_000_000 } as const;

export const HUBS_SHEET = {
  id: "homing-hubs",
  title: "Hubs",
  noun: "hub",
  help: "The sites that can be homes. At first: those whose role is hub, core or data centre, or else the busiest.",
  columns: {
    hub: { kind: "site", label: "Hub", aliases: ["site"] },
    ports: { ...ports, help: "Each uplink takes one.", whenEmpty: "No limit" },
    zone: {
      kind: "text",
      label: "Risk zone",
      help: "Hubs in one zone could fail together, so a site takes at most one of them.",
      aliases: ["zone"],
      whenEmpty: "Its own",
    },
  },
  defaultRows: (network) => hubsOf(network).map(({ id }) => ({ hub: id })),
} as const satisfies Sheet;

export const LIMITS_SHEET = {
  id: "homing-limits",
  title: "Shared port limits",
  noun: "port limit",
  help: "A limit on several hubs together, or on one card. Two limits must be separate, or one must lie within the other.",
  whenEmpty: "Only each hub's own ports limit it.",
  columns: {
    name: { kind: "text", label: "Name", whenEmpty: "Named by its hubs" },
    hubs: { kind: "sites", label: "Hubs", aliases: ["sites"] },
    card: { kind: "text", label: "Card", help: "As named by the candidate uplinks.", whenEmpty: "All cards" },
    ports: { ...ports, default: 8 },
  },
} as const satisfies Sheet;

export const UPLINKS_SHEET = {
  id: "homing-uplinks",
  title: "Candidate uplinks",
  noun: "candidate uplink",
  help: "A site that is listed here chooses among its rows alone.",
  whenEmpty: "Each access site chooses among the shortest routes to its nearest hubs.",
  columns: {
    site: { kind: "site", label: "Access site", aliases: ["site", "from"] },
    hub: { kind: "site", label: "Hub", aliases: ["to"] },
    card: { kind: "text", label: "Card", whenEmpty: "None" },
    cost: { kind: "number", label: "Cost", min: 0, max: 1e9, whenEmpty: "That of its route" },
  },
} as const satisfies Sheet;

export const HOMES_SHEET = {
  id: "homing-homes",
  title: "Homes by site",
  noun: "site",
  help: "Sites that need more or fewer homes than the rest. Enter 0 to leave a site out.",
  whenEmpty: "Every site that is not a hub needs the same number of homes.",
  columns: {
    site: { kind: "site", label: "Access site", aliases: ["site"] },
    homes: { kind: "integer", label: "Homes", min: 0, max: 8, default: 2 },
  },
} as const satisfies Sheet;
