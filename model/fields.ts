/** Each item's fields as a planner sees them. Tables and the inspector are both made from these lists. */
import { isGeographic } from "./geo";
import { itemLabel, siteLabel } from "./lookup";
import {
  circuitsOf,
  costOf,
  type Collection,
  type Demand,
  type Item,
  type Link,
  type Network,
  type ProtectionClass,
  type RiskGroup,
  type Site,
} from "./network";
import { CONSTRAINT_LISTS } from "./route-constraints";
import type { Cell } from "./view";

export interface Field<T> {
  /** The item's property; for an attribute, its name. */
  key: string;
  label: string;
  kind: "text" | "number" | "flag" | "choice" | "site" | "members" | "attribute";
  unit?: string;
  digits?: number;
  /** Labels by value. */
  choices?: Readonly<Record<string, string>>;
  /** What a `members` field lists. */
  of?: "sites" | "links";
  /** What applies while the item states nothing. */
  fallback?(item: T, network: Network): Cell;
  /** True where Spanwise worked the stored value out itself. */
  isEstimate?(item: T): boolean | undefined;
  readOnly?: boolean;
  /** Under "More" in the inspector. */
  secondary?: boolean;
}

export const PROTECTION_LABELS: Record<ProtectionClass, string> = {
  none: "None",
  link: "Link-disjoint",
  site: "Site-disjoint",
  risk: "Risk-disjoint",
};

const MEDIUM_LABELS = { fibre: "Fibre", "free-space": "Free space", microwave: "Microwave" };

const ID = { key: "id", label: "ID", kind: "text", readOnly: true } as const;
const NAME = { key: "name", label: "Name", kind: "text" } as const;
const ENDS = [
  { key: "a", label: "From", kind: "site" },
  { key: "b", label: "To", kind: "site" },
] as const;
const FAILURES = {
  key: "failuresPerYear",
  label: "Failures",
  unit: "per year",
  kind: "number",
  secondary: true,
} as const;
const REPAIR = {
  key: "repairHours",
  label: "Repair time",
  unit: "h",
  kind: "number",
  secondary: true,
} as const;

function siteFields(geographic: boolean): Field<Site>[] {
  const position = { kind: "number", digits: 4, isEstimate: (site: Site) => site.positionEstimated } as const;
  return [
    ID,
    { ...NAME, fallback: (site) => site.id },
    ...(geographic
      ? [
          { ...position, key: "lat", label: "Latitude" },
          { ...position, key: "lon", label: "Longitude" },
        ]
      : [
          { ...position, key: "x", label: "X", digits: 1 },
          { ...position, key: "y", label: "Y", digits: 1 },
        ]),
    { key: "region", label: "Region", kind: "text" },
    { key: "role", label: "Role", kind: "text" },
    { ...FAILURES, fallback: (_, network) => network.siteFailuresPerYear },
    { ...REPAIR, fallback: (_, network) => network.siteRepairHours },
  ];
}

function linkFields(currency: string): Field<Link>[] {
  return [
    ID,
    ...ENDS,
    {
      key: "lengthKm",
      label: "Length",
      unit: "km",
      kind: "number",
      digits: 1,
      isEstimate: (link) => link.lengthEstimated,
    },
    {
      key: "channels",
      label: "Channels",
      kind: "number",
      digits: 0,
      fallback: (_, network) => network.defaultChannels,
    },
    { key: "cost", label: "Cost per channel", kind: "number", digits: 2, fallback: costOf },
    { key: "candidate", label: "Candidate", kind: "flag" },
    { key: "oneWay", label: "One-way", kind: "flag", secondary: true },
    {
      key: "medium",
      label: "Medium",
      kind: "choice",
      choices: MEDIUM_LABELS,
      fallback: () => MEDIUM_LABELS.fibre,
      secondary: true,
    },
    { ...NAME, secondary: true },
    { key: "buildCost", label: "Build cost", unit: currency, kind: "number", digits: 0, secondary: true },
    {
      key: "cutsPer1000KmYear",
      label: "Cuts",
      unit: "per 1,000 km a year",
      kind: "number",
      fallback: (_, network) => network.cutsPer1000KmYear,
      secondary: true,
    },
    { ...REPAIR, fallback: (_, network) => network.linkRepairHours },
  ];
}

