/**
 * Data that a study needs beside the network, such as weather cells or caps, declared once as a sheet. The table
 * in the window, picking on the map, CSV import and validation derive from the declaration.
 */
import { InputError, type Problem } from "./errors";
import { byId } from "./lookup";
import type { Network, SheetCell, SheetRow } from "./network";

interface ColumnText {
  label: string;
  help?: string;
  /** Other headings that it goes by in files. */
  aliases?: readonly string[];
  /** May be left empty; says what that means. */
  whenEmpty?: string;
}

export type SheetColumn = ColumnText &
  (
    | { kind: "text"; default?: string }
    | { kind: "number" | "integer"; min: number; max: number; unit?: string; default?: number }
    | { kind: "choice"; choices: readonly { value: string; label: string }[]; default?: string }
    | { kind: "flag" }
    /** One id, or a list of them. */
    | { kind: "site" | "link" | "sites" | "links" }
  );

export type SheetColumns = Readonly<Record<string, SheetColumn>>;

type DefaultRows = readonly Readonly<Record<string, SheetCell>>[];

export interface Sheet<Columns extends SheetColumns = SheetColumns> {
  /** Stored with its rows, so it never changes. Nor do the keys of its columns. */
  id: string;
  title: string;
  /** What one row is, such as "weather cell". */
  noun: string;
  help: string;
  columns: Columns;
  /**
   * Stand in while the project has no rows of its own; the first edit stores them. The window calls a function
   * after every edit, so it must be quick on any network, and must not throw.
   */
  defaultRows?: DefaultRows | ((network: Network) => DefaultRows);
  /** It holds settings: one row, which is neither added nor deleted. */
  isOneRow?: boolean;
  /** What the study does with no rows. */
  whenEmpty?: string;
  /** Its rows are discs, placed by dragging on the map. These columns hold longitude, latitude and kilometres. */
  disc?: { x: string; y: string; radius: string };
  /** Files may instead have a column per link: its heading goes to `heading`, and its cells to `value`. */
  wide?: { heading: string; value: string };
}

type Held<Column extends SheetColumn> = Column extends { choices: readonly { value: infer Value }[] }
  ? Value
  : Column["kind"] extends "number" | "integer"
    ? number
    : Column["kind"] extends "flag"
      ? boolean
      : Column["kind"] extends "sites" | "links"
        ? string[]
        : string;

type ValueOf<Column extends SheetColumn> = Column extends { kind: "sites" | "links" | "flag" }
  ? Held<Column>
  : Column extends { whenEmpty: string }
    ? Held<Column> | undefined
    : Held<Column>;

export type RowValues<Declared extends Sheet> = {
  [Key in keyof Declared["columns"]]: ValueOf<Declared["columns"][Key]>;
} & {
  /** For messages, such as "Weather cells, row 3". */
  place: string;
};

/** Rows to store, for samples and tests. Ids count on from `first`. */
export function makeRows(sheet: string, cells: DefaultRows, first = 1): SheetRow[] {
  return cells.map((row, index) => ({ id: `${sheet}-${first + index}`, sheet, cells: { ...row } }));
}

/** Stored alone, it keeps a sheet empty where its defaults would otherwise stand in. */
export const emptinessMark = (sheet: string): SheetRow => ({ id: `${sheet}-none`, sheet, cells: {} });

/** False while the sheet's defaults stand in. */
export function hasOwnRows(network: Network, { id }: Sheet): boolean {
  return network.sheetRows.some(({ sheet }) => sheet === id);
}

/** The sheet's rows as the planner sees them: the stored ones, or else its defaults. */
export function shownRows(network: Network, sheet: Sheet): SheetRow[] {
  const stored = network.sheetRows.filter((row) => row.sheet === sheet.id);
  const [{ id: markId }, { defaultRows = [] }] = [emptinessMark(sheet.id), sheet];
  if (stored.length > 0) return stored.filter(({ id }) => id !== markId);
  return makeRows(sheet.id, typeof defaultRows === "function" ? defaultRows(network) : defaultRows);
}

/** What the cell should have been, or null if it is right. */
export function expectedOf(column: SheetColumn, cell: SheetCell): string | null {
  switch (column.kind) {
    case "number":
    case "integer": {
      const whole = column.kind === "integer";
      return typeof cell === "number" &&
        cell >= column.min &&
        cell <= column.max &&
        (!whole || cell % 1 === 0)
        ? null
        : `a ${whole ? "whole " : ""}number from ${column.min} to ${column.max}`;
    }
    case "choice":
      return column.choices.some(({ value }) => value === cell)
        ? null
        : `one of ${column.choices.map(({ label }) => label).join(", ")}`;
    case "flag":
      return typeof cell === "boolean" ? null : "yes or no";
    case "sites":
    case "links":
      return Array.isArray(cell) ? null : `a list of ${column.kind}`;
    default:
      return typeof cell === "string" ? null : "text";
  }
}

export function defaultCell(column: SheetColumn): SheetCell | undefined {
  if (column.kind === "sites" || column.kind === "links") return [];
  if (column.kind === "flag") return false;
  return "default" in column ? column.default : undefined;
}

/**
 * The rows with defaults filled and every cell checked. Sites and links that the network no longer has are left
 * out of lists, and a row about one such is skipped, so neither an edit nor a scenario can break a sheet.
 */
export function rowsOf<Declared extends Sheet>(network: Network, sheet: Declared): RowValues<Declared>[] {
  const exists = (kind: string, id: SheetCell) =>
    byId<{ id: string }>(kind.startsWith("site") ? network.sites : network.links).has(id as string);
  const problems: Problem[] = [];
  const rows = shownRows(network, sheet).flatMap(({ cells }, index) => {
    const place = `${sheet.title}, row ${index + 1}`;
    const values: Record<string, unknown> = { place };
    for (const [key, column] of Object.entries(sheet.columns)) {
      const cell = cells[key] ?? defaultCell(column);
      if (cell === undefined) {
        if (!column.whenEmpty) problems.push({ place, message: `fill in "${column.label}"` });
        continue;
      }
      const expected = expectedOf(column, cell);
      if (expected)
        problems.push({
          place,
          message: `"${column.label}" must be ${expected}, not ${JSON.stringify(cell)}`,
        });
      else if ((column.kind === "site" || column.kind === "link") && !exists(column.kind, cell)) return [];
      else values[key] = Array.isArray(cell) ? cell.filter((id) => exists(column.kind, id)) : cell;
    }
    return [values as RowValues<Declared>];
  });
  if (problems.length > 0) throw new InputError(problems);
  return rows;
}
