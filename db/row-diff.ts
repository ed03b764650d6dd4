import { isDeepStrictEqual } from "node:util";
import type { Change, ListChange } from "../model/change";
import { LISTS, type List, type Network } from "../model/network";
import { forEachInSteps, type Steps } from "../model/steps";

/** The rows to delete, as ascending indices into the old list, and to write, as indices into the new one. */
export interface ListDiff {
  deleted: number[];
  written: number[];
}

export type RowDiff = Partial<Record<List, ListDiff>>;

type Identified = { id: string };

/** What a change did to each list that it touched, given its inverse. */
export function diffRows(before: Network, after: Network, inverse: Change): RowDiff {
  const diff: RowDiff = {};
  for (const collection of LISTS) {
    const undo = inverse[collection];
    if (undo) diff[collection] = diffList(before[collection], after[collection], undo);
  }
  return diff;
}

// Untouched items keep their identity, so a long list costs one pointer comparison an item.
function diffList(
  before: readonly Identified[],
  after: readonly Identified[],
  undo: ListChange<Identified>,
): ListDiff {
  const gone = new Set([...(undo.put ?? []), ...(undo.insert ?? []).map(({ item }) => item)]);
  const diff: ListDiff = { deleted: [], written: [] };
  let old = 0;
  for (let index = 0; index < after.length; index++) {
    while (before[old] !== after[index] && gone.has(before[old])) diff.deleted.push(old++);
    if (before[old] === after[index]) old++;
    else diff.written.push(index);
  }
  while (old < before.length) diff.deleted.push(old++);
  return diff;
}

/** `wanted`, with each list that equals the present one replaced by it, so that it is not written and drawn again. */
export function* withEqualListsOf(present: Network, wanted: Network): Steps<Network> {
  const merged = { ...wanted };
  for (const list of LISTS) {
    let isEqual = present[list].length === wanted[list].length;
    yield* forEachInSteps<object>(present[list], (item, index) => {
      isEqual &&= isDeepStrictEqual(item, wanted[list][index]);
    });
    if (isEqual) Object.assign(merged, { [list]: present[list] });
  }
  return merged;
}
