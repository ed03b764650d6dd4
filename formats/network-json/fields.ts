import type { Attributes } from "../../model/network";
import { isJsonObject, type JsonObject } from "../input/json";

const ID_FIELDS = new Set(["id", "a", "b", "name"]);
const ID_LISTS = new Set(["links", "sites", "viaSites", "viaLinks", "avoidSites", "avoidLinks"]);

const looseField = (key: string) => key.toLowerCase().replaceAll(/[\s_-]/g, "");

/**
 * Splits an object into the fields of `shape` and the rest, allowing for how scripts write JSON:
 * null for a missing value, numbers as ids, and "length_km" or "LengthKm" for "lengthKm".
 */
export function normalisedFields(
  object: JsonObject,
  shape: object,
): { known: JsonObject; unknown: Attributes } {
  const known: JsonObject = {};
  const unknown: [string, Attributes[string]][] = [];
  for (const [key, value] of Object.entries(object)) {
    if (value === null) continue;
    const field = Object.hasOwn(shape, key)
      ? key
      : Object.keys(shape).find((name) => !(name in object) && looseField(name) === looseField(key));
    if (field === undefined) unknown.push([key, attributeValue(value)]);
    else known[field] = fieldValue(field, value);
  }
  return { known, unknown: Object.fromEntries(unknown) };
}

function fieldValue(field: string, value: unknown): unknown {
  if (ID_FIELDS.has(field)) return idValue(value);
  if (ID_LISTS.has(field) && Array.isArray(value)) return value.map(idValue);
  if (field === "attributes" && isJsonObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, attributeValue(entry)]));
  return value;
}

function idValue(value: unknown): unknown {
  return typeof value === "number" ? String(value) : value;
}

function attributeValue(value: unknown): Attributes[string] {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? value
    : JSON.stringify(value);
}
