import { type ParseError, parse, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../../model/errors";
import { quoted } from "../findings";
import type { InputFile } from "./input-file";

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The file's value. Comments and trailing commas, which people add by hand, are accepted. */
export function parseJson(file: InputFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch {
    return parseLeniently(file);
  }
}

function parseLeniently(file: InputFile): unknown {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(file.text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError("this is not valid JSON: it is nested too deeply");
    throw error;
  }
  if (errors.length === 0) return value;
  const { error, offset } = errors[0];
  const cause = printParseErrorCode(error)
    .replaceAll(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const found = file.text.slice(offset, offset + 30).split("\n")[0];
  throw new InputError([
    {
      place: file.placeOfLine(file.text.slice(0, offset).split("\n").length),
      message: `this is not valid JSON: ${cause} at ${found ? quoted(found) : "the end of the file"}`,
    },
  ]);
}

/** For each top-level list, the line on which each of its objects starts. */
export function linesOfListItems(file: InputFile): Map<string, number[]> {
  const lines = new Map<string, number[]>();
  visit(file.text, {
    onObjectBegin(_offset, _length, line, _column, pathOf) {
      const [list, index] = pathOf();
      if (list === undefined) return true;
      if (typeof list === "string" && typeof index === "number") {
        const starts = lines.get(list) ?? [];
        starts[index] = line + 1;
        lines.set(list, starts);
      }
      return false;
    },
  });
  return lines;
}
