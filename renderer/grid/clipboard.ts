/** Cells as spreadsheets put them on the clipboard: tab-separated, quoted where needed. */
import Papa from "papaparse";
import type { Cell } from "../../model/view";

const FORMULA_START = /^'*[=+\-@\t\r]/;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toClipboardText(rows: readonly (readonly Cell[])[]): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" && FORMULA_START.test(cell) ? `'${cell}` : cell)),
  );
  return Papa.unparse(guarded, { delimiter: "\t" });
}

export function fromClipboardText(text: string): string[][] {
  const { data } = Papa.parse<string[]>(text.replace(/\r?\n$/, ""), { delimiter: "\t" });
  return data.map((row) =>
    row.map((cell) => (cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell)),
  );
}
