import type { ColDef } from "ag-grid-community";
import { formatNumber } from "../../model/units";
import { columnHeading, type Cell, type Column } from "../../model/view";
import classes from "./grid.module.css";

export interface GridColumn<Row> extends Column {
  /** Unique in its table. */
  id: string;
  /** The heading's tooltip. */
  help?: string;
  cellOf(row: Row): Cell;
  isDimmed?(row: Row): boolean;
  /** From 0 to 1: how strongly to tint the cell. */
  shadeOf?(row: Row): number;
  editable?: boolean;
  /** The values to choose from when editing. */
  choices?: string[];
  /** Stays in view at the left. */
  pinned?: boolean;
}

export function formatCell(cell: Cell | undefined, { digits }: Column): string {
  return typeof cell === "number" ? formatNumber(cell, digits) : (cell ?? "");
}

const ROWS_MEASURED = 60;
const PIXELS_PER_LETTER = 7;

/** Wide enough for the heading and a spread of the rows; measuring them all would stall a large table. */
export function widthOf<Row>(column: GridColumn<Row>, rows: readonly Row[]): number {
  let width = columnHeading(column).length * PIXELS_PER_LETTER + 30;
  const stride = Math.ceil(rows.length / ROWS_MEASURED);
  for (let index = 0; index < rows.length; index += stride)
    width = Math.max(width, formatCell(column.cellOf(rows[index]), column).length * PIXELS_PER_LETTER + 32);
  return Math.min(width, 640);
}

// "L2" sorts before "L10".
const naturalOrder = new Intl.Collator("en", { numeric: true });

export function columnDefinition<Row>(column: GridColumn<Row>, rows: readonly Row[]): ColDef<Row, Cell> {
  const numeric = column.kind === "number";
  return {
    colId: column.id,
    headerName: columnHeading(column),
    headerTooltip: column.help,
    initialWidth: widthOf(column, rows),
    type: numeric ? "rightAligned" : undefined,
    context: column,
    pinned: column.pinned,
    editable: column.editable,
    cellEditor: column.choices ? "agSelectCellEditor" : "agTextCellEditor",
    cellEditorParams: { values: column.choices },
    cellStyle:
      column.shadeOf &&
      (({ data }) => ({ backgroundColor: `rgb(92 124 250 / ${data ? 0.5 * column.shadeOf!(data) : 0})` })),
    cellDataType: false,
    filter: numeric ? "agNumberColumnFilter" : "agTextColumnFilter",
    comparator: numeric ? undefined : (a, b) => naturalOrder.compare(String(a ?? ""), String(b ?? "")),
    valueGetter: ({ data }) => (data ? column.cellOf(data) : null),
    cellClassRules: { [classes.dimmed]: ({ data }) => (data && column.isDimmed?.(data)) ?? false },
    valueFormatter: ({ value }) => formatCell(value, column),
  };
}
