import { Group, Text, TextInput } from "@mantine/core";
import { useDebouncedValue, useWindowEvent } from "@mantine/hooks";
import { IconClipboard, IconCopy, IconDownload, IconFilter } from "@tabler/icons-react";
import type { GridApi, RowSelectionOptions } from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { mapInSteps, paced } from "../../model/steps";
import { counted } from "../../model/units";
import { columnHeading } from "../../model/view";
import { attempt } from "../app/bridge";
import { isTyping } from "../app/focus";
import { showNotice, showSaved } from "../app/notices";
import { IconButton } from "../ui/IconButton";
import { fromClipboardText, toClipboardText } from "./clipboard";
import { columnDefinition, widthOf, type GridColumn } from "./columns";
import { useFedRows } from "./feed-rows";
import {
  followArrowKeys,
  fromFocusedCell,
  isRearranged,
  showSelection,
  shownColumns,
  shownRows,
  tabOnlyWhileEditing,
} from "./grid-view";
import classes from "./grid.module.css";
import { gridTheme } from "./setup";

export interface GridEditing<Row> {
  /** Text entered in a cell goes to that column of every selected row, if the cell's row is among them. */
  setCells(rows: Row[], column: GridColumn<Row>, text: string): unknown;
  paste(cells: string[][], target: { rows: Row[]; columns: GridColumn<Row>[] }): unknown;
}

interface DataGridProps<Row> {
  title: string;
  columns: readonly GridColumn<Row>[];
  rows: Row[];
  /** What cells read beyond their own row. They are read, sorted and filtered again when it changes. */
  source?: unknown;
  idOf(row: Row): string;
  selectedIds: ReadonlySet<string>;
  /** Called for the planner's own clicks and keys, not when `selectedIds` changes. */
  onSelect(rows: Row[]): void;
  editing?: GridEditing<Row>;
  /** Further controls for the bar above the table. */
  tools?: ReactNode;
  /** A line between the bar and the table that says how to read it. */
  caption?: string;
  /** Covers the table while it has no rows. */
  empty?: ReactNode;
}

const ROW_SELECTION: RowSelectionOptions = {
  mode: "multiRow",
  checkboxes: false,
  headerCheckbox: false,
  enableClickSelection: true,
  selectAll: "filtered",
};

function cellsOf<Row>(rows: readonly Row[], columns: readonly GridColumn<Row>[]) {
  return rows.map((row) => columns.map((column) => column.cellOf(row)));
}

function withHeadings<Row>(rows: readonly Row[], columns: readonly GridColumn<Row>[]): string {
  return toClipboardText([columns.map(columnHeading), ...cellsOf(rows, columns)]);
}

