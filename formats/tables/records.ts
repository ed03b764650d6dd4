/** A list's rows as values by field. */
import type { Attributes } from "../../model/network";
import { parseLengthUnit, parseTrafficUnit } from "../../model/typed-values";
import { quoted } from "../findings";
import type { CellReader } from "./cell-reader";
import { dataRows } from "./data-rows";
import { FIELDS, type ListKind, REQUIRED } from "./fields";
import { columnLetter, isPlaceholder, placeOf, type Row, textOf } from "./grid";
import { fromTextCell } from "./literal";
import { columnOf, missingFields } from "./mapping";
import type { Table } from "./table";

export interface TableRecord {
  row: Row;
  place: string;
  /** A list field has the text of each of its columns. */
  values: Record<string, unknown>;
  attributes?: Attributes;
}

const OPTIONAL_TEXT = new Set(["region", "role", "unit"]);

/** Repeated and missing headings are told apart by their column's letter. */
function attributeNames({ grid, headings }: Table): string[] {
  const firstColumns = new Map(headings.map((heading, column) => [heading, column] as const).reverse());
  return headings.map((heading, column) => {
    if (grid.exact && heading.startsWith('Attribute "'))
      return fromTextCell(heading.slice("Attribute ".length));
    if (!heading) return `Column ${columnLetter(grid, column)}`;
    return firstColumns.get(heading) === column
      ? heading
      : `${heading} (column ${columnLetter(grid, column)})`;
  });
}

function reportMissingColumns({ table, findings }: CellReader, kind: ListKind): boolean {
  const { grid, header, headings, mapping } = table;
  const missing = missingFields(kind, mapping);
  for (const keys of missing) {
    const labels = FIELDS[kind].filter(({ key }) => keys.includes(key)).map(({ label }) => quoted(label));
    const found = headings.filter(Boolean).slice(0, 8).map(quoted).join(", ");
    findings.problem(
      header ? placeOf(grid, header) : grid.place,
      `there is no column for ${labels.join(" or ")}${found && ` among ${found}`}; rename one, or set the import option "column"`,
    );
  }
  return missing.length > 0;
}

/** A row with a bad value is kept without it, so that its references are still checked. */
export function recordsOf(reader: CellReader, kind: ListKind): TableRecord[] {
  const { table, findings } = reader;
  if (reportMissingColumns(reader, kind)) return [];
  const { grid, mapping } = table;
  if (table.body.length === 0 && !grid.exact)
    findings.warn(`There are no rows below the header of ${grid.place}.`);
  const names = attributeNames(table);
  const unitColumn = columnOf(mapping, "unit");
  // A blank group continues the one above, as with merged cells.
  const required = kind === "risk-groups" || kind === "settings" ? [] : REQUIRED[kind];

  return dataRows(table, findings).flatMap((row) => {
    const unit = textOf(row.cells[unitColumn]);
    if (!isPlaceholder(unit) && !(kind === "links" ? parseLengthUnit(unit) : parseTrafficUnit(unit)))
      reader.report(
        row,
        unitColumn,
        `expected a unit such as ${kind === "links" ? "km or mi" : "Gb/s or Mb/s"}`,
      );

    const values: TableRecord["values"] = {};
    const attributes: [string, Attributes[string]][] = [];
    row.cells.forEach((cell, column) => {
      const field = mapping[column];
      if (field === "ignore" || cell === null) return;
      if (!field) return void attributes.push([names[column], reader.attribute(row, column) ?? ""]);
      if (OPTIONAL_TEXT.has(field.key) && isPlaceholder(cell)) return;
      const value = reader.read(row, column, field, unit ? parseLengthUnit(unit) : undefined);
      if (value === undefined) return;
      if (field.type === "list") ((values[field.key] ??= []) as unknown[]).push(value);
      else values[field.key] = value;
    });

    const lacking = required.filter((keys) => keys.every((key) => values[key] === undefined));
    for (const keys of lacking) {
      const column = Math.max(...keys.map((key) => columnOf(mapping, key)));
      if ((row.cells[column] ?? null) === null) reader.report(row, column, "name a site, or delete the row");
    }
    if (lacking.length > 0) return [];
    const { attributes: stated, ...own } = values;
    const all =
      attributes.length > 0
        ? { ...(stated as Attributes), ...Object.fromEntries(attributes) }
        : (stated as Attributes | undefined);
    return [{ row, place: placeOf(grid, row), values: own, attributes: all }];
  });
}
