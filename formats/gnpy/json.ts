/** GNPy's JSON in its plain and its YANG form, which wraps the document, quotes numbers and writes null as [null]. */
import { InputError } from "../../model/errors";
import type { InputFile } from "../input/input-file";
import { isJsonObject, type JsonObject, linesOfListItems, parseJson } from "../input/json";

export interface GnpyDocument {
  fields: JsonObject;
  /** The objects of a top-level list, each with its place. */
  list(name: string): { entry: JsonObject; place: string }[];
}

export function parseGnpyJson(file: InputFile): GnpyDocument {
  const parsed = objectOf(parseJson(file));
  const lines = linesOfListItems(file);
  const wrapper = Object.keys(parsed).find((key) => key.startsWith("gnpy-"));
  const fields = wrapper ? objectOf(parsed[wrapper]) : parsed;
  return {
    fields,
    list(name) {
      const entries = given(fields[name]) ?? [];
      if (!Array.isArray(entries)) throw new InputError(`"${name}" must be a list`);
      return entries.map((entry, index) => {
        const line = lines.get(name)?.[index];
        return {
          entry: objectOf(entry),
          place: line ? file.placeOfLine(line) : `${file.name}, entry ${index + 1} of "${name}"`,
        };
      });
    },
  };
}

/** The value, unless it is null in either spelling. */
export function given(value: unknown): unknown {
  return value === null || (Array.isArray(value) && value.length === 1 && value[0] === null)
    ? undefined
    : value;
}

export function objectOf(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value.filter((item) => item !== null) : [];
}

export function textOf(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) || undefined : undefined;
}
