/** One cell to one field's value. */
import type { LonLat } from "../../model/geo";
import { jsonIn } from "../../model/json-values";
import {
  type DecimalMark,
  type LengthUnit,
  parseFlag,
  parseLengthKm,
  parseNumber,
  parseProtection,
  parseTraffic,
  splitQuantity,
  toKm,
} from "../../model/typed-values";
import { plainNumber } from "../input/lines";
import type { SheetCell } from "../input/workbook";
import type { FieldType, TableField } from "./fields";
import { textOf } from "./grid";

export const EXPECTED: Record<FieldType, string> = {
  text: "text",
  list: "a list",
  number: "a number",
  latitude: "a latitude, such as 48.85 or 48°51'N",
  longitude: "a longitude, such as -3.7 or 3°42'W",
  length: "a length of 0 or more, such as 120 or 75 mi",
  traffic: "traffic of 0 or more, such as 400, 100G or 1.2 Tb/s",
  flag: "yes or no",
  "one-way": "yes, no, one-way or duplex",
  protection: "none, link, site or risk",
  medium: "fibre, free-space or microwave",
  route: "a line such as LINESTRING (4.84 45.76, 5.37 43.3)",
  json: "JSON, as Spanwise exports it",
};

type Kind = Pick<TableField, "type" | "units">;

/** Nothing if the cell does not hold such a value. */
export function readValue(
  field: Kind,
  cell: SheetCell,
  decimal?: DecimalMark,
  lengthUnit: LengthUnit = "km",
): unknown {
  const text = textOf(cell);
  const number = typeof cell === "number" ? cell : undefined;
  switch (field.type) {
    case "text":
    case "list":
      return text;
    case "number":
      return number ?? readNumber(text, field, decimal);
    case "latitude":
      return number ?? readDegrees(text, "N", "S");
    case "longitude":
      return number ?? readDegrees(text, "E", "W");
    case "length":
      if (number === undefined) return parseLengthKm(text, decimal, lengthUnit);
      return number < 0 ? undefined : toKm(number, lengthUnit);
    case "traffic":
      if (number === undefined) return parseTraffic(text, decimal);
      return number < 0 ? undefined : { value: number };
    case "flag":
      return parseFlag(text);
    case "one-way":
      if (/^(?:one.?way|uni(?:.?directional)?|simplex|directed)$/i.test(text)) return true;
      return /^(?:two.?way|bi(?:dir|.?directional)?|duplex|both|undirected)$/i.test(text)
        ? false
        : parseFlag(text);
    case "protection":
      return parseProtection(text);
    case "medium":
      if (/^(?:fib(?:re|er)|optical)$/i.test(text)) return "fibre";
      if (/^(?:free.?space|fso)$/i.test(text)) return "free-space";
      return /^(?:microwave|mw|radio)$/i.test(text) ? "microwave" : undefined;
    case "route":
      return readRoute(text);
    case "json":
      return jsonIn(text);
  }
}

export function isReadable(field: Kind, cell: SheetCell): boolean {
  return (readValue(field, cell, ".") ?? readValue(field, cell, ",")) !== undefined;
}

function readNumber(text: string, { units }: Kind, decimal?: DecimalMark): number | undefined {
  const [, currency = "", rest = text] = /^(\p{Sc}|[A-Z]{3} )(.*)$/u.exec(text) ?? [];
  const [number, suffix] = splitQuantity(rest);
  const unit = currency.trim() + suffix;
  return unit && !units?.test(unit) ? undefined : parseNumber(number, decimal);
}

/** Decimal degrees with either mark, or degrees, minutes and seconds, with a sign or a hemisphere. */
function readDegrees(text: string, positive: string, negative: string): number | undefined {
  const tidy = text
    .replaceAll(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .toUpperCase()
    .replaceAll(",", ".")
    .replaceAll(/[−–]/g, "-");
  const plain = plainNumber(tidy);
  if (plain !== undefined) return plain;
  const [, before, sign, digits, after] = /^([NSEW]?) ?([+-]?)([\d.°º'′’"″”: ]+)([NSEW]?)$/.exec(tidy) ?? [];
  if (!digits) return undefined;
  const hemisphere = before + after;
  if (![positive, negative, ""].includes(hemisphere) || (hemisphere && sign)) return undefined;
  const parts = (digits.match(/[\d.]+/g) ?? []).map((part) => plainNumber(part) ?? NaN);
  if (
    parts.length === 0 ||
    parts.length > 3 ||
    parts.some((part, index) => !(index === 0 ? part >= 0 : part < 60))
  )
    return undefined;
  const degrees = parts.reduce((sum, part, index) => sum + part / 60 ** index, 0);
  return sign === "-" || hemisphere === negative ? -degrees : degrees;
}

function readRoute(text: string): LonLat[] | undefined {
  if (/^LINESTRING EMPTY$/i.test(text)) return [];
  const points = /^LINESTRING ?Z? ?\((.*)\)$/is.exec(text)?.[1].split(",");
  const route = points?.map((point) => point.trim().split(" ", 2).map(plainNumber));
  return route?.every(([lon, lat]) => lon !== undefined && lat !== undefined)
    ? (route as LonLat[])
    : undefined;
}

export function writeRoute(route: readonly LonLat[]): string {
  return route.length === 0
    ? "LINESTRING EMPTY"
    : `LINESTRING (${route.map((point) => point.join(" ")).join(", ")})`;
}
