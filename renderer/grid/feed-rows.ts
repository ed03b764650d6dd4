/** Hands a grid its rows without making it go through all of them in one task. */
import type { GridApi } from "ag-grid-community";
import { useEffect, useRef, useState } from "react";
import { replacedInPlace } from "../../model/change";
import { nextTask } from "../../model/steps";

const FIRST_ROWS = 2000;
const ROWS_PER_TASK = 10_000;

/** Returns the rows once the grid has them all. */
export function useFedRows<Row>(grid: GridApi<Row> | undefined, rows: Row[], idOf: (row: Row) => string) {
  const held = useRef<Row[]>([]);
  const [fed, setFed] = useState<Row[]>();

  useEffect(() => {
    if (!grid || grid.isDestroyed()) return undefined;
    let isWanted = true;

    /** False once other rows have come. */
    async function isStillWanted(): Promise<boolean> {
      await nextTask();
      return isWanted && !grid!.isDestroyed();
    }

    async function feed(grid: GridApi<Row>): Promise<void> {
      const update = rows.length === 0 ? undefined : replacedInPlace(held.current, rows, idOf, ROWS_PER_TASK);
      // With the rest already there, the grid keeps its place, its selection and an open editor.
      const isEdit = update !== undefined || sharesMost(held.current, rows);
      while (!isEdit && held.current.length > ROWS_PER_TASK) {
        if (!(await isStillWanted())) return;
        grid.applyTransaction({ remove: held.current.splice(-ROWS_PER_TASK) });
      }
      held.current = rows.slice(0, isEdit ? rows.length : FIRST_ROWS);
      if (update) updateRows(grid, update, idOf);
      else grid.setGridOption("rowData", held.current.slice());
      while (held.current.length < rows.length) {
        if (!(await isStillWanted())) return;
        const add = rows.slice(held.current.length, held.current.length + ROWS_PER_TASK);
        grid.applyTransaction({ add });
        held.current = held.current.concat(add);
      }
      setFed(rows);
    }

    void feed(grid);
    return () => void (isWanted = false);
  }, [grid, rows, idOf]);
  return fed;
}

/** A transaction sorts, filters and places every row again, which is needless while rows are in their own order. */
function updateRows<Row>(grid: GridApi<Row>, update: Row[], idOf: (row: Row) => string): void {
  if (update.length === 0) return;
  const isRearranged = grid.isAnyFilterPresent() || grid.getColumnState().some(({ sort }) => sort);
  if (isRearranged) grid.applyTransaction({ update });
  else for (const row of update) grid.getRowNode(idOf(row))?.updateData(row);
}

/** Judged by the ends of the lists, where an edit leaves the same objects and an import does not. */
function sharesMost<Row>(before: Row[], after: Row[]): boolean {
  return (
    Math.abs(after.length - before.length) < ROWS_PER_TASK &&
    (before[0] === after[0] || before.at(-1) === after.at(-1))
  );
}
