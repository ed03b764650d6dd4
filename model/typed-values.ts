/** Values as people type them. Each parser returns nothing for text that it cannot read or that is ambiguous. */
import { jsonAsText, jsonIn } from "./json-values";
import type { ProtectionClass } from "./network";
import type { TrafficUnit } from "./units";

export type DecimalMark = "." | ",";

export const LENGTH_UNITS = ["km", "m", "mi"] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

export function toKm(value: number, unit: LengthUnit): number {
  if (unit === "km") return value;
  return unit === "m" ? value / 1000 : Number((value * 1.609344).toPrecision(15));
}

/** Plain, in groups of three, or in the Indian grouping. */
const numberPattern = (mark: string, group: string) =>
  new RegExp(
    String.raw`^[+-]?(?:(?:\d+|[1-9]\d{0,2}([${group} '])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[+-]?\d+)?$`,
    "i",
  );
const NUMBER_PATTERNS = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };
/** Nobody groups the digits of "2.405E+02", so either mark is the decimal one. */
const SCIENTIFIC = /^[+-]?\d[.,]\d{3}e[+-]?\d+$/i;

function tidied(text: string): string {
  return text
    .normalize("NFKC")
    .replaceAll(/\p{Cf}/gu, "")
    .replaceAll(/[−–]/g, "-")
    .replaceAll("’", "'")
    .trim();
}

function numberWith(text: string, decimal: DecimalMark): number | undefined {
  const isScientific = SCIENTIFIC.test(text);
  if (!isScientific && !NUMBER_PATTERNS[decimal].test(text)) return undefined;
  const ungrouped = isScientific ? text : text.replaceAll(decimal === "." ? /[, ']/g : /[. ']/g, "");
  const value = Number(ungrouped.replace(",", "."));
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Without `decimal`, "1,5" and "1,234.5" are read, but "1,234" and "1.234" are ambiguous. */
export function parseNumber(text: string, decimal?: DecimalMark): number | undefined {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const tidy = tidied(text);
  if (decimal) return numberWith(tidy, decimal);
  const [withPoint, withComma] = [numberWith(tidy, "."), numberWith(tidy, ",")];
  if (withPoint !== undefined && withComma !== undefined && withPoint !== withComma) return undefined;
  return withPoint ?? withComma;
}

/** One cell that can only have a decimal comma shows how the whole table writes numbers. */
export function decimalMarkOf(rows: readonly (readonly string[])[]): DecimalMark {
  const hasComma = (text: string) => /^\s*-?[\d.]+,(?:\d{1,2}|\d{4,})\s*(?:%\s*)?$/.test(text);
  return rows.some((cells) => cells.some(hasComma)) ? "," : ".";
}

/** "1.2 Tb/s" as "1.2" and "Tb/s". */
export function splitQuantity(text: string): [number: string, unit: string] {
  const tidy = tidied(text);
  const number = /^[+-]?[\d.,' ]*(?:e[+-]?\d+)?/i.exec(tidy)?.[0] ?? "";
  return [number.trim(), tidy.slice(number.length).trim()];
}

/** By the lower-case prefix of "bit/s". */
export const RATE_PREFIXES: Record<string, TrafficUnit> = {
  "": "bps",
  k: "kbps",
  m: "mbps",
  g: "gbps",
  t: "tbps",
};

export function parseTrafficUnit(text: string): TrafficUnit | undefined {
  // "GB/s" may mean bytes, eight times as much.
  if (/^[kMGT]B(?:\/s|ps)$/.test(text.trim())) return undefined;
  const word = text.toLowerCase().replaceAll(/[\s_]/g, "");
  if (/^(?:ch|channels?|λs?|lambdas?|waves?|wavelengths?|circuits?|lightpaths?)$/.test(word))
    return "channels";
  if (/^(?:bps|b\/s|bits?\/s(?:ec)?)$/.test(word)) return "bps";
  const prefix = /^([kmgt])(?:e|be|ige?|(?:b|bits?)(?:ps|s|\/s|\/sec)?)?$/.exec(word)?.[1];
  return prefix === undefined ? undefined : RATE_PREFIXES[prefix];
}

export function parseLengthUnit(text: string): LengthUnit | undefined {
  const word = text.trim().toLowerCase();
  if (/^(?:kms?|kilomet(?:re|er)s?)\.?$/.test(word)) return "km";
  if (/^(?:mi|miles?)\.?$/.test(word)) return "mi";
  return /^(?:m|met(?:re|er)s?)$/.test(word) ? "m" : undefined;
}

/** "100G", "1.2 Tb/s", "4 x 100GE", "3 channels" or a bare number, which has no unit. */
export function parseTraffic(
  text: string,
  decimal?: DecimalMark,
): { value: number; unit?: TrafficUnit } | undefined {
  const [, times = "1", rest = text] = /^\s*([1-9]\d*)\s*[x×*]\s*(\d[^a-z\n]*[a-z].*)$/i.exec(text) ?? [];
  const [number, suffix] = splitQuantity(rest);
  const [each, unit] = [parseNumber(number, decimal), parseTrafficUnit(suffix)];
  if (each === undefined || each < 0 || (suffix && !unit)) return undefined;
  const value = each * Number(times);
  return unit ? { value, unit } : { value };
}

/** "120", "120 km", "75 miles" or "800 m". A bare number is in `bareUnit`. */
export function parseLengthKm(
  text: string,
  decimal?: DecimalMark,
  bareUnit: LengthUnit = "km",
): number | undefined {
  const [number, suffix] = splitQuantity(text);
  const [value, unit] = [parseNumber(number, decimal), suffix ? parseLengthUnit(suffix) : bareUnit];
  return value === undefined || value < 0 || !unit ? undefined : toKm(value, unit);
}

export function parseFlag(text: string): boolean | undefined {
  const word = tidied(text).toLowerCase();
  if (/^(?:y|yes|t|true|1|x|✓|on|ja|wahr|oui|vrai|s[ií]|sim|verdadero)$/.test(word)) return true;
  return /^(?:n|no|f|false|0|off|nein|falsch|non|faux|não|falso)$/.test(word) ? false : undefined;
}

/** A class, its label ("Site-disjoint"), or a plain "yes" or "1+1", which asks for link-disjoint routes. */
export function parseProtection(text: string): ProtectionClass | undefined {
  const word = tidied(text)
    .toLowerCase()
    .replaceAll(/[\s_-]|disjoint|diverse|diversity/g, "");
  if (/^(?:none|unprotected|1\+0)$/.test(word)) return "none";
  if (/^(?:link|edge|protected|1\+1|1:1)$/.test(word)) return "link";
  if (/^(?:site|node)$/.test(word)) return "site";
  if (/^(?:risk|riskgroup|srlg|srg)$/.test(word)) return "risk";
  const flag = parseFlag(word);
  return flag === undefined ? undefined : flag ? "link" : "none";
}

/** Names separated by semicolons or, so that any name can be given, a JSON list. */
export function listedIn(text: string): string[] {
  const listed = jsonIn(text);
  if (Array.isArray(listed)) return listed.map(jsonAsText);
  return text
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);
}
