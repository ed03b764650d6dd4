import type { ImportOptions, TablePreview } from "../../model/import";
import { columnKey } from "./corrections";
import { FIELDS, isListKind } from "./fields";
import { columnLetter, textOf } from "./grid";
import { missingFields } from "./mapping";
import { nameOf, type Table } from "./table";
import { headingOf, lengthUnitOf, statedTrafficUnit } from "./units";

const ROWS_SHOWN = 5;
const COLUMNS_SHOWN = 60;
const clipped = (text: string) => (text.length > 80 ? `${text.slice(0, 80)}…` : text);

export function previewOf(table: Table, options: ImportOptions): TablePreview {
  const { grid, kind, header, body, mapping, correction } = table;
  const headings = table.headings.slice(0, COLUMNS_SHOWN);
  const fields = isListKind(kind)
    ? FIELDS[kind].filter((field) => field.type !== "json" || mapping.includes(field))
    : [];
  return {
    id: grid.id,
    fileName: grid.fileName,
    name: nameOf(table),
    kind,
    headerRow: header?.number ?? 0,
    columns: headings.map((heading, column) => {
      const field = mapping[column] ?? "attribute";
      return {
        key: columnKey(grid, column),
        heading: clipped(heading) || (header && table.matrix ? "" : `Column ${columnLetter(grid, column)}`),
        field: typeof field === "string" ? field : field.key,
      };
    }),
    // The units of these two are chosen apart from the column.
    fields: fields.map(({ key, label, type }) => ({
      value: key,
      label: type === "length" || type === "traffic" ? label.split(" (")[0] : label,
    })),
    rows: body.slice(0, ROWS_SHOWN).map(({ number, cells }) => ({
      number,
      cells: headings.map((_, column) => clipped(textOf(cells[column]))),
    })),
    rowCount: body.length,
    incomplete: isListKind(kind) && missingFields(kind, mapping).length > 0,
    unit:
      headingOf(table, "traffic") === undefined
        ? undefined
        : (correction.unit ?? options.unit ?? statedTrafficUnit(table) ?? "gbps"),
    lengthUnit:
      headingOf(table, "lengthKm") === undefined ? undefined : (lengthUnitOf(table, options) ?? "km"),
  };
}
