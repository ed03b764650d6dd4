/** A feature's flat properties, and which of them are fields of a site or link. */
import type { Attributes } from "../../model/network";
import { isJsonObject, type JsonObject } from "../input/json";

export type Value = Attributes[string];
export { ATTRIBUTE_PREFIX } from "../attribute-prefix";

export type Properties = Map<string, Value>;

/** Marks a feature that Spanwise wrote, whose fields are read as they stand. */
export const MARK = "spanwise";
export const MARKS = { site: "site", link: "link", linkWithoutRoute: "straight link" };

export type FieldKinds = Record<string, "text" | "number" | "flag" | "json">;

export const SITE_FIELDS = {
  id: "text",
  name: "text",
  x: "number",
  y: "number",
  positionEstimated: "flag",
  region: "text",
  role: "text",
  failuresPerYear: "number",
  repairHours: "number",
} satisfies FieldKinds;

export const LINK_FIELDS = {
  id: "text",
  name: "text",
  a: "text",
  b: "text",
  lengthKm: "number",
  lengthEstimated: "flag",
  channels: "number",
  cost: "number",
  oneWay: "flag",
  medium: "text",
  candidate: "flag",
  buildCost: "number",
  cutsPer1000KmYear: "number",
  repairHours: "number",
  spans: "json",
} satisfies FieldKinds;

/** Nested values get paths as their keys ("owner/name"), lists of plain values are joined, and nulls dropped. */
export function flattened(object: JsonObject, prefix = "", into: Properties = new Map()): Properties {
  for (const [key, value] of Object.entries(object)) {
    const path = prefix + key;
    if (isJsonObject(value)) flattened(value, `${path}/`, into);
    else if (!Array.isArray(value)) {
      if (value !== null && value !== undefined) into.set(path, value as Value);
    } else if (value.some((entry) => typeof entry === "object")) flattened({ ...value }, `${path}/`, into);
    else if (value.length > 0) into.set(path, value.join(";"));
  }
  return into;
}

export function plainKey(key: string): string {
  return key.toLowerCase().replaceAll(/[^\p{L}\p{N}]/gu, "");
}

/** Finds keys by their plain form: "Length (km)" by "lengthkm". A blank value counts as missing. */
export function keyFinder(properties: Properties): (...plainKeys: string[]) => string | undefined {
  const keys = new Map<string, string>();
  for (const [key, value] of properties)
    if (String(value).trim() !== "" && !keys.has(plainKey(key))) keys.set(plainKey(key), key);
  return (...plainKeys) => plainKeys.map((plain) => keys.get(plain)).find((key) => key !== undefined);
}

/** Removes a property, so that it does not become an attribute too. */
export function takeText(properties: Properties, key: string | undefined): string | undefined {
  if (key === undefined) return undefined;
  const value = properties.get(key);
  properties.delete(key);
  return value === undefined ? undefined : String(value).trim() || undefined;
}

export function attributesFrom(properties: Properties): Attributes | undefined {
  const filled = [...properties].filter(([, value]) => value !== "");
  return filled.length > 0 ? Object.fromEntries(filled) : undefined;
}

/** Without the fields that are undefined, which would hide known values when items are merged. */
export function defined<Item extends object>(item: Item): Item {
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined)) as Item;
}
