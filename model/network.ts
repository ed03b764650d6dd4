/**
 * The network: one shape in memory, in messages and (with a format header) in the network JSON.
 * Parsing fills every default, so the rest of the code never has to.
 */
import { z } from "zod";
import { lightpathSchema, type Plan } from "./plan";

export const MAX_CHANNELS = 100_000;

const id = z.string().min(1);
const amount = z.number().nonnegative();
const longitude = z.number().min(-180).max(180);
const latitude = z.number().min(-90).max(90);

/** Columns of an imported file that Spanwise has no field for. */
export const attributesSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));

export const siteSchema = z.object({
  id,
  /** Need not be unique. Without one the site is shown by its id. */
  name: z.string().optional(),
  lon: longitude.optional(),
  lat: latitude.optional(),
  /** A drawing position, y upwards, for networks without real coordinates. It never gives a length. */
  x: z.number().optional(),
  y: z.number().optional(),
  /** Spanwise placed the site itself; the position is for display only. */
  positionEstimated: z.boolean().optional(),
  region: z.string().optional(),
  role: z.string().optional(),
  failuresPerYear: amount.optional(),
  repairHours: amount.optional(),
  attributes: attributesSchema.optional(),
});

/** One amplified section of a link, in order from `a` to `b`. */
export const spanSchema = z.object({
  lengthKm: amount,
  fibreType: z.string().optional(),
  lossDbPerKm: amount.optional(),
  /** Connectors, splices and attenuators, on top of the fibre's own loss. */
  extraLossDb: amount.optional(),
  /** The amplifier that ends the span. */
  amplifierType: z.string().optional(),
  /** The span is spliced to the next one, with no amplifier between. */
  spliced: z.boolean().optional(),
});

export const LINK_MEDIA = ["fibre", "free-space", "microwave"] as const;

export const linkSchema = z.object({
  id,
  a: id,
  b: id,
  name: z.string().optional(),
  lengthKm: amount.optional(),
  /** The length follows the sites' positions and the route factor, and changes when they do. */
  lengthEstimated: z.boolean().optional(),
  /** Offered in each direction. Without it the link has the network's `defaultChannels`. */
  channels: z.int().min(0).max(MAX_CHANNELS).optional(),
  /** Per channel. */
  cost: amount.optional(),
  /** Carries light from `a` to `b` only. */
  oneWay: z.boolean().optional(),
  /** Fibre, if not given. */
  medium: z.enum(LINK_MEDIA).optional(),
  /** Not built: studies ignore it unless a scenario builds it. */
  candidate: z.boolean().optional(),
  buildCost: amount.optional(),
  cutsPer1000KmYear: amount.optional(),
  repairHours: amount.optional(),
  /** The cable's real course from `a` to `b`, as [lon, lat] points. */
  route: z.array(z.tuple([longitude, latitude])).optional(),
  spans: z.array(spanSchema).optional(),
  attributes: attributesSchema.optional(),
});

/** What a demand's two routes may not share; `site` and `risk` include `link`. */
export const PROTECTION_CLASSES = ["none", "link", "site", "risk"] as const;

/** A lightpath that every plan keeps as it is. */
export const pinSchema = lightpathSchema.omit({ demand: true });

export const demandSchema = z.object({
  id,
  a: id,
  b: id,
  name: z.string().optional(),
  /** One channel's worth, if a file does not give it. */
  gbps: amount,
  oneWay: z.boolean().default(false),
  protection: z.enum(PROTECTION_CLASSES).default("none"),
  /** Higher is served first; 0 if not given. */
  priority: z.int().optional(),
  maxLatencyMs: z.number().positive().optional(),
  availabilityTargetPercent: z.number().min(0).max(100).optional(),
  /** The working route passes all of these, in any order. */
  viaSites: z.array(id).optional(),
  viaLinks: z.array(id).optional(),
  /** No route of the demand touches these. */
  avoidSites: z.array(id).optional(),
  avoidLinks: z.array(id).optional(),
  pinned: z.array(pinSchema).optional(),
  attributes: attributesSchema.optional(),
});

export const riskGroupSchema = z.object({
  id,
  name: z.string().optional(),
  links: z.array(id).default([]),
  sites: z.array(id).default([]),
  failuresPerYear: amount.optional(),
  repairHours: amount.optional(),
  attributes: attributesSchema.optional(),
});

/** A row of one of the studies' sheets: see `sheet.ts`. Empty cells are left out. */
export const sheetRowSchema = z.object({
  id,
  sheet: id,
  cells: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())])),
});

