/** Rows are ordered by a spaced-out integer, so that adding or removing one never renumbers the others. */

const SPACING = 1024;

export function freshPositions(count: number): number[] {
  return Array.from({ length: count }, (_, index) => (index + 1) * SPACING);
}

/** Numbers the NaN entries in place so that the list ascends. False if some gap is too narrow for that. */
export function fillPositions(positions: number[]): boolean {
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
