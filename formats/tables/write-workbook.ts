/** Excel workbooks. Text is always written as text, so no cell is a formula. */
import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { ExportedTable } from "../../model/messages";
import type { Network } from "../../model/network";
import { columnHeading, type Cell } from "../../model/view";
import type { Sheet } from "../input/workbook";
import { MAX_CELL_CHARACTERS } from "./literal";
import { networkSheets } from "./network-sheets";
import { TEMPLATE_SHEETS } from "./template";

const MAX_DATA_ROWS = 1_048_575;

export function writeNetworkWorkbook(network: Network): Uint8Array {
  const [settings, ...lists] = networkSheets(network, false);
  return writeSheets([...lists, settings]);
}

export function writeTemplateWorkbook(): Uint8Array {
  return writeSheets(TEMPLATE_SHEETS);
}

export function writeTableWorkbook(table: ExportedTable): Uint8Array {
  return writeTablesWorkbook([table]);
}

/** The titles must differ in their first 26 letters. Text beyond Excel's limit for a cell is cut, and ends in an ellipsis. */
export function writeTablesWorkbook(tables: readonly ExportedTable[]): Uint8Array {
  const fitted = (cell: Cell) =>
    typeof cell === "string" && cell.length > MAX_CELL_CHARACTERS
      ? `${cell.slice(0, MAX_CELL_CHARACTERS - 1)}…`
      : cell;
  const sheets = tables.map(({ title, columns, rows }) => {
    const name = title
      .slice(0, 26)
      .replaceAll(/[\\/?*[\]:'\p{C}]/gu, " ")
      .trim();
    return {
      // Excel keeps the name "History" for itself.
      name: /^(?:history)?$/i.test(name) ? "Table" : name,
      rows: [columns.map(columnHeading), ...rows.map((row) => row.map(fitted))],
    };
  });
  return writeSheets(sheets, { filtered: true });
}

/** A sheet with more rows than Excel allows goes on in "Demands (2)". */
function writeSheets(sheets: readonly Sheet[], { filtered = false } = {}): Uint8Array {
  const book = utils.book_new();
  for (const { name, rows } of sheets) {
    for (let part = 0; part === 0 || part * MAX_DATA_ROWS + 1 < rows.length; part++) {
      const shown = [rows[0], ...rows.slice(1 + part * MAX_DATA_ROWS, 1 + (part + 1) * MAX_DATA_ROWS)];
      const sheet = utils.aoa_to_sheet(shown, { dense: true });
      sheet["!cols"] = rows[0].map((_, column) => ({
        wch: Math.min(
          50,
          3 + Math.max(7, ...shown.slice(0, 200).map((row) => String(row[column] ?? "").length)),
        ),
      }));
      if (filtered) sheet["!autofilter"] = { ref: sheet["!ref"]! };
      utils.book_append_sheet(book, sheet, part === 0 ? name : `${name} (${part + 1})`);
    }
  }
  return withFrozenHeadings(write(book, { type: "buffer", bookType: "xlsx", bookSST: true }));
}

const FROZEN_FIRST_ROW = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';

/** SheetJS writes no panes, so they are put into its XML. */
function withFrozenHeadings(workbook: Uint8Array): Uint8Array {
  const files = unzipSync(workbook);
  for (const path of Object.keys(files).filter((name) => name.startsWith("xl/worksheets/sheet")))
    files[path] = strToU8(
      strFromU8(files[path]).replace(/(<sheetView [^>]*)\/>/, `$1>${FROZEN_FIRST_ROW}</sheetView>`),
    );
  return zipSync(files, { level: 3 });
}
