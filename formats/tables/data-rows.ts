/** Tells a list's items from its totals, notes and repeated headers. */
import { counted } from "../../model/units";
import { type Findings, quoted, type WarningKind } from "../findings";
import { filledCells, isQuantity, isTotalLabel, placeOf, type Row, textOf, widthOf } from "./grid";
import { columnOf } from "./mapping";
import type { Table } from "./table";

export const rowSkipped: WarningKind = (count, examples) =>
  `Skipped ${counted(count, "row")} of totals or notes (${examples}).`;

export function dataRows({ grid, header, body, mapping, kind }: Table, findings: Findings): Row[] {
  const hasEnds = kind === "links" || kind === "demands";
  const keyFields = hasEnds ? ["a", "b"] : ["id", "name", "links", "sites", "members", "a", "setting"];
  const keys = keyFields.map((key) => columnOf(mapping, key)).filter((column) => column >= 0);
  const keyCells = (row: Row) =>
    keys.map((column) => row.cells[column] ?? null).filter((cell) => cell !== null);
  const lastItem = body.findLast(
    (row) => keyCells(row).length >= (hasEnds ? 2 : 1) && filledCells(row).length > 1,
  );
  const width = widthOf(header ? [header] : body);
  const headerText = header && !grid.exact && width > 2 ? header.cells.join() : undefined;

  function isAside(row: Row, index: number): boolean {
    const filled = filledCells(row);
    if (isTotalLabel(filled[0]))
      return !hasEnds || keyCells(row).filter((cell) => !isQuantity(cell)).length < 2;
    if (grid.exact) return false;
    const isBelow = row.number > (lastItem?.number ?? Infinity);
    if (isBelow && keyCells(row).length === 0) return true;
    const first = textOf(row.cells[0]);
    if (/^(?:#|\/\/) /.test(first)) return true;
    if (filled.length > 1 || width < 2) return false;
    const followsGap = index > 0 && row.number > body[index - 1].number + 1;
    return (
      /^(?:#|\*|\/\/|[-=_]{3})|: |^\(?\d+ rows?\b/.test(first) ||
      (isBelow && (first.split(" ").length > 3 || (hasEnds && followsGap)))
    );
  }

  return body.filter((row, index) => {
    if (headerText && row.cells[0] === header?.cells[0] && row.cells.join() === headerText) return false;
    if (isAside(row, index)) {
      findings.warn(rowSkipped, placeOf(grid, row));
      return false;
    }
    // An unquoted delimiter inside a value shifts every later cell.
    if (header && grid.delimiter && widthOf([row]) > header.cells.length) {
      findings.problem(
        placeOf(grid, row),
        `the row ${quoted(row.cells.join(grid.delimiter))} has ${widthOf([row])} cells but the header has ${header.cells.length}; ` +
          `put quotes around any value that contains ${grid.delimiter === "\t" ? "a tab" : quoted(grid.delimiter)}`,
      );
      return false;
    }
    return true;
  });
}
