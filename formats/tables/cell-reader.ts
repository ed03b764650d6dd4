/** Reads the cells of one table with its units and decimal mark, and reports those it cannot read. */
import type { ImportOptions } from "../../model/import";
import type { Attributes } from "../../model/network";
import { type LengthUnit, parseNumber, splitQuantity } from "../../model/typed-values";
import { counted } from "../../model/units";
import { type Findings, quoted, type WarningKind } from "../findings";
import type { DecimalMarks } from "./decimal";
import type { TableField } from "./fields";
import { columnLetter, isPlaceholder, placeOf, type Row, textOf } from "./grid";
import { fromTextCell } from "./literal";
import type { Table } from "./table";
import { headingOf, lengthUnitOf } from "./units";
import { EXPECTED, isReadable, readValue } from "./values";
import { foreignUnitIn } from "./words";

const EXCEL_ERROR = /^#(?:REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|ERROR!|#+)$/;

const groupingAssumed: WarningKind = (_count, examples) =>
  `A comma inside a number was read as a thousands separator (${examples}). Set the import option "decimal" to comma if it marks decimals.`;

const readAsBlank: WarningKind = (count, examples) =>
  `Read ${counted(count, "cell")} as blank (${examples}).`;

export class CellReader {
  private readonly lengthUnit?: LengthUnit;
  private hasWarnedOfUnit = false;

  constructor(
    readonly table: Table,
    private readonly marks: DecimalMarks,
    options: ImportOptions,
    readonly findings: Findings,
  ) {
    this.lengthUnit = lengthUnitOf(table, options);
    const { correction, grid, header } = table;
    for (const [key, chosen, option] of [
      ["lengthKm", correction.lengthUnit ?? options.lengthUnit, "length-unit"],
      ["traffic", correction.unit ?? options.unit, "unit"],
    ] as const) {
      const heading = headingOf(table, key) ?? "";
      if (header && !chosen && foreignUnitIn(heading))
        findings.problem(
          placeOf(grid, header),
          `Spanwise does not know the unit in ${quoted(heading)}; convert the values, or set the import option "${option}"`,
        );
    }
  }

  /** Nothing for a blank cell, or for a bad one, which is reported. */
  read(row: Row, column: number, field: Pick<TableField, "type" | "units">, rowUnit?: LengthUnit): unknown {
    const cell = row.cells[column] ?? null;
    if (cell === null) return undefined;
    if (typeof cell === "string" && EXCEL_ERROR.test(cell))
      return this.report(
        row,
        column,
        "that is a spreadsheet error, so correct the cell and save the file again",
      );
    if (field.type === "text") return this.text(row, column);
    if (isPlaceholder(cell)) {
      if (field.type !== "list" && field.type !== "protection" && textOf(cell).length > 1)
        this.findings.warn(readAsBlank, `${quoted(textOf(cell))} at ${placeOf(this.table.grid, row)}`);
      return field.type === "protection" ? "none" : undefined;
    }

    const decimal = this.marks.ofColumn(this.table, column);
    const value = readValue(field, cell, decimal, rowUnit ?? this.lengthUnit);
    if (value === undefined) {
      if (!isReadable(field, cell))
        return this.report(
          row,
          column,
          /^=/.test(textOf(cell))
            ? "this formula has no saved result, so open the file in Excel and save it again"
            : `expected ${EXPECTED[field.type]}`,
        );
      const [number] = splitQuantity(textOf(cell));
      return this.report(
        row,
        column,
        decimal
          ? `the decimal mark here is a ${decimal === "." ? "point" : "comma"}, so correct the value or set the import option "decimal"`
          : `that could mean ${parseNumber(number, ".")} or ${parseNumber(number, ",")}, so set the import option "decimal" to point or comma`,
      );
    }
    if (
      this.marks.isAssumed &&
      typeof cell === "string" &&
      /\d,\d{3}/.test(cell) &&
      field.type !== "json" &&
      field.type !== "list"
    )
      this.findings.warn(groupingAssumed, `${quoted(cell)} at ${placeOf(this.table.grid, row)}`);
    if (
      field.type === "length" &&
      !this.hasWarnedOfUnit &&
      !(rowUnit ?? this.lengthUnit) &&
      !splitQuantity(textOf(cell))[1]
    ) {
      this.hasWarnedOfUnit = true;
      this.findings.warn(
        `No length unit is stated in ${this.table.grid.place}, so the values were read as km. Set the import option "length-unit" if they are miles or metres.`,
      );
    }
    return value;
  }

  text(row: Row, column: number): string {
    const text = textOf(row.cells[column]);
    return this.table.grid.exact ? fromTextCell(text) : text;
  }

  /** In a text file, what looks like a number or a flag is one; "007" and long codes stay text. */
  attribute(row: Row, column: number): Attributes[string] | undefined {
    const cell = row.cells[column] ?? undefined;
    if (typeof cell !== "string") return cell;
    if (this.table.grid.delimiter !== undefined) {
      if (/^(?:true|false)$/i.test(cell)) return cell.toLowerCase() === "true";
      if (String(Number(cell)) === cell && Number.isFinite(Number(cell)) && this.marks.ofFile !== ",")
        return Number(cell);
      const isCode = /^(?:\+|0\d)|\d{16}|^\d+e\d+$/i.test(cell);
      const number = isCode ? undefined : parseNumber(cell, this.marks.ofFile);
      if (number !== undefined) return number;
    }
    return this.text(row, column);
  }

  report(row: Row, column: number, cause: string): undefined {
    const { grid, headings, matrix } = this.table;
    const name =
      headings[column] && !matrix ? quoted(headings[column]) : `column ${columnLetter(grid, column)}`;
    const cell = row.cells[column] ?? null;
    this.findings.problem(
      placeOf(grid, row),
      `${name} is ${cell === null ? "empty" : quoted(textOf(cell))}; ${cause}`,
    );
    return undefined;
  }
}