export const settingsSchema = z.object({
  name: z.string().default("Untitled"),
  notes: z.string().default(""),
  /** The line rate of one channel. */
  channelGbps: z.number().positive().default(100),
  defaultChannels: z.int().min(1).max(MAX_CHANNELS).default(96),
  channelSpacingGhz: z.number().positive().default(50),
  /** Centre frequency of channel 0. */
  firstChannelThz: z.number().positive().default(191.35),
  /** Cable length over straight-line distance, for estimated lengths. */
  routeFactor: z.number().min(1).max(10).default(1),
  currency: z.string().max(12).default("EUR"),
  /** What a kilometre of new link costs, where a candidate has no `buildCost`. */
  buildCostPerKm: amount.default(20_000),
  /** Failure figures for links and sites that state none of their own. */
  cutsPer1000KmYear: amount.default(2),
  linkRepairHours: amount.default(12),
  siteFailuresPerYear: amount.default(0.01),
  siteRepairHours: amount.default(6),
  riskGroupFailuresPerYear: amount.default(0.05),
  riskGroupRepairHours: amount.default(24),
});

export const networkSchema = settingsSchema.extend({
  sites: z.array(siteSchema).default([]),
  links: z.array(linkSchema).default([]),
  demands: z.array(demandSchema).default([]),
  riskGroups: z.array(riskGroupSchema).default([]),
  sheetRows: z.array(sheetRowSchema).default([]),
});

export type Attributes = z.infer<typeof attributesSchema>;
export type Site = z.infer<typeof siteSchema>;
export type Span = z.infer<typeof spanSchema>;
export type Link = z.infer<typeof linkSchema>;
export type Demand = z.infer<typeof demandSchema>;
export type Pin = z.infer<typeof pinSchema>;
export type ProtectionClass = Demand["protection"];
export type RiskGroup = z.infer<typeof riskGroupSchema>;
export type SheetRow = z.infer<typeof sheetRowSchema>;
export type SheetCell = SheetRow["cells"][string];
export type Settings = z.infer<typeof settingsSchema>;
export type Network = z.infer<typeof networkSchema>;

export const COLLECTIONS = ["sites", "links", "demands", "riskGroups"] as const;
export type Collection = (typeof COLLECTIONS)[number];
export const ITEM_SCHEMAS = {
  sites: siteSchema,
  links: linkSchema,
  demands: demandSchema,
  riskGroups: riskGroupSchema,
};
/** How the ids that Spanwise hands out begin. */
export const ID_PREFIXES: Record<Collection, string> = {
  sites: "S",
  links: "L",
  demands: "D",
  riskGroups: "R",
};
/** Every list that is stored and edited, with those whose items are not things on the map. */
export const LISTS = [...COLLECTIONS, "sheetRows"] as const;
export type List = (typeof LISTS)[number];
export type Item<Name extends Collection> = Network[Name][number];

/** A complete network from the parts given. It checks shapes, not references: see `integrityProblems`. */
export function makeNetwork(parts: z.input<typeof networkSchema> = {}): Network {
  return networkSchema.parse(parts);
}

export function labelOf(item: { id: string; name?: string }): string {
  return item.name || item.id;
}

export function indexById<T extends { id: string }>(items: readonly T[]): Map<string, T> {
  const index = new Map<string, T>();
  for (const item of items) index.set(item.id, item);
  return index;
}

export function builtLinks(network: Network): Link[] {
  return network.links.filter((link) => !link.candidate);
}

export function channelsOf(link: Link, settings: Settings): number {
  return link.channels ?? settings.defaultChannels;
}

/** What a plan takes the link to have. */
export function plannedChannelsOf(
  link: Link,
  settings: Settings,
  plan: Pick<Plan, "channels" | "defaultChannels">,
): number {
  return plan.channels ?? link.channels ?? plan.defaultChannels ?? settings.defaultChannels;
}

export function costOf(link: Link): number {
  return link.cost ?? link.lengthKm ?? 1;
}

/** Whole circuits. The tolerance keeps 0.3 / 0.1 at three; any traffic at all needs one. */
export function circuitsOf(demand: Demand, settings: Settings): number {
  if (demand.gbps <= 0) return 0;
  return Math.max(1, Math.ceil(demand.gbps / settings.channelGbps - 1e-9));
}

export function totalGbps(network: Network): number {
  return network.demands.reduce((sum, demand) => sum + demand.gbps, 0);
}
