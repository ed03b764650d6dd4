/** Rows are ordered by a spaced-out integer, so that adding or removing one never renumbers the others. */

import type { ListDiff } from "./row-diff";

const SPACING = 1024;

export function freshPositions(count: number): Float64Array {
  return new Float64Array(count).map((_, index) => (index + 1) * SPACING);
}

/** Kept rows keep their positions and written rows go between them; nothing if some gap is too narrow. */
export function advancePositions(
  before: Float64Array,
  { deleted, written }: ListDiff,
): Float64Array | undefined {
  const positions = new Float64Array(before.length - deleted.length + written.length);
  for (const index of written) positions[index] = NaN;
  let old = 0;
  let passed = 0;
  for (let index = 0; index < positions.length; index++) {
    if (Number.isNaN(positions[index])) continue;
    for (; deleted[passed] === old; passed++) old++;
    positions[index] = before[old++];
  }
  return fillGaps(positions) ? positions : undefined;
}

/** Numbers the NaN entries in place so that the list ascends. */
function fillGaps(positions: Float64Array): boolean {
  for (let start = 0; start < positions.length; start++) {
    if (!Number.isNaN(positions[start])) continue;
    let end = start;
    while (end < positions.length && Number.isNaN(positions[end])) end++;

    const slots = end - start + 1;
    const atEnd = end === positions.length;
    const below = start > 0 ? positions[start - 1] : atEnd ? 0 : positions[end] - slots * SPACING;
    const step = atEnd ? SPACING : Math.floor((positions[end] - below) / slots);
    if (step < 1) return false;
    for (let index = start; index < end; index++) positions[index] = below + (index - start + 1) * step;
    start = end;
  }
  return true;
}
