/** Where each field of the model is stored. A field without an entry fails to compile. */
import { InputError } from "../model/errors";
import type { List, Demand, Link, RiskGroup, Settings, SheetRow, Site } from "../model/network";

/** `plain` text and numbers go in as they are. A field that is left out is NULL. */
type Encoding = "plain" | "boolean" | "json";
export type SqlValue = string | number | null;

export interface Table {
  name: string;
  columns: readonly { field: string; name: string; encoding: Encoding }[];
}

function table<Row>(name: string, encodings: Record<keyof Row & string, Encoding>): Table {
  const columns = Object.entries<Encoding>(encodings).map(([field, encoding]) => ({
    field,
    name: field.replace(/[A-Z]|\d+/g, (start) => `_${start.toLowerCase()}`),
    encoding,
  }));
  return { name, columns };
}

export const SETTINGS_TABLE = table<Settings>("settings", {
  name: "plain",
  notes: "plain",
  channelGbps: "plain",
  defaultChannels: "plain",
  channelSpacingGhz: "plain",
  firstChannelThz: "plain",
  routeFactor: "plain",
  currency: "plain",
  buildCostPerKm: "plain",
  cutsPer1000KmYear: "plain",
  linkRepairHours: "plain",
  siteFailuresPerYear: "plain",
  siteRepairHours: "plain",
  riskGroupFailuresPerYear: "plain",
  riskGroupRepairHours: "plain",
});

/** A risk group's lists have tables of their own. */
export const MEMBER_TABLES = [
  { field: "links", name: "risk_group_link", column: "link" },
  { field: "sites", name: "risk_group_site", column: "site" },
] as const;

export const ITEM_TABLES: Record<List, Table> = {
  sites: table<Site>("site", {
    id: "plain",
    name: "plain",
    lon: "plain",
    lat: "plain",
    x: "plain",
    y: "plain",
    positionEstimated: "boolean",
    region: "plain",
    role: "plain",
    failuresPerYear: "plain",
    repairHours: "plain",
    attributes: "json",
  }),
  links: table<Link>("link", {
    id: "plain",
    a: "plain",
    b: "plain",
    name: "plain",
    lengthKm: "plain",
    lengthEstimated: "boolean",
    channels: "plain",
    cost: "plain",
    oneWay: "boolean",
    medium: "plain",
    candidate: "boolean",
    buildCost: "plain",
    cutsPer1000KmYear: "plain",
    repairHours: "plain",
    route: "json",
    spans: "json",
    attributes: "json",
  }),
  demands: table<Demand>("demand", {
    id: "plain",
    a: "plain",
    b: "plain",
    name: "plain",
    gbps: "plain",
    oneWay: "boolean",
    protection: "plain",
    priority: "plain",
    maxLatencyMs: "plain",
    availabilityTargetPercent: "plain",
    viaSites: "json",
    viaLinks: "json",
    avoidSites: "json",
    avoidLinks: "json",
    pinned: "json",
    attributes: "json",
  }),
  riskGroups: table<Omit<RiskGroup, (typeof MEMBER_TABLES)[number]["field"]>>("risk_group", {
    id: "plain",
    name: "plain",
    failuresPerYear: "plain",
    repairHours: "plain",
    attributes: "json",
  }),
  sheetRows: table<SheetRow>("sheet_row", { id: "plain", sheet: "plain", cells: "json" }),
};

export function columnList({ columns }: Table): string {
  return columns.map(({ name }) => name).join(", ");
}

export function placeholders({ columns }: Table): string {
  return columns.map(() => "?").join(", ");
}

export function encodeRow({ columns }: Table, item: object): SqlValue[] {
  return columns.map(({ field, encoding }) => {
    const value = (item as Record<string, unknown>)[field];
    if (value === undefined) return null;
    if (encoding === "json") return JSON.stringify(value);
    return encoding === "boolean" ? Number(value) : (value as SqlValue);
  });
}

export function decodeRow(table: Table, row: readonly SqlValue[]): Record<string, unknown> {
  const item: Record<string, unknown> = {};
  table.columns.forEach(({ field, name, encoding }, index) => {
    const value = row[index];
    if (value === null) return;
    try {
      item[field] =
        encoding === "plain" ? value : encoding === "json" ? JSON.parse(String(value)) : value !== 0;
    } catch {
      throw new InputError([
        { place: `${table.name} ${row[0]}, ${name}`, message: "this is not valid JSON" },
      ]);
    }
  });
  return item;
}
