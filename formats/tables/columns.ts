/** Settles a list's columns by their headings and their contents, and says what had to be assumed. */
import { type Findings, quoted } from "../findings";
import { givenColumns } from "./corrections";
import { FIELDS, type ListKind } from "./fields";
import { columnLetter, isPlaceholder, isQuantity } from "./grid";
import { hasAny, isGuess, mapColumns, type Mapping, type Match, matchesOf } from "./mapping";
import type { Table } from "./table";
import { isReadable } from "./values";

/** The leading columns of a table without a header. */
const USUAL_ORDER: Partial<Record<ListKind, string[]>> = {
  sites: ["id"],
  links: ["a", "b", "lengthKm"],
  demands: ["a", "b", "traffic"],
  "risk-groups": ["id", "members"],
};
/** Losing one of these changes the plan, so an unreadable value is always a problem. */
const ESSENTIAL = new Set(["length", "traffic", "latitude", "longitude", "protection"]);
const REMEDY = 'Set the import option "column" if that is wrong.';

export function mappingOf(table: Table, kind: ListKind, findings: Findings): Mapping {
  const { grid, headings, header, body } = table;
  const given = givenColumns(table, kind, findings);
  const valuesOf = (column: number) =>
    body.map(({ cells }) => cells[column]).filter((cell) => !isPlaceholder(cell));

  const mapping = mapColumns(kind, headings, given, (match: Match) => {
    const { field, column } = match;
    if (grid.exact) return true;
    const values = valuesOf(column);
    if (isGuess(match) && field.key === "id") return new Set(values).size === values.length;
    // "Demand" heads either the demand's name or its size.
    if (field.type === "traffic" && /^demand$/i.test(headings[column]))
      return values.some((cell) => isReadable(field, cell));
    if (ESSENTIAL.has(field.type) || values.length === 0 || values.some((cell) => isReadable(field, cell)))
      return true;
    findings.warn(
      `The column ${quoted(headings[column])} of ${grid.place} was kept as an attribute: ` +
        `values such as ${quoted(String(values[0]))} do not fit the field ${quoted(field.label)}.`,
    );
    return false;
  });

  for (const { field, column } of matchesOf(kind, headings)) {
    const chosen = mapping.indexOf(field);
    if (!ESSENTIAL.has(field.type) || mapping[column] || given.has(column) || chosen < 0 || given.has(chosen))
      continue;
    findings.warn(
      `${quoted(field.label)} was taken from the column ${quoted(headings[chosen])} of ${grid.place}, though others could hold it. ${REMEDY}`,
    );
  }

  const lacksNames = kind === "sites" && !hasAny(mapping, "id", "name");
  if (!header || lacksNames) {
    const assumed = (USUAL_ORDER[kind] ?? []).flatMap((key, column) => {
      const field = FIELDS[kind].find((candidate) => candidate.key === key);
      const isFree =
        column < headings.length &&
        !mapping[column] &&
        !given.has(column) &&
        !hasAny(mapping, key, ...(key === "id" ? ["name"] : []));
      if (!field || !isFree || (column === 2 && !valuesOf(column).some(isQuantity))) return [];
      mapping[column] = field;
      return [`column ${columnLetter(grid, column)} as ${quoted(field.label)}`];
    });
    if (assumed.length > 0)
      findings.warn(
        `${grid.place} has no ${header ? "heading for the sites' names" : "header"}, so Spanwise read ${assumed.join(", ")}. ${REMEDY}`,
      );
  }
  return mapping;
}