const DEMAND_FIELDS: Field<Demand>[] = [
  ID,
  ...ENDS,
  { key: "gbps", label: "Traffic", unit: "Gb/s", kind: "number", digits: 3 },
  { key: "circuits", label: "Circuits", kind: "number", digits: 0, readOnly: true, fallback: circuitsOf },
  { key: "protection", label: "Protection", kind: "choice", choices: PROTECTION_LABELS },
  { key: "oneWay", label: "One-way", kind: "flag" },
  { key: "priority", label: "Priority", kind: "number", digits: 0, fallback: () => 0, secondary: true },
  { key: "maxLatencyMs", label: "Latency limit", unit: "ms", kind: "number", digits: 3, secondary: true },
  {
    key: "availabilityTargetPercent",
    label: "Availability target",
    unit: "%",
    kind: "number",
    digits: 6,
    secondary: true,
  },
  ...CONSTRAINT_LISTS.map((list) => ({ ...list, kind: "members", secondary: true }) as const),
  {
    key: "pinnedCircuits",
    label: "Pinned circuits",
    kind: "number",
    readOnly: true,
    secondary: true,
    fallback: ({ pinned }) => (pinned ? new Set(pinned.map((pin) => pin.circuit)).size : null),
  },
  { ...NAME, secondary: true },
];

const RISK_GROUP_FIELDS: Field<RiskGroup>[] = [
  ID,
  NAME,
  { key: "links", label: "Links", kind: "members", of: "links", readOnly: true },
  { key: "sites", label: "Sites", kind: "members", of: "sites", readOnly: true },
  { ...FAILURES, secondary: false, fallback: (_, network) => network.riskGroupFailuresPerYear },
  { ...REPAIR, secondary: false, fallback: (_, network) => network.riskGroupRepairHours },
];

const attributeNames = new WeakMap<object, string[]>();

function attributeNamesOf(items: readonly Item<Collection>[]): string[] {
  let names = attributeNames.get(items);
  if (!names) {
    const found = new Set<string>();
    for (const { attributes } of items) for (const name in attributes) found.add(name);
    attributeNames.set(items, (names = [...found]));
  }
  return names;
}

/** The model's own fields, then one for each attribute that any item of the collection has. */
export function fieldsOf(network: Network, collection: Collection): Field<Item<Collection>>[] {
  const own = {
    sites: () => siteFields(isGeographic(network)),
    links: () => linkFields(network.currency),
    demands: () => DEMAND_FIELDS,
    riskGroups: () => RISK_GROUP_FIELDS,
  }[collection]();
  const attributes = attributeNamesOf(network[collection]).map(
    (key) => ({ key, label: key, kind: "attribute", secondary: true }) as const,
  );
  return [...own, ...attributes] as Field<Item<Collection>>[];
}

/** What the item itself states. */
export function storedValue<T extends Item<Collection>>(field: Field<T>, item: T): unknown {
  const holder: Record<string, unknown> = field.kind === "attribute" ? (item.attributes ?? {}) : item;
  return Object.hasOwn(holder, field.key) ? holder[field.key] : undefined;
}

export function cellOf<T extends Item<Collection>>(field: Field<T>, item: T, network: Network): Cell {
  const value = storedValue(field, item);
  if (field.kind === "flag" || typeof value === "boolean") return value ? "Yes" : "No";
  if (value === undefined) return field.fallback?.(item, network) ?? null;
  if (field.kind === "site") return siteLabel(network, value as string);
  if (field.kind === "choice") return field.choices![value as string];
  if (field.kind === "members")
    return (value as string[]).map((id) => itemLabel(network, field.of!, id)).join("; ");
  return value as Cell;
}

/** Whether the cell shows a default or an estimate rather than something that the planner gave. */
export function isAssumed<T extends Item<Collection>>(field: Field<T>, item: T): boolean {
  const value = storedValue(field, item);
  return value === undefined || value === false || (field.isEstimate?.(item) ?? false);
}
