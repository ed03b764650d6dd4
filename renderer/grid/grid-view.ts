/** Reads and steers what a grid is showing. */
import type {
  CellKeyDownEvent,
  FullWidthCellKeyDownEvent,
  GridApi,
  IRowNode,
  TabToNextCellParams,
} from "ag-grid-community";
import type { GridColumn } from "./columns";

/** In the order on screen. */
export function shownRows<Row>(grid: GridApi<Row>, { onlySelected = false } = {}): Row[] {
  const rows: Row[] = [];
  grid.forEachNodeAfterFilterAndSort((node) => {
    if (!onlySelected || node.isSelected()) rows.push(node.data!);
  });
  return rows;
}

/** In the order on screen: the planner may have dragged them about. */
export function shownColumns<Row>(grid: GridApi<Row>): GridColumn<Row>[] {
  return grid.getAllDisplayedColumns().map((column) => column.getColDef().context as GridColumn<Row>);
}

/** The rows and columns from the focused cell onwards. Without a focus: all columns, and no rows. */
export function fromFocusedCell<Row>(grid: GridApi<Row>): { rows: Row[]; columns: GridColumn<Row>[] } {
  const focused = grid.getFocusedCell();
  if (!focused) return { rows: [], columns: shownColumns(grid) };
  return {
    rows: shownRows(grid).slice(focused.rowIndex),
    columns: shownColumns(grid).slice(grid.getAllDisplayedColumns().indexOf(focused.column)),
  };
}

export function showSelection<Row>(grid: GridApi<Row>, ids: ReadonlySet<string>): void {
  const stale = grid.getSelectedNodes().filter((node) => !ids.has(node.id!));
  const fresh = [...ids]
    .map((id) => grid.getRowNode(id))
    .filter((node): node is IRowNode<Row> => !!node && !node.isSelected());
  if (stale.length > 0) grid.setNodesSelected({ nodes: stale, newValue: false, source: "api" });
  if (fresh.length === 0) return;
  grid.setNodesSelected({ nodes: fresh, newValue: true, source: "api" });
  if (fresh[0].displayed) grid.ensureNodeVisible(fresh[0]);
}

/** The selection follows the arrow keys, so that a planner can step through routes on the map. */
export function followArrowKeys<Row>({
  api,
  event,
}: CellKeyDownEvent<Row> | FullWidthCellKeyDownEvent<Row>): void {
  const { key, shiftKey } = event as KeyboardEvent;
  const focused = api.getFocusedCell();
  if (!focused || (key !== "ArrowUp" && key !== "ArrowDown")) return;
  api.getDisplayedRowAtIndex(focused.rowIndex)?.setSelected(true, !shiftKey, "rowClicked");
}

/** Otherwise Tab would visit every cell of a long table before it reached the next control. The arrow keys move within. */
export function tabOnlyWhileEditing({ editing, nextCellPosition }: TabToNextCellParams) {
  return (editing && nextCellPosition) || false;
}

export function isRearranged<Row>(grid: GridApi<Row>): boolean {
  return grid.isAnyFilterPresent() || grid.getColumnState().some(({ sort }) => sort);
}
