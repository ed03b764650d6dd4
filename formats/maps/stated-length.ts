import { type LengthUnit, parseLengthKm, parseNumber, toKm } from "../../model/typed-values";
import { counted, formatNumber } from "../../model/units";
import type { Findings, WarningKind } from "../findings";
import type { Properties } from "./properties";

/** Slack and a simplified drawing make a cable longer than its line; little makes it shorter. */
const PLAUSIBLE_RATIO = { least: 0.8, most: 5 };

const readAsMetres: WarningKind = (count, examples) =>
  `Read the stated length of ${counted(count, "line")} as metres, which fits the route (${examples}).`;
const routePreferred: WarningKind = (count, examples) =>
  `The stated length of ${counted(count, "line")} does not fit the route, so the route's length is used ` +
  `and the stated one kept as an attribute (${examples}).`;
const notALength: WarningKind = (count, examples) =>
  `The stated length of ${counted(count, "line")} is not a length, and is only kept as an attribute (${examples}).`;

/** The length that a property states, if the route bears it out; the property is then removed. */
export function takeStatedKm(
  properties: Properties,
  { key, unit }: { key: string; unit: LengthUnit },
  routeKm: number,
  place: string,
  findings: Findings,
): number | undefined {
  const value = properties.get(key);
  if (value === undefined) return undefined;
  const fits = (km: number) =>
    routeKm === 0 || (km >= routeKm * PLAUSIBLE_RATIO.least && km <= routeKm * PLAUSIBLE_RATIO.most);
  // The route settles whether "1,234" is one kilometre or a thousand.
  const readings = (
    typeof value === "number"
      ? [toKm(value, unit)]
      : ([".", ","] as const).map((mark) => parseLengthKm(String(value), mark, unit))
  ).filter((km): km is number => km !== undefined && km >= 0);
  const isBare = typeof value === "number" || parseNumber(String(value), ".") !== undefined;
  const asStated = readings.find(fits);
  const asMetres = unit === "km" && isBare ? readings.map((km) => km / 1000).find(fits) : undefined;

  const example = `${place}: ${value} beside a route of ${formatNumber(routeKm)} km`;
  if (readings.length === 0) findings.warn(notALength, `${place}: ${value}`);
  else if (asStated === undefined)
    findings.warn(asMetres === undefined ? routePreferred : readAsMetres, example);
  const km = asStated ?? asMetres;
  if (km !== undefined) properties.delete(key);
  return km;
}