/** Every table in the window: sorted, filtered, selected, copied and exported in the same way. */
export function DataGrid<Row>({
  title,
  columns,
  rows,
  source,
  idOf,
  selectedIds,
  onSelect,
  editing,
  tools,
  caption,
  empty,
}: DataGridProps<Row>) {
  const body = useRef<HTMLDivElement>(null);
  const [grid, setGrid] = useState<GridApi<Row>>();
  const [filter, setFilter] = useState("");
  const [settledFilter] = useDebouncedValue(filter, 150);
  const [firstRows] = useState(rows);
  const definitions = useMemo(
    () => columns.map((column) => columnDefinition(column, firstRows)),
    [columns, firstRows],
  );
  const getRowId = useCallback(({ data }: { data: Row }) => idOf(data), [idOf]);

  const fedRows = useFedRows(grid, rows, idOf);
  const hasAllRows = fedRows === rows;

  useEffect(() => {
    if (grid && !grid.isDestroyed()) showSelection(grid, selectedIds);
  }, [grid, selectedIds, fedRows]);
  // A cell may show something of another item, such as the name of a link's end.
  useEffect(() => {
    if (grid && !grid.isDestroyed()) grid.refreshCells();
  }, [grid, columns, rows, source]);

  const sortedFor = useRef(source);
  useEffect(() => {
    if (!grid || grid.isDestroyed() || sortedFor.current === source) return;
    sortedFor.current = source;
    if (isRearranged(grid)) grid.refreshClientSideRowModel("filter");
  }, [grid, source]);

  const isMeasured = useRef(firstRows.length > 0);
  useEffect(() => {
    if (!grid || isMeasured.current || rows.length === 0) return;
    isMeasured.current = true;
    grid.setColumnWidths(columns.map((column) => ({ key: column.id, newWidth: widthOf(column, rows) })));
  }, [grid, columns, rows]);

  function rowsMeantBy(row: Row): Row[] {
    return grid!.getRowNode(idOf(row))?.isSelected() ? shownRows(grid!, { onlySelected: true }) : [row];
  }

  function paste(text: string) {
    const [cells, target] = [fromClipboardText(text), fromFocusedCell(grid!)];
    const isOneCell = cells.length === 1 && cells[0].length === 1 && target.rows.length > 0;
    if (isOneCell && target.columns[0].editable)
      editing?.setCells(rowsMeantBy(target.rows[0]), target.columns[0], cells[0][0]);
    else editing?.paste(cells, target);
  }

  const hasFocus = () => grid && body.current!.contains(document.activeElement) && !isTyping();
  useWindowEvent("copy", (event) => {
    if (!hasFocus()) return;
    const [selected, focused] = [shownRows(grid!, { onlySelected: true }), fromFocusedCell(grid!)];
    const oneCell = toClipboardText(cellsOf(focused.rows.slice(0, 1), focused.columns.slice(0, 1)));
    event.clipboardData?.setData(
      "text/plain",
      selected.length > 1 ? withHeadings(selected, shownColumns(grid!)) : oneCell,
    );
    event.preventDefault();
  });
  useWindowEvent("paste", (event) => {
    if (hasFocus() && event.clipboardData) paste(event.clipboardData.getData("text/plain"));
  });

  async function copyTable() {
    const copied = shownRows(grid!);
    await navigator.clipboard.writeText(withHeadings(copied, shownColumns(grid!)));
    showNotice(`Copied ${counted(copied.length, "row")}, with headings.`);
  }

  async function exportTable() {
    const shown = shownColumns(grid!);
    const headings = shown.map(({ label, kind, unit }) => ({ label, kind, unit }));
    const rows = await paced(
      mapInSteps(shownRows(grid!), (row) => shown.map((column) => column.cellOf(row))),
    );
    const table = { title, columns: headings, rows };
    showSaved(await attempt("Could not export the table", "table.export", table));
  }

  return (
    <section className={classes.frame} aria-label={`${title} table`}>
      <Group gap={4} wrap="nowrap" className={classes.bar}>
        <TextInput
          w={170}
          type="search"
          aria-label={`Filter ${title.toLowerCase()}`}
          placeholder="Filter"
          leftSection={<IconFilter size={13} />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
        />
        <Group gap={6} ml={6} wrap="nowrap" flex={1} miw={0}>
          {tools}
        </Group>
        {editing && (
          <IconButton
            icon={IconClipboard}
            label="Paste cells"
            disabled={!grid}
            onClick={async () => paste(await navigator.clipboard.readText())}
          />
        )}
        <IconButton icon={IconCopy} label="Copy this table" disabled={!hasAllRows} onClick={copyTable} />
        <IconButton
          icon={IconDownload}
          label="Export this table"
          disabled={!hasAllRows}
          onClick={exportTable}
        />
      </Group>
      {caption && (
        <Text size="xs" c="dimmed" className={classes.bar}>
          {caption}
        </Text>
      )}
      <div ref={body} className={classes.grid} tabIndex={-1}>
        <AgGridReact<Row>
          theme={gridTheme}
          columnDefs={definitions}
          loading={false}
          deltaSort
          getRowId={getRowId}
          rowSelection={ROW_SELECTION}
          quickFilterText={settledFilter}
          animateRows={false}
          maintainColumnOrder
          readOnlyEdit
          stopEditingWhenCellsLoseFocus
          suppressNoRowsOverlay={Boolean(empty)}
          onGridReady={({ api }) => setGrid(api)}
          tabToNextCell={tabOnlyWhileEditing}
          tabToNextHeader={() => false}
          onCellKeyDown={followArrowKeys}
          onCellEditRequest={({ data, colDef, newValue }) =>
            editing?.setCells(rowsMeantBy(data), colDef.context, String(newValue ?? ""))
          }
          onSelectionChanged={({ api, source }) => {
            if (source !== "api" && source !== "rowDataChanged") onSelect(api.getSelectedRows());
          }}
        />
        {rows.length === 0 && empty && <div className={classes.empty}>{empty}</div>}
      </div>
    </section>
  );
}
