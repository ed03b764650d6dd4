/** Hands a grid its rows without making it go through all of them in one task. */
import type { GridApi } from "ag-grid-community";
import { useEffect, useRef, useState } from "react";
import { replacedInPlace } from "../../model/change";
import { nextTask } from "../../model/steps";

const ROWS_PER_TASK = 10_000;

/** Returns the rows once the grid has them all. */
export function useFedRows<Row>(grid: GridApi<Row> | undefined, rows: Row[], idOf: (row: Row) => string) {
  const held = useRef<Row[]>([]);
  const [fed, setFed] = useState<Row[]>();

  useEffect(() => {
    if (!grid || grid.isDestroyed()) return undefined;
    let isWanted = true;
    const update = rows.length === 0 ? undefined : replacedInPlace(held.current, rows, idOf, ROWS_PER_TASK);
    if (update?.length) updateRows(grid, update, idOf);
    // With the rest already there, the grid keeps its place, its selection and an open editor.
    const firstCount = update || sharesMost(held.current, rows) ? rows.length : ROWS_PER_TASK;
    held.current = rows.slice(0, firstCount);
    if (!update) grid.setGridOption("rowData", held.current);

    void (async () => {
      while (held.current.length < rows.length) {
        await nextTask();
        if (!isWanted || grid.isDestroyed()) return;
        const add = rows.slice(held.current.length, held.current.length + ROWS_PER_TASK);
        grid.applyTransaction({ add });
        held.current = held.current.concat(add);
      }
      setFed(rows);
    })();
    return () => void (isWanted = false);
  }, [grid, rows, idOf]);
  return fed;
}

/** A transaction sorts, filters and places every row again, which is needless while rows are in their own order. */
function updateRows<Row>(grid: GridApi<Row>, update: Row[], idOf: (row: Row) => string): void {
  const isRearranged = grid.isAnyFilterPresent() || grid.getColumnState().some(({ sort }) => sort);
  if (isRearranged) grid.applyTransaction({ update });
  else for (const row of update) grid.getRowNode(idOf(row))?.updateData(row);
}

/** Judged by the ends of the lists, where an edit leaves the same objects and an import does not. */
function sharesMost<Row>(before: Row[], after: Row[]): boolean {
  return (
    after.length - before.length < ROWS_PER_TASK && (before[0] === after[0] || before.at(-1) === after.at(-1))
  );
}
