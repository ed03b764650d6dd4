import { Checkbox } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { COLLECTIONS, type Network } from "../../model/network";
import { columnHeading, type Column, type Row, type Table } from "../../model/view";
import { replayFailure } from "../failures/replay";
import { formatCell, type GridColumn } from "../grid/columns";
import { DataGrid } from "../grid/DataGrid";
import {
  select,
  selectionSize,
  touches,
  useSelection,
  type Choice,
  type Selection,
} from "../selection/store";
import { Empty } from "../ui/Empty";

type NumberedRow = Row & { id: string };

const idOf = (row: NumberedRow) => row.id;
const MOST_ROUTES_DRAWN = 200;

function mergedFocus(rows: readonly Row[]): Choice {
  const focus: Choice = {
    lightpaths: rows.flatMap((row) => row.focus?.lightpath ?? []),
    routes: rows.slice(0, MOST_ROUTES_DRAWN).flatMap((row) => row.focus?.routes ?? []),
  };
  for (const collection of COLLECTIONS)
    focus[collection] = rows.flatMap((row) => row.focus?.[collection] ?? []);
  return focus;
}

/** A table of a result. What is selected elsewhere is marked in it, and it can be narrowed to those rows. */
export function ResultTable({ table, network }: { table: Table; network: Network }) {
  const origin = `result-${table.id}`;
  const selection = useSelection();
  const [ownIds, setOwnIds] = useState<ReadonlySet<string>>();
  const [narrowedTo, setNarrowedTo] = useState<Selection>();
  if (narrowedTo && selection.origin !== origin && selection !== narrowedTo)
    setNarrowedTo(selectionSize(selection) > 0 ? selection : undefined);

  const allRows = useMemo(
    () =>
      table.rows.map(({ cells, focus, chart }, index): NumberedRow => ({
        cells,
        focus,
        chart,
        id: String(index),
      })),
    [table],
  );
  // Each live answer brings equal columns anew, and the grid would lay them all out again.
  const columnsJson = JSON.stringify(table.columns);
  const columns = useMemo(
    () =>
      (JSON.parse(columnsJson) as Column[]).map((column, index): GridColumn<NumberedRow> => ({
        ...column,
        id: String(index),
        cellOf: (row) => row.cells[index],
      })),
    [columnsJson],
  );
  const rows = useMemo(
    () => (narrowedTo ? allRows.filter((row) => touches(row.focus, narrowedTo, network)) : allRows),
    [allRows, narrowedTo, network],
  );
  const selectedIds = useMemo(() => {
    if (selection.origin === origin && ownIds) return ownIds;
    const isIdle = selectionSize(selection) + selection.lightpaths.length === 0;
    return new Set(
      narrowedTo || isIdle ? [] : rows.filter((row) => touches(row.focus, selection, network)).map(idOf),
    );
  }, [selection, origin, ownIds, narrowedTo, rows, network]);

  function selectRows(chosen: NumberedRow[]) {
    const factsOf = ({ cells }: Row) =>
      table.columns.map((column, index): [string, string] => [
        columnHeading(column),
        formatCell(cells[index], column),
      ]);
    const replay = chosen.length === 1 && chosen[0].focus?.replay;
    setOwnIds(new Set(chosen.map(idOf)));
    if (replay) {
      select({}, origin);
      return replayFailure(replay);
    }
    select(
      mergedFocus(chosen),
      origin,
      chosen.length === 1
        ? { title: table.title, facts: factsOf(chosen[0]), chart: table.rowCharts?.[chosen[0].chart ?? -1] }
        : undefined,
    );
  }

  return (
    <DataGrid
      title={table.title}
      columns={columns}
      rows={rows}
      idOf={idOf}
      selectedIds={selectedIds}
      onSelect={selectRows}
      empty={<Empty icon={IconCircleCheck} title={(!narrowedTo && table.empty) || "Nothing to list"} />}
      tools={
        <Checkbox
          ml={6}
          label="Only what touches the selection"
          disabled={!narrowedTo && selectionSize(selection) === 0}
          checked={narrowedTo !== undefined}
          onChange={(event) => setNarrowedTo(event.currentTarget.checked ? selection : undefined)}
        />
      }
    />
  );
}
