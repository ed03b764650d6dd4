/**
 * In a file that Spanwise writes, text that a spreadsheet or the reader would alter stands as a JSON string,
 * quotes and all, and text too long for a cell stands in pieces in a table of its own.
 */
import { jsonIn } from "../../model/json-values";
import { parseNumber } from "../../model/typed-values";
import { FORMULA_START } from "../../model/csv";
import type { SheetCell } from "../input/workbook";
import { cleaned, filledCells, type Grid, isPlaceholder, isTotalLabel, textOf } from "./grid";

export const FORMAT_ROW = ["Format", "spanwise-network"];
export const LONG_TEXT = "Long text";
export const MAX_CELL_CHARACTERS = 32_767;

/** XML cannot hold some of these, and Excel reads "_x0041_" as a letter. */
const UNSAFE = /[^\P{C}\n]|[\u2028\u2029\uFFFD]|_(?=x[\da-f]{4}_)|&(?=#?\w+;)/giu;
/** Where lists are split at semicolons, the rest of a cell can become a cell of its own. */
const INNER_FORMULA = /[;\n](?=[^\S\n]*[=+\-@])/g;

const escaped = (text: string) =>
  text.replaceAll(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export function toJsonCell(value: unknown): string {
  const json = JSON.stringify(value).replaceAll(UNSAFE, escaped).replaceAll(INNER_FORMULA, escaped);
  return cleaned(json) === json ? json : json.replaceAll(/[^ -~]| (?= )/g, escaped);
}

export { jsonIn as fromJsonCell };

/** `untyped` is for CSV, where nothing marks a cell as text. */
export function toTextCell(text: string, untyped: boolean): string {
  const isAltered =
    cleaned(text) !== text ||
    /^["'[#`]|^="/.test(text) ||
    text.search(UNSAFE) >= 0 ||
    isPlaceholder(text) ||
    isTotalLabel(text);
  const couldRun = untyped && (FORMULA_START.test(text) || text.search(INNER_FORMULA) >= 0);
  return isAltered || couldRun ? toJsonCell(text) : text;
}

/** For a cell that could as well hold a number or a flag. */
export function toValueCell(value: string | number | boolean, untyped: boolean): SheetCell {
  if (typeof value !== "string") return value;
  const looksTyped =
    /^(?:true|false)$/i.test(value) || (parseNumber(value, ".") ?? parseNumber(value, ",")) !== undefined;
  return untyped && looksTyped ? toJsonCell(value) : toTextCell(value, untyped);
}

export function fromTextCell(text: string): string {
  const value = text.startsWith('"') ? jsonIn(text) : undefined;
  return typeof value === "string" ? value : text;
}

export function longTextReference(number: number): string {
  return `[${LONG_TEXT}] ${number}`;
}

export function statesFormat({ rows }: Pick<Grid, "rows">): boolean {
  return rows
    .slice(0, 10)
    .some((row) => filledCells(row).slice(0, 2).join().toLowerCase() === FORMAT_ROW.join().toLowerCase());
}

function escapedContent(cell: string): string {
  return (fromTextCell(cell) === cell ? JSON.stringify(cell) : cell).slice(1, -1);
}

/** The grids of one file, with the pieces of long text back in their cells. */
export function withLongText(grids: Grid[]): Grid[] {
  const holdsPieces = (grid: Grid) => grid.exact && grid.name?.startsWith(LONG_TEXT);
  const pieces = new Map<SheetCell, string>();
  for (const { cells } of grids.filter(holdsPieces).flatMap((grid) => grid.rows.slice(1))) {
    const reference = longTextReference(Number(cells[0]));
    pieces.set(reference, (pieces.get(reference) ?? "") + escapedContent(textOf(cells[1])));
  }
  // A character can stand astride two pieces, so they are joined before they are read.
  const texts = new Map([...pieces].map(([reference, content]) => [reference, fromTextCell(`"${content}"`)]));
  const rest = grids.filter((grid) => !holdsPieces(grid));
  if (texts.size === 0) return rest;
  return rest.map((grid) => ({
    ...grid,
    rows: grid.rows.map((row) => ({ ...row, cells: row.cells.map((cell) => texts.get(cell) ?? cell) })),
  }));
}
