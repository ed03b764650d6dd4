/** Matches headings to fields. */
import { FIELDS, type ListKind, REQUIRED, type TableField } from "./fields";
import { bareWordsOf, bracketedIn, wordsOf } from "./words";

/** By column; nothing for an attribute. */
export type Mapping = (TableField | "ignore" | undefined)[];

const BARE = 100;
const RESEMBLING = 1000;

interface HeadingParts {
  joined: string;
  /** Empty for a heading so long that it is a sentence. */
  spaced: string;
  /** Joined, without units. */
  bare: string;
  bracketed?: string;
}

/** How well a heading names a field: lower is better. */
function rankOf(field: TableField, { joined, spaced, bare, bracketed }: HeadingParts): number | undefined {
  const whole = field.names.indexOf(joined);
  // "Repair time (days)" must not be read as hours.
  if (whole !== 0 && field.units && bracketed && !field.units.test(bracketed)) return undefined;
  if (field.type === "json" || field.type === "route") {
    const isOwn = whole >= 0 && field.names[whole] !== field.key;
    return isOwn ? whole : undefined;
  }
  if (whole >= 0) return whole;
  if (field.names.includes(bare))
    return field.type === "text" ? BARE + field.names.indexOf(bare) : field.names.indexOf(bare);
  return field.resembles?.test(spaced) ? RESEMBLING : undefined;
}

export interface Match {
  field: TableField;
  column: number;
  rank: number;
}

/** Every field that each heading could name, the best first. */
export function matchesOf(kind: ListKind, headings: readonly string[]): Match[] {
  return headings
    .flatMap((heading, column) => {
      if (!heading || heading.startsWith('Attribute "')) return [];
      const words = wordsOf(heading);
      const parts = {
        joined: words.join(""),
        spaced: words.length <= 6 ? words.join(" ") : "",
        bare: bareWordsOf(heading).join(""),
        bracketed: bracketedIn(heading).at(0),
      };
      return FIELDS[kind].flatMap((field) => {
        const rank = rankOf(field, parts);
        return rank === undefined ? [] : [{ field, column, rank }];
      });
    })
    .sort((first, second) => first.rank - second.rank);
}

export function isGuess({ rank }: Match): boolean {
  return rank === RESEMBLING;
}

/** Each field takes its best column; only lists may have several. `given` columns are already decided. */
export function mapColumns(
  kind: ListKind,
  headings: readonly string[],
  given: ReadonlyMap<number, Mapping[number]> = new Map(),
  accepts: (match: Match) => boolean = () => true,
): Mapping {
  const mapping: Mapping = headings.map((_, column) => given.get(column));
  const taken = new Set(mapping);
  for (const match of matchesOf(kind, headings)) {
    const isTaken = match.field.type !== "list" && taken.has(match.field);
    if (isTaken || given.has(match.column) || mapping[match.column] || !accepts(match)) continue;
    mapping[match.column] = match.field;
    taken.add(match.field);
  }
  return mapping;
}

/** -1 if the field has no column. */
export function columnOf(mapping: Mapping, key: string): number {
  return mapping.findIndex((field) => typeof field === "object" && field.key === key);
}

export function hasAny(mapping: Mapping, ...keys: string[]): boolean {
  return keys.some((key) => columnOf(mapping, key) >= 0);
}

/** The groups of required fields that have no column, and the other half of any pair. */
export function missingFields(kind: ListKind, mapping: Mapping): string[][] {
  const pairs =
    kind === "sites"
      ? [
          ["lat", "lon"],
          ["x", "y"],
        ]
      : kind === "risk-groups"
        ? [["a", "b"]]
        : [];
  const halves = pairs.filter((pair) => hasAny(mapping, ...pair)).flatMap((pair) => pair.map((key) => [key]));
  return [...REQUIRED[kind], ...halves].filter((keys) => !hasAny(mapping, ...keys));
}

/** The most headings that one kind of list recognises. */
export function recognisedCount(cells: readonly string[]): number {
  const headings = cells.slice(0, 100).filter((cell) => cell.length <= 60 && /\p{L}/u.test(cell));
  const kinds = Object.keys(FIELDS) as ListKind[];
  return Math.max(...kinds.map((kind) => mapColumns(kind, headings).filter(Boolean).length));
}
