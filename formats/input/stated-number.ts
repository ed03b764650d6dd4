import { type Findings, quoted } from "../findings";
import { plainNumber } from "./lines";

/** A number or its text, in a format that prescribes a decimal point. Anything else given is reported. */
export function statedNumber(
  value: unknown,
  meaning: string,
  place: string,
  findings: Findings,
): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const text = typeof value === "object" ? JSON.stringify(value) : String(value).trim();
  const number = plainNumber(text);
  if (number === undefined && text !== "") {
    const hint = /\d,\d/.test(text) ? "; write it with a decimal point and no commas" : "";
    findings.problem(place, `the ${meaning} ${quoted(text)} is not a number${hint}`);
  }
  return number;
}
