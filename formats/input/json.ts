import { type ParseError, parse, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../../model/errors";
import { withWholeEscapes } from "../../model/json-values";
import { quoted } from "../findings";
import { MAX_NESTING } from "../limits";
import type { InputFile } from "./input-file";

const NESTED_TOO_DEEPLY = `the JSON is nested deeper than the limit of ${MAX_NESTING} levels`;

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The file's value. Comments and trailing commas, which people add by hand, are accepted. */
export function parseJson(file: InputFile): unknown {
  const text = withWholeEscapes(file.text);
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(file, text);
  }
}

function parseLeniently(file: InputFile, text: string): unknown {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(NESTED_TOO_DEEPLY);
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

/** For each top-level list, the line on which each of its objects starts. Refuses absurd nesting. */
export function linesOfListItems(file: InputFile): Map<string, number[]> {
  const lines = new Map<string, number[]>();
  let depth = 0;
  let starts: number[] = [];
  const enter = () => {
    if (++depth > MAX_NESTING) throw new InputError(NESTED_TOO_DEEPLY);
  };
  visit(file.text, {
    onObjectProperty(name) {
      if (depth === 1) lines.set(name, (starts = []));
    },
    onObjectBegin(_offset, _length, line, _column, pathOf) {
      if (depth === 2) starts[Number(pathOf()[1])] = line + 1;
      enter();
    },
    onArrayBegin: enter,
    onObjectEnd: () => depth--,
    onArrayEnd: () => depth--,
  });
  return lines;
}
