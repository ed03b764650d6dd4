/** What the words of a heading, title or file name say. */
import type { TableKind } from "../../model/import";
import { type LengthUnit, parseLengthUnit, parseTrafficUnit } from "../../model/typed-values";
import type { TrafficUnit } from "../../model/units";

const BRACKETED = /[([]([^()[\]]*)[)\]]/g;
const RATE = /(?<![a-z])(?:[kmgt]?(?:bps|b(?:it)?s?[/_]s(?:ec)?)|[kmgt]bits?)(?![a-z])/gi;
const LENGTH_WORD = /^(?:kms?|kilomet(?:re|er)s?|mi|miles?|m|met(?:re|er)s?)$/;
const FOREIGN_UNIT =
  /(?<![a-z])(?:ft|feet|yd|yards?|nmi?|nautical|erlangs?|bytes?|thousands?|000s?)(?![a-z])/i;

/** "Länge_km" and "LangeKm" both give "lange", "km". */
export function wordsOf(text: string): string[] {
  return (
    text
      .slice(0, 200)
      .normalize("NFKD")
      .replaceAll(/\p{M}/gu, "")
      .replaceAll(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

export function bracketedIn(heading: string): string[] {
  return [...heading.matchAll(BRACKETED)].map(([, inside]) => inside.trim());
}

/** The heading's words without its brackets, units and "in". */
export function bareWordsOf(heading: string): string[] {
  const words = wordsOf(
    heading
      .replaceAll(BRACKETED, " ")
      .replaceAll(/([a-z])([KMGT]bps)/g, "$1 $2")
      .replaceAll(RATE, " "),
  );
  return words.filter((word, index) => index === 0 || !(word === "in" || LENGTH_WORD.test(word)));
}

export function rateUnitIn(text: string): TrafficUnit | undefined {
  const rates = text.replaceAll(/([a-z])([KMGT]bps)/g, "$1 $2").match(RATE) ?? [];
  return rates.map((rate) => parseTrafficUnit(rate.replace("_", "/"))).find(Boolean);
}

export function trafficUnitIn(text: string): TrafficUnit | undefined {
  const counting = wordsOf(text).filter(
    (word) => word.length > 4 && word.endsWith("s") && parseTrafficUnit(word) === "channels",
  );
  return rateUnitIn(text) ?? [...bracketedIn(text), ...counting].map(parseTrafficUnit).find(Boolean);
}

/** A lone "m" counts only at the end, as in "Length (m)". */
export function lengthUnitIn(text: string): LengthUnit | undefined {
  const words = wordsOf(text);
  if (words.includes("mileage")) return "mi";
  return words
    .filter((word, index) => word !== "m" || index === words.length - 1)
    .map(parseLengthUnit)
    .find(Boolean);
}

/** A unit or scale that would be misread as kilometres or Gb/s. */
export function foreignUnitIn(heading: string): string | undefined {
  const multiple = /[([]\s*(?:x ?)?\d+ ?(?:km|[MGT][a-z/]*)\s*[)\]]/i.exec(heading)?.[0];
  return multiple ?? FOREIGN_UNIT.exec(heading)?.[0] ?? /\b[kMGT]B(?:\/s|ps)\b/.exec(heading)?.[0];
}

const KIND_WORDS: [TableKind, RegExp][] = [
  ["risk-groups", /^(?:risks?|srlgs?|srgs?|ducts?|conduits?)$/],
  [
    "sites",
    /^(?:sites?|nodes?|nodelist|sitelist|pops?|locations?|cities|vertices|stations|standorte|knoten)$/,
  ],
  [
    "links",
    /^(?:links?|linklist|edges?|edgelist|arcs|spans?|fib(?:re|er)s?|cables?|topo|topology|adjacency|liens)$/,
  ],
  ["demands", /^(?:demands?|traffic|services?|circuits|requests?|flows?|tm|trafic|verkehr)$/],
  ["distance-matrix", /^(?:distances?|lengths?|km|miles|mileage)$/],
  ["settings", /^settings$/],
];

/** The kinds of table that a name or title mentions. */
export function kindsNamedIn(text: string): TableKind[] {
  const words = wordsOf(text);
  const kinds = KIND_WORDS.filter(([, pattern]) => words.some((word) => pattern.test(word))).map(
    ([kind]) => kind,
  );
  // "Shared risk link groups" holds no links.
  return kinds.includes("risk-groups") && /risk|sr/i.test(text) ? ["risk-groups"] : kinds;
}
