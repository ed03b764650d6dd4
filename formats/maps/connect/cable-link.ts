/** The fields of a link, from the drawn lines that its cable runs along. */
import { greatCircleKm, polylineKm } from "../../../model/geo";
import type { Attributes } from "../../../model/network";
import type { DraftLine } from "../../draft";
import { defined } from "../properties";
import type { Cable } from "./cable";

/** A line that overshoots into the next link by less than this share of it does not describe that link. */
const LEAST_SHARE = 0.01;

/** Returns a function that gives a cable's fields, and `main`, the line that most of it follows. */
export function cableDescriber(): (cable: Cable) => { main: DraftLine; fields: DraftLine } {
  const scales = new Map<DraftLine, number>();
  /** A stated length is spread evenly along its line. */
  function scaleOf(line: DraftLine): number {
    if (line.lengthKm === undefined) return 1;
    if (!scales.has(line)) scales.set(line, line.lengthKm / (polylineKm(line.route) || Infinity));
    return scales.get(line) ?? 1;
  }

  return ({ points, lines }) => {
    const shares = new Map<DraftLine, number>();
    let lengthKm = 0;
    lines.forEach((line, segment) => {
      const km = greatCircleKm(points[segment], points[segment + 1]) * (line ? scaleOf(line) : 1);
      if (line) shares.set(line, (shares.get(line) ?? 0) + km);
      lengthKm += km;
    });
    const ranked = [...shares].sort(([, first], [, second]) => second - first);
    const followed = ranked
      .filter(([, km], rank) => rank === 0 || km >= lengthKm * LEAST_SHARE)
      .map(([line]) => line);
    const [main] = followed;
    const channels = followed.flatMap((line) => line.channels ?? []);
    const fields = defined({
      ...main,
      name: listed(followed.map(({ name }) => name))?.toString(),
      lengthKm: Math.round(lengthKm * 1000) / 1000,
      channels: channels.length > 0 ? Math.min(...channels) : undefined,
      candidate: followed.some((line) => line.candidate) || undefined,
      attributes: mergedAttributes(followed),
      route: points,
    });
    return { main, fields };
  };
}

function mergedAttributes(lines: readonly DraftLine[]): Attributes | undefined {
  if (lines.length === 1) return lines[0].attributes;
  const tables = lines.map(({ attributes }) => new Map(Object.entries(attributes ?? {})));
  const keys = [...new Set(tables.flatMap((table) => [...table.keys()]))];
  if (keys.length === 0) return undefined;
  return Object.fromEntries(keys.map((key) => [key, listed(tables.map((table) => table.get(key))) ?? ""]));
}

function listed(values: readonly (Attributes[string] | undefined)[]): Attributes[string] | undefined {
  const distinct = [...new Set(values)].filter((value) => value !== undefined);
  return distinct.length > 1 ? distinct.join("; ") : distinct[0];
}
