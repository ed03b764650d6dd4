import { Group, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconDownload, IconFilter } from "@tabler/icons-react";
import type {
  CellKeyDownEvent,
  FullWidthCellKeyDownEvent,
  GridApi,
  IRowNode,
  RowSelectionOptions,
} from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { useCallback, useEffect, useMemo, useState, type ReactNode } from "react";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { IconButton } from "../ui/IconButton";
import { columnDefinition, type GridColumn } from "./columns";
import classes from "./grid.module.css";
import { gridTheme } from "./setup";

interface DataGridProps<Row> {
  title: string;
  columns: readonly GridColumn<Row>[];
  rows: Row[];
  idOf(row: Row): string;
  selectedIds: ReadonlySet<string>;
  /** Called for the planner's own clicks and keys, not when `selectedIds` changes. */
  onSelect(rows: Row[]): void;
  /** Further controls for the bar above the table. */
  tools?: ReactNode;
}

const ROW_SELECTION: RowSelectionOptions = {
  mode: "multiRow",
  checkboxes: false,
  headerCheckbox: false,
  enableClickSelection: true,
  selectAll: "filtered",
};

function shownRows<Row>(grid: GridApi<Row>): Row[] {
  const rows: Row[] = [];
  grid.forEachNodeAfterFilterAndSort((node) => rows.push(node.data!));
  return rows;
}

function showSelection<Row>(grid: GridApi<Row>, ids: ReadonlySet<string>): void {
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
function followArrowKeys<Row>({ api, event }: CellKeyDownEvent<Row> | FullWidthCellKeyDownEvent<Row>): void {
  const { key, shiftKey } = event as KeyboardEvent;
  const focused = api.getFocusedCell();
  if (!focused || (key !== "ArrowUp" && key !== "ArrowDown")) return;
  api.getDisplayedRowAtIndex(focused.rowIndex)?.setSelected(true, !shiftKey, "rowClicked");
}

/** Every table in the window: sorted, filtered, selected and exported in the same way. */
export function DataGrid<Row>({
  title,
  columns,
  rows,
  idOf,
  selectedIds,
  onSelect,
  tools,
}: DataGridProps<Row>) {
  const [grid, setGrid] = useState<GridApi<Row>>();
  const [filter, setFilter] = useState("");
  const [settledFilter] = useDebouncedValue(filter, 150);
  const [firstRows] = useState(rows);
  const definitions = useMemo(
    () => columns.map((column) => columnDefinition(column, firstRows)),
    [columns, firstRows],
  );
  const getRowId = useCallback(({ data }: { data: Row }) => idOf(data), [idOf]);

  useEffect(() => {
    if (grid && !grid.isDestroyed()) showSelection(grid, selectedIds);
  }, [grid, selectedIds, rows]);

  async function exportTable() {
    const table = {
      title,
      columns: columns.map(({ label, kind, unit }) => ({ label, kind, unit })),
      rows: shownRows(grid!).map((row) => columns.map((column) => column.cellOf(row))),
    };
    showSaved(await attempt("Could not export the table", "table.export", table));
  }

  return (
    <section className={classes.frame} aria-label={`${title} table`}>
      <Group gap={6} wrap="nowrap" className={classes.bar}>
        <TextInput
          w={190}
          type="search"
          aria-label={`Filter ${title.toLowerCase()}`}
          placeholder="Filter"
          leftSection={<IconFilter size={13} />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
        />
        <Group gap={6} wrap="nowrap" flex={1}>
          {tools}
        </Group>
        <IconButton icon={IconDownload} label="Export this table" disabled={!grid} onClick={exportTable} />
      </Group>
      <div className={classes.grid}>
        <AgGridReact<Row>
          theme={gridTheme}
          columnDefs={definitions}
          rowData={rows}
          getRowId={getRowId}
          rowSelection={ROW_SELECTION}
          quickFilterText={settledFilter}
          animateRows={false}
          onGridReady={({ api }) => setGrid(api)}
          onCellKeyDown={followArrowKeys}
          onSelectionChanged={({ api, source }) => {
            if (source !== "api" && source !== "rowDataChanged") onSelect(api.getSelectedRows());
          }}
        />
      </div>
    </section>
  );
}
