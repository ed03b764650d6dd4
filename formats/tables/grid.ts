/** A table's cells, before anything is known about what they mean. */
import { splitQuantity } from "../../model/typed-values";
import type { Sheet, SheetCell } from "../input/workbook";

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: SheetCell[];
}

export interface Grid {
  /** "links.csv" or "plan.xlsx:Links". */
  id: string;
  fileName: string;
  /** Of the sheet or section. */
  name?: string;
  /** "plan.xlsx, sheet Links". */
  place: string;
  /** Without the blank ones. */
  rows: Row[];
  /** The blank columns that were cut from the left. */
  columnOffset: number;
  /** Set for a text file, where every cell is text. */
  delimiter?: string;
  hidden?: boolean;
  /** Spanwise wrote the file, so its items stand as they are and quoted text is literal. */
  exact?: boolean;
}

/** Without stray spaces and invisible characters, and in one Unicode form. */
export function cleaned(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replaceAll(/[\u200B\u200E\u200F\u2060\uFEFF\u00AD]/g, "")
    .replaceAll(/\r\n?/g, "\n")
    .replaceAll(/[^\S\n]+/g, " ")
    .normalize("NFC")
    .trim();
}

export function rowsOf(sheet: Sheet["rows"]): Row[] {
  const rows: Row[] = [];
  sheet.forEach((raw, index) => {
    const cells = raw.map((cell) => (typeof cell === "string" ? cleaned(cell) || null : cell));
    if (cells.some((cell) => cell !== null)) rows.push({ number: index + 1, cells });
  });
  return rows;
}

export function textOf(cell: SheetCell | undefined): string {
  return String(cell ?? "");
}

export function filledCells({ cells }: Row): SheetCell[] {
  return cells.filter((cell) => cell !== null);
}

/** Up to the last filled cell. */
export function widthOf(rows: readonly Row[]): number {
  return rows.reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex((cell) => cell !== null) + 1),
    0,
  );
}

export function placeOf(grid: Grid, row: Row): string {
  return `${grid.place}, row ${row.number}`;
}

export function columnLetter(grid: Grid, column: number): string {
  let letters = "";
  for (let rest = column + grid.columnOffset + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return letters;
}

/** What people and programs write for "no value". */
export function isPlaceholder(cell: SheetCell | undefined): boolean {
  return /^(?:|[-–—?]+|#?n\/a|n\.a\.|na|nan|null|none|tbd|unknown|\\N)$/i.test(textOf(cell));
}

/** A number, perhaps with a unit. */
export function isQuantity(cell: SheetCell | undefined): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  const [number, unit] = splitQuantity(cell);
  return /\d/.test(number) && /^(?:[a-z/]{0,10}|%)$/i.test(unit);
}

export function isTotalLabel(cell: SheetCell | undefined): boolean {
  return /^(?:(?:grand |sub-? ?|row |column )?totals?|sum|summe|gesamt|totale|totaal|somme|suma|σ)(?: ?\(.*\)| (?:km|length|traffic|links|sites|demands))? ?:?$/i.test(
    textOf(cell),
  );
}
