/** Which properties of a graph's nodes and edges are fields of the model, and under what names. */
import { jsonIn } from "../../model/json-values";
import { type Attributes, LINK_MEDIA, type Link, type Site } from "../../model/network";
import { ATTRIBUTE_PREFIX, attributeNameOf } from "../attribute-prefix";
import { type Findings, quoted } from "../findings";
import { statedNumber } from "../input/stated-number";

export type PropertyValue = Attributes[string];
export type PropertyMap = Map<string, PropertyValue>;

/** `json` is a list, written as JSON text. */
export type FieldType = "string" | "double" | "int" | "boolean" | "json";

export interface FieldTable<Item> {
  types: Record<keyof Item, FieldType>;
  /** By loose name; of several for one field, the lowest rank wins. */
  byName: Map<string, { field: keyof Item & string; rank: number }>;
}

export const looseName = (name: string) => name.toLowerCase().replaceAll(/[\s_()[\]-]/g, "");

function fieldTable<Item>(
  types: Record<keyof Item, FieldType>,
  aliases: Partial<Record<keyof Item, string[]>>,
): FieldTable<Item> {
  const fields = Object.keys(types) as (keyof Item & string)[];
  const entries = fields.flatMap((field) =>
    [field, ...(aliases[field] ?? [])].map((name, rank) => [looseName(name), { field, rank }] as const),
  );
  return { types, byName: new Map(entries) };
}

export const SITE_FIELDS = fieldTable<Omit<Site, "id" | "attributes">>(
  {
    name: "string",
    lon: "double",
    lat: "double",
    x: "double",
    y: "double",
    positionEstimated: "boolean",
    region: "string",
    role: "string",
    failuresPerYear: "double",
    repairHours: "double",
  },
  { name: ["label"], lon: ["longitude", "lng", "long"], lat: ["latitude"] },
);

export const LINK_FIELDS = fieldTable<Omit<Link, "id" | "a" | "b" | "attributes">>(
  {
    name: "string",
    lengthKm: "double",
    lengthEstimated: "boolean",
    channels: "int",
    cost: "double",
    oneWay: "boolean",
    medium: "string",
    candidate: "boolean",
    buildCost: "double",
    cutsPer1000KmYear: "double",
    repairHours: "double",
    route: "json",
    spans: "json",
  },
  {
    name: ["label"],
    lengthKm: ["km", "distance km", "dist km", "length", "distance", "dist"],
    channels: ["wavelengths"],
  },
);

/** The property name under which an attribute is written so that it comes back as one. */
export function propertyNameOf<Item>(attribute: string, table: FieldTable<Item>): string {
  const clashes =
    table.byName.has(looseName(attribute)) ||
    /^(?:id|key|)$/.test(attribute) ||
    attribute.startsWith(ATTRIBUTE_PREFIX);
  return clashes ? ATTRIBUTE_PREFIX + attribute : attribute;
}

/** The item's fields, the property that gave each, and the rest as attributes. */
export function splitProperties<Item>(
  properties: PropertyMap,
  table: FieldTable<Item>,
  place: string,
  findings: Findings,
) {
  const fields: Partial<Record<keyof Item, unknown>> = {};
  const names: Partial<Record<keyof Item, string>> = {};
  const rest: [string, PropertyValue][] = [];
  const ranked = [...properties]
    .map(([name, value]) => ({ name, value, ...table.byName.get(looseName(name)) }))
    .sort((first, second) => (first.rank ?? 0) - (second.rank ?? 0));
  for (const { name, value, field } of ranked) {
    if (field === undefined || field in fields || !suits(field, table.types[field], value)) {
      rest.push([attributeNameOf(name), value]);
      continue;
    }
    const converted = convert(value, table.types[field], name, place, findings);
    if (converted !== undefined) [fields[field], names[field]] = [converted, name];
  }
  return {
    fields: fields as Partial<Item>,
    names,
    attributes: rest.length > 0 ? Object.fromEntries(rest) : undefined,
  };
}

/** Other tools use these words in their own senses: a "route" may be a road's number. */
function suits(field: string, type: FieldType, value: PropertyValue): boolean {
  if (field === "medium") return LINK_MEDIA.some((medium) => medium === value);
  return type !== "json" || /^\[\s*[[\]{]/.test(String(value));
}

function convert(
  value: PropertyValue,
  type: FieldType,
  name: string,
  place: string,
  findings: Findings,
): unknown {
  if (type === "string") return String(value);
  if (type === "double" || type === "int") return statedNumber(value, name, place, findings);
  const text = String(value).trim();
  if (type === "boolean") {
    const flag = booleanOf(text);
    if (flag === undefined && text)
      findings.problem(place, `${name} is ${quoted(text)}; it must be true or false`);
    return flag;
  }
  const list = jsonIn(text);
  if (list === undefined) findings.problem(place, `${name} is ${quoted(text)}, which is not valid JSON`);
  return list;
}

export function booleanOf(text: string): boolean | undefined {
  if (/^(?:true|yes|1)$/i.test(text)) return true;
  return /^(?:false|no|0)$/i.test(text) ? false : undefined;
}
