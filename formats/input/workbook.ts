/** Excel workbooks as plain rows, for every reader. */
import { zipSync } from "fflate";
import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { InputError } from "../../model/errors";
import { wholeCharacters } from "../../model/json-values";
import { counted } from "../../model/units";
import { MAX_CELLS } from "../limits";
import type { InputFile } from "./input-file";
import { isOle, oleSheetNames } from "./ole";
import { isZip, unzipLimited } from "./zip";

export type SheetCell = string | number | boolean | null;

export interface Sheet {
  name: string;
  /** From cell A1, so the index is the sheet's row less one. A row ends at its last filled cell. */
  rows: SheetCell[][];
  hidden?: boolean;
}

type Bytes = Pick<InputFile, "bytes">;

const DAMAGED =
  "this is not an Excel workbook, or it is damaged; open it in Excel and save it again as .xlsx";
/** Excel stops at 1,048,576, but other programs write on. */
const MAX_SHEET_ROWS = 2 ** 22;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** True of any zip or OLE file; `readWorkbook` says so if it holds something else. */
export function isWorkbook({ bytes }: Bytes): boolean {
  return isZip(bytes) || isOle(bytes);
}

/** Without reading the cells. None for a file that is not a readable workbook. */
export function sheetNamesOf({ bytes }: Bytes): string[] {
  try {
    if (isOle(bytes)) return oleSheetNames(bytes);
    if (!isZip(bytes)) return [];
    const [index] = Object.values(unzipLimited(bytes, (path) => /(?:^|\/)workbook\.xml$/i.test(path)));
    const sheets = new TextDecoder().decode(index).matchAll(/<(?:\w+:)?sheet\s[^<>]*?\bname=(["'])(.*?)\1/g);
    return [...sheets].map(([, , name]) =>
      name.replaceAll(/&(amp|lt|gt|quot|apos);/g, (_all, key) => ENTITIES[key]),
    );
  } catch {
    return [];
  }
}

/** SheetJS makes a cell for every address that a hyperlink covers, which can be billions. Renamed, it passes them over. */
function withoutHyperlinks(parts: Record<string, Uint8Array>): Record<string, Uint8Array> {
  for (const [path, { buffer, byteOffset, length }] of Object.entries(parts)) {
    const xml = Buffer.from(buffer, byteOffset, length);
    if (!/worksheets\/[^/]+\.xml$/i.test(path)) continue;
    let at = Math.max(0, xml.lastIndexOf("sheetData"));
    while ((at = xml.indexOf("hyperlink", at)) >= 0) xml.write("_", at);
  }
  return parts;
}

/** A formula gives its saved result, an error its text ("#REF!"), and a date its ISO form. */
export async function readWorkbook({ bytes }: Bytes): Promise<Sheet[]> {
  const { read, SSF } = await import("@e965/xlsx");
  // Packed again without compression, so that SheetJS unpacks nothing that the guard has not seen.
  const checked = isZip(bytes) ? zipSync(withoutHyperlinks(unzipLimited(bytes)), { level: 0 }) : bytes;
  let book: WorkBook;
  try {
    book = read(checked, { dense: true, cellNF: true, cellHTML: false, cellText: false, nodim: true });
  } catch (error) {
    throw new InputError(
      /password|encrypt/i.test(String(error))
        ? "the workbook is protected by a password; save a copy without one"
        : DAMAGED,
    );
  }

  const dateFormats = new Map<unknown, boolean>();
  function valueOf(cell: CellObject | undefined): SheetCell {
    if (cell?.t === "e") return ERRORS[cell.v as number] ?? "#ERROR!";
    if (cell?.v === undefined || cell.t === "z") return cell?.f ? `=${cell.f}` : null;
    if (cell.v instanceof Date) return cell.v.toISOString();
    if (typeof cell.v === "string") return wholeCharacters(cell.v);
    if (typeof cell.v === "number" && !Number.isFinite(cell.v)) return "#NUM!";
    if (typeof cell.v !== "number" || !cell.z) return cell.v;
    if (!dateFormats.has(cell.z)) dateFormats.set(cell.z, SSF.is_date(cell.z));
    if (!dateFormats.get(cell.z)) return cell.v;
    const format = cell.v < 1 ? "hh:mm:ss" : Number.isInteger(cell.v) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss";
    return SSF.format(format, cell.v, { date1904: book.Workbook?.WBProps?.date1904 }) || cell.v;
  }

  let cells = 0;
  return book.SheetNames.map((name, index) => {
    const sheet: WorkSheet | undefined = book.Sheets[name];
    const stored = sheet?.["!data"] ?? [];
    // One damaged address can put a cell billions of rows down.
    if (stored.length > MAX_SHEET_ROWS) throw new InputError(DAMAGED);
    const rows = Array.from(stored, (row: CellObject[] = []) => {
      if ((cells += row.length) > MAX_CELLS)
        throw new InputError(`the workbook has more than the limit of ${counted(MAX_CELLS, "cell")}`);
      const values = Array.from(row, valueOf);
      while (values.at(-1) === null) values.pop();
      return values;
    });
    return { name, rows, ...(book.Workbook?.Sheets?.[index]?.Hidden ? { hidden: true } : {}) };
  });
}

const ERRORS: Record<number, string> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
  0x2a: "#N/A",
};
