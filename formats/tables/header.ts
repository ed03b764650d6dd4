/** Finds a list's header below its titles. */
import { parseLengthUnit, parseTrafficUnit } from "../../model/typed-values";
import { filledCells, type Grid, isPlaceholder, isQuantity, type Row, textOf } from "./grid";
import { columnOf, mapColumns, recognisedCount } from "./mapping";

const ROWS_SEARCHED = 40;

export function headingsOf(row: Row): string[] {
  return row.cells.map(textOf);
}

/** Years head the columns of a forecast; any other number marks a row of data. */
export function holdsNumbers(row: Row): boolean {
  return row.cells.some((cell) => isQuantity(cell) && !/^(?:19|20)\d\d$|[a-z]/i.test(textOf(cell)));
}

/** "A, B" or "Node 1, Node 2" is a link, not a header, if such sites come up again. */
function namesSites(row: Row, rows: readonly Row[]): boolean {
  const mapping = mapColumns("links", headingsOf(row));
  const ends = [columnOf(mapping, "a"), columnOf(mapping, "b")];
  if (ends.includes(-1) || recognisedCount(headingsOf(row)) > 2) return false;
  const names = ends.map((column) => row.cells[column]);
  if (!names.every((name) => /(?:^|[\W_]|[a-z](?=[A-Z\d]))[ABZab12]$/.test(textOf(name)))) return false;
  if (holdsNumbers(row)) return true;
  const comeUpAgain = rows.some(
    (other) => other !== row && ends.some((column) => names.includes(other.cells[column])),
  );
  return comeUpAgain && !differsFromBody(row, rows.slice(rows.indexOf(row) + 1));
}

/** Text above a column of numbers. */
function differsFromBody(row: Row, body: readonly Row[]): boolean {
  const sample = body.slice(0, 20);
  return row.cells.some(
    (cell, column) =>
      cell !== null &&
      !isQuantity(cell) &&
      sample.filter(({ cells }) => isQuantity(cells[column])).length > sample.length / 2,
  );
}

/** The first row that is more than a title. */
export function firstWideRow(rows: readonly Row[]): Row | undefined {
  return rows.slice(0, ROWS_SEARCHED).find((row) => filledCells(row).length > 1) ?? rows[0];
}

/** The row with the most known headings; failing that, a first row that is unlike those below it. */
export function findHeader({ rows, exact }: Grid): Row | undefined {
  const first = firstWideRow(rows);
  const searched = rows.slice(0, ROWS_SEARCHED);
  let [best, most]: [Row | undefined, number] = [undefined, 0];
  for (const row of searched) {
    const count = recognisedCount(headingsOf(row));
    if (exact && count > 1) return row;
    if (count <= most || (count === 1 && (row !== first || holdsNumbers(row)))) continue;
    if (!namesSites(row, searched)) [best, most] = [row, count];
  }
  return best ?? (first && differsFromBody(first, rows.slice(rows.indexOf(first) + 1)) ? first : undefined);
}

/** A second header row that holds only units: "", "-", "(km)". */
export function isUnitRow(row: Row | undefined): row is Row {
  if (!row || !isPlaceholder(row.cells[0])) return false;
  return filledCells(row).every((cell) => {
    const unit = textOf(cell).replaceAll(/[()[\]]/g, "");
    return (
      parseLengthUnit(unit) ??
      parseTrafficUnit(unit) ??
      /^(?:|-|°|deg|degrees|ms|h|%|\p{Sc}|EUR|USD)$/u.test(unit)
    );
  });
}
