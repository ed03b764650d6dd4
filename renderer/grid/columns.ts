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
  /** Shown in an empty cell, but neither copied nor exported. */
  whenEmpty?: string;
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
const MAX_WIDTH_PX = 460;
/** A longer heading takes two lines. */
const MAX_HEADING_PX = 105;

function textWidthPx(text: string): number {
  return 6.7 * text.length + 2.2 * (text.match(/\p{Lu}|[mw]/gu)?.length ?? 0);
}

function headingWidthPx(heading: string): number {
  if (textWidthPx(heading) <= MAX_HEADING_PX) return textWidthPx(heading);
  const words = heading.split(" ");
  const widthIfBrokenAt = (at: number) =>
    Math.max(textWidthPx(words.slice(0, at).join(" ")), textWidthPx(words.slice(at).join(" ")));
  return Math.min(...words.map((_, at) => widthIfBrokenAt(at)));
}

/** Wide enough for the heading and a spread of the rows; measuring them all would stall a large table. */
export function widthOf<Row>(column: GridColumn<Row>, rows: readonly Row[]): number {
  let width = headingWidthPx(columnHeading(column)) + 30;
  const stride = Math.ceil(rows.length / ROWS_MEASURED);
  for (let index = 0; index < rows.length; index += stride)
    width = Math.max(width, textWidthPx(shownText(column.cellOf(rows[index]), column)) + 28);
  return Math.ceil(Math.min(width, MAX_WIDTH_PX));
}

function shownText<Row>(cell: Cell | undefined, column: GridColumn<Row>): string {
  return formatCell(cell, column) || (column.whenEmpty ?? "");
}

const collator = new Intl.Collator("en", { numeric: true });

/** "L2" sorts before "L10", and "Łódź" between them and "Lyon". */
const naturalOrder = (a: Cell | undefined, b: Cell | undefined) =>
  a === b ? 0 : collator.compare(String(a ?? ""), String(b ?? ""));

export function columnDefinition<Row>(column: GridColumn<Row>, rows: readonly Row[]): ColDef<Row, Cell> {
  const numeric = column.kind === "number";
  const heading = columnHeading(column);
  const wraps = headingWidthPx(heading) < textWidthPx(heading);
  return {
    colId: column.id,
    headerName: heading,
    wrapHeaderText: wraps,
    autoHeaderHeight: wraps,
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
    comparator: numeric ? undefined : naturalOrder,
    valueGetter: ({ data }) => (data ? column.cellOf(data) : null),
    cellClassRules: { [classes.dimmed]: ({ data }) => (data && column.isDimmed?.(data)) ?? false },
    valueFormatter: ({ value }) => shownText(value, column),
  };
}
