/** KML's data values are untyped text. Attributes keep their types by how they are spelled. */
import { parsedOrAsIs } from "./own-features";
import type { Value } from "./properties";

/** A number only if nothing is lost by it, so "007" and "1.50" stay text. */
export function typedValue(text: string): Value {
  if (text === "true" || text === "false") return text === "true";
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/** Text that would be read as something else is put in quotes. */
export function encodeAttribute(value: Value): string {
  return decodeAttribute(String(value)) === value ? String(value) : JSON.stringify(value);
}

export function decodeAttribute(text: string): Value {
  return text.startsWith('"') ? String(parsedOrAsIs(text)) : typedValue(text);
}
