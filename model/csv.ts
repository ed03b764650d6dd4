import Papa from "papaparse";
import type { ExportedTable } from "./messages";
import { columnHeading } from "./view";

/** Without it, Excel reads UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

// Papa Parse's own pattern misses cells with a line break, and spreadsheets skip leading spaces.
export const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers stay numbers. */
export function csvLines(rows: ExportedTable["rows"]): string {
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA_START })}\r\n`;
}

export function writeCsv({ columns, rows }: Pick<ExportedTable, "columns" | "rows">): string {
  return BYTE_ORDER_MARK + csvLines([columns.map(columnHeading), ...rows]);
}
