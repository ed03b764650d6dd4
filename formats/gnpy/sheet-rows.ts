/** The rows of one sheet of a GNPy workbook, with their cells by column name. */
import { InputError } from "../../model/errors";
import { type Findings, quoted } from "../findings";
import { statedNumber } from "../input/stated-number";
import type { Sheet, SheetCell } from "../input/workbook";
import { rowSkipped } from "../tables/data-rows";
import { isTotalLabel } from "../tables/grid";

export interface Row {
  place: string;
  /** From 1, as Excel shows it. */
  number: number;
  /** A `west` cell is in the second column of that name. */
  text(column: string, side?: Side): string | undefined;
  figure(column: string, side?: Side): number | undefined;
}

export type Side = "east" | "west";

const textOf = (cell: SheetCell | undefined) => String(cell ?? "").trim();
const isText = (cell: SheetCell) => typeof cell === "string";
const keyOf = (cell: SheetCell) => textOf(cell).toLowerCase().replaceAll(/\s/g, "");

/** A city can be called "Suma", but then a link names it too. */
function holdsTotals(cells: readonly SheetCell[], sheets: readonly Sheet[]): boolean {
  const [label, ...figures] = cells.filter(textOf);
  const namesIt = (other: readonly SheetCell[]) => other.includes(label) && other.filter(isText).length > 1;
  return (
    isTotalLabel(label) &&
    figures.length > 0 &&
    !figures.some(isText) &&
    !sheets.some(({ rows }) => rows.some(namesIt))
  );
}

/** The header is the first row that has all the `required` columns. Rows that leave one of them blank are reported. */
export function rowsOf(
  sheets: readonly Sheet[],
  name: string,
  required: readonly string[],
  fileName: string,
  findings: Findings,
): Row[] {
  const sheet = sheets.find((candidate) => keyOf(candidate.name) === keyOf(name));
  if (!sheet?.rows.some((cells) => cells.length > 0)) return [];
  const place = `${fileName}, sheet ${sheet.name}`;
  const headerIndex = sheet.rows.findIndex((cells) =>
    required.every((column) => cells.map(keyOf).includes(keyOf(column))),
  );
  if (headerIndex < 0)
    throw new InputError([
      { place, message: `no row has the headings ${required.map(quoted).join(" and ")}` },
    ]);
  const header = sheet.rows[headerIndex].map(keyOf);
  const indexOf = (column: string, side?: Side) => {
    const east = header.indexOf(keyOf(column));
    return side === "west" ? header.indexOf(keyOf(column), east + 1) : east;
  };

  const lastIndex = sheet.rows.findLastIndex((cells) => cells.some(textOf));
  return sheet.rows.flatMap((cells, index) => {
    if (index <= headerIndex || !cells.some(textOf)) return [];
    if (index === lastIndex && holdsTotals(cells, sheets)) {
      findings.warn(rowSkipped, `${place}, row ${index + 1}`);
      return [];
    }
    // Both directions of a section read the same cell, but a bad one is reported once.
    const figures = new Map<number, number | undefined>();
    const row: Row = {
      place: `${place}, row ${index + 1}`,
      number: index + 1,
      text: (column, side) => textOf(cells[indexOf(column, side)]) || undefined,
      figure(column, side) {
        const at = indexOf(column, side);
        if (!figures.has(at)) figures.set(at, statedNumber(cells[at], column, row.place, findings));
        return figures.get(at);
      },
    };
    const blank = required.find((column) => !row.text(column));
    if (blank) findings.problem(row.place, `${quoted(blank)} is empty`);
    return blank ? [] : [row];
  });
}
