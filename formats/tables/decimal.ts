/** Decides the decimal mark from the numbers that can be read in only one way. */
import type { ImportOptions } from "../../model/import";
import { type DecimalMark, parseNumber, splitQuantity } from "../../model/typed-values";
import type { SheetCell } from "../input/workbook";
import type { Table } from "./table";

type Votes = Record<DecimalMark, number>;

const NUMERIC = new Set(["number", "length", "traffic", "latitude", "longitude"]);

export interface DecimalMarks {
  /** Nothing if there is no telling. */
  ofColumn(table: Table, column: number): DecimalMark | undefined;
  ofFile?: DecimalMark;
  /** Only the comma between the cells speaks for `ofFile`. */
  isAssumed: boolean;
}

function vote(votes: Votes, cell: SheetCell | undefined, isCoordinate: boolean): void {
  if (typeof cell !== "string" || !/[.,]/.test(cell)) return;
  const [number] = splitQuantity(cell.replace(/^\p{Sc}/u, ""));
  const [point, comma] = [parseNumber(number, "."), parseNumber(number, ",")];
  if ((point === undefined) !== (comma === undefined)) votes[point === undefined ? "," : "."]++;
  // No coordinate reaches a thousand.
  else if (isCoordinate && point !== comma) votes[number.includes(",") ? "," : "."]++;
}

function majority(votes: Votes): DecimalMark | undefined {
  return votes["."] === votes[","] ? undefined : votes["."] > votes[","] ? "." : ",";
}

/** A column's own numbers decide first, then those of the whole file, then a comma as the delimiter. */
export function decimalMarksOf(tables: readonly Table[], options: ImportOptions): DecimalMarks {
  if (options.decimal) {
    const mark = options.decimal === "comma" ? "," : ".";
    return { ofColumn: () => mark, ofFile: mark, isAssumed: false };
  }
  const inFile: Votes = { ".": 0, ",": 0 };
  const byColumn = new Map<Table, Votes[]>();
  for (const table of tables.filter(({ kind }) => kind !== "skip")) {
    const whole: Votes = { ".": 0, ",": 0 };
    const columns = table.headings.map((_, column) => {
      const field = table.mapping[column];
      const type = typeof field === "object" ? field.type : "";
      const isNumeric = table.matrix
        ? column >= table.matrix.firstValue
        : NUMERIC.has(type) || table.kind === "settings";
      const votes = table.matrix ? whole : { ".": 0, ",": 0 };
      if (isNumeric) for (const { cells } of table.body) vote(votes, cells[column], type.endsWith("itude"));
      return votes;
    });
    byColumn.set(table, columns);
    for (const votes of new Set(columns)) for (const mark of [".", ","] as const) inFile[mark] += votes[mark];
  }
  const isMixed = inFile["."] > 0 && inFile[","] > 0;
  const shown = isMixed ? undefined : majority(inFile);
  const isAssumed = !shown && !isMixed && tables[0]?.grid.delimiter === ",";
  const ofFile = isAssumed ? "." : shown;
  return {
    ofFile,
    isAssumed,
    ofColumn(table, column) {
      const votes = byColumn.get(table)?.[column];
      return (votes && majority(votes)) ?? ofFile;
    },
  };
}
