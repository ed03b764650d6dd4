/** Excel workbooks. Text is always written as text, so no cell is a formula. */
import { utils, write } from "@e965/xlsx";
import type { ExportedTable } from "../../model/messages";
import type { Network } from "../../model/network";
import { columnHeading } from "../../model/view";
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

/** Text beyond Excel's limit for a cell is cut, and ends in an ellipsis. */
export function writeTableWorkbook({ title, columns, rows }: ExportedTable): Uint8Array {
  const name = title
    .replaceAll(/[\\/?*[\]:'\p{C}]/gu, " ")
    .slice(0, 26)
    .trim();
  const fitted = rows.map((row) =>
    row.map((cell) =>
      typeof cell === "string" && cell.length > MAX_CELL_CHARACTERS
        ? `${cell.slice(0, MAX_CELL_CHARACTERS - 1)}…`
        : cell,
    ),
  );
  // Excel keeps the name "History" for itself.
  return writeSheets([
    { name: /^(?:history)?$/i.test(name) ? "Table" : name, rows: [columns.map(columnHeading), ...fitted] },
  ]);
}

/** A sheet with more rows than Excel allows goes on in "Demands (2)". */
function writeSheets(sheets: readonly Sheet[]): Uint8Array {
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
      utils.book_append_sheet(book, sheet, part === 0 ? name : `${name} (${part + 1})`);
    }
  }
  return new Uint8Array(write(book, { type: "array", bookType: "xlsx", bookSST: true, compression: true }));
}
