/** Hands a grid its rows without making it go through all of them in one task. */
import type { GridApi } from "ag-grid-community";
import { useEffect, useRef, useState } from "react";
import { differingMiddle, replacedInPlace } from "../../model/change";
import { nextTask } from "../../model/steps";
import { isRearranged } from "./grid-view";

const FIRST_ROWS = 2000;
const ROWS_PER_TASK = 5000;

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
      if (passDifference(grid, held.current, rows, idOf)) held.current = rows.slice();
      else {
        while (held.current.length > FIRST_ROWS) {
          if (!(await isStillWanted())) return;
          grid.applyTransaction({
            remove: held.current.splice(Math.max(FIRST_ROWS, held.current.length - ROWS_PER_TASK)),
          });
        }
        held.current = rows.slice(0, FIRST_ROWS);
        grid.setGridOption("rowData", held.current.slice());
      }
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

/** Passes on a small difference alone, so that the grid keeps its place, its selection and an open editor. */
function passDifference<Row>(
  grid: GridApi<Row>,
  before: Row[],
  after: Row[],
  idOf: (row: Row) => string,
): boolean {
  if (before.length === 0) return false;
  const update = replacedInPlace(before, after, idOf, ROWS_PER_TASK);
  if (update) {
    // A transaction sorts, filters and places every row again, which is needless while they are in their own order.
    if (isRearranged(grid) && update.length > 0) grid.applyTransaction({ update });
    else for (const row of update) grid.getRowNode(idOf(row))?.updateData(row);
    return true;
  }
  const { index, removed, added } = differingMiddle(before, after);
  const isOneBlock = removed.length === 0 || added.length === 0;
  if (isOneBlock && removed.length + added.length <= ROWS_PER_TASK)
    grid.applyTransaction({ remove: removed, add: added, addIndex: index });
  else if (sharesMost(before, after)) grid.setGridOption("rowData", after);
  else return false;
  return true;
}

/** An edit leaves most rows the same objects; an import or another result leaves none. */
function sharesMost<Row>(before: Row[], after: Row[]): boolean {
  const known = new Set(before);
  return (
    Math.abs(after.length - before.length) < ROWS_PER_TASK &&
    after.filter((row) => !known.has(row)).length < Math.min(ROWS_PER_TASK, after.length)
  );
}
