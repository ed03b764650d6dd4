/** Text typed, pasted or imported into a study's sheet, read as its cells, and the text that a cell shows. */
import { InputError, type Problem, quoted } from "../errors";
import { itemLabel } from "../lookup";
import { looseKey } from "../name-index";
import type { Network, SheetCell, SheetRow } from "../network";
import { defaultCell, expectedOf, type Sheet, type SheetColumn } from "../sheet";
import { decimalMarkOf, listedIn, parseFlag, parseNumber, type DecimalMark } from "../typed-values";
import { columnHeading, type Cell } from "../view";
import { readLink, readSite } from "./cells";

export type Cells = SheetRow["cells"];

/** A row of a file or of the clipboard. `place` is where it stands, for messages. */
export interface TextRow {
  place: string;
  cells: readonly string[];
}

const MOST_PROBLEMS = 50;
const LONGEST_HEADING = 200;

function parse(network: Network, column: SheetColumn, text: string, decimal: DecimalMark): SheetCell {
  switch (column.kind) {
    case "number":
    case "integer": {
      const { unit } = column;
      const bare =
        unit && text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, -unit.length) : text;
      return parseNumber(bare) ?? parseNumber(bare, decimal) ?? text;
    }
    case "choice": {
      const isMeant = (spelling: string) => looseKey(spelling) === looseKey(text);
      return column.choices.find(({ value, label }) => isMeant(value) || isMeant(label))?.value ?? text;
    }
    case "flag":
      return parseFlag(text) ?? text;
    case "site":
      return readSite(network, text);
    case "link":
      return readLink(network, text);
    case "sites":
    case "links": {
      const read = column.kind === "sites" ? readSite : readLink;
      return [...new Set(listedIn(text).map((member) => read(network, member)))];
    }
    default:
      return text;
  }
}

/** Empty text is an empty cell. Throws an `InputError` without a place. */
export function readCell(network: Network, column: SheetColumn, typed: string, decimal: DecimalMark = ".") {
  const text = typed.trim();
  if (text === "") return undefined;
  const cell = parse(network, column, text, decimal);
  const expected = expectedOf(column, cell);
  if (expected) throw new InputError(`${quoted(text)} is not ${expected}`);
  return cell;
}

/** A site or link by its name, or by its id where the name would not lead back to it. */
function memberText(network: Network, kind: string, id: string): string {
  const isSite = kind.startsWith("site");
  const label = itemLabel(network, isSite ? "sites" : "links", id);
  try {
    return (isSite ? readSite : readLink)(network, label) === id ? label : id;
  } catch {
    return id;
  }
}

/** What the table shows; `readCell` reads it back. */
export function shownCell(network: Network, column: SheetColumn, given: SheetCell | undefined): Cell {
  const cell = given ?? defaultCell(column);
  if (cell === undefined) return null;
  if (typeof cell === "boolean") return cell ? "Yes" : "No";
  if (Array.isArray(cell)) {
    const members = cell.map((id) => memberText(network, column.kind, id));
    return members.some((text) => text.includes(";")) ? JSON.stringify(members) : members.join("; ");
  }
  if (column.kind === "choice") return column.choices.find(({ value }) => value === cell)?.label ?? cell;
  return column.kind === "site" || column.kind === "link"
    ? memberText(network, column.kind, String(cell))
    : cell;
}

/** By heading: the key of the column that it names, if any. No column is named twice. */
export function keysOfHeadings(sheet: Sheet, headings: readonly string[]): (string | undefined)[] {
  const plain = (text: string) =>
    looseKey(
      text
        .slice(0, LONGEST_HEADING)
        .normalize("NFKC")
        .replace(/[([].*[)\]]|%/g, ""),
    ).replaceAll(/[_-]/g, "");
  const unnamed = new Map(
    Object.entries(sheet.columns).map(([key, column]) => [
      key,
      [key, column.label, columnHeading(column), ...(column.aliases ?? [])].map(plain),
    ]),
  );
  return headings.map(plain).map((heading) => {
    const [key] = [...unnamed].find(([, names]) => names.includes(heading)) ?? [];
    if (key) unnamed.delete(key);
    return key;
  });
}

/** Reads each row over the cells of `before` at the same index, and reports every bad cell at once. */
export function readRows(
  network: Network,
  sheet: Sheet,
  keys: readonly (string | undefined)[],
  rows: readonly TextRow[],
  before: readonly Cells[] = [],
): Cells[] {
  const decimal = decimalMarkOf(rows.map(({ cells }) => cells));
  const problems: Problem[] = [];
  const read = rows.map(({ place, cells: texts }, index) => {
    const cells = { ...before[index] };
    keys.forEach((key, position) => {
      if (key === undefined || position >= texts.length || problems.length >= MOST_PROBLEMS) return;
      const column = sheet.columns[key];
      try {
        const cell = readCell(network, column, texts[position], decimal);
        if (cell === undefined) delete cells[key];
        else cells[key] = cell;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push({ place: `${place}, ${column.label}`, message: error.message });
      }
    });
    return cells;
  });
  if (problems.length > 0) throw new InputError(problems);
  return read;
}
