/**
 * By row: the column of the leftmost minimum of a totally monotone matrix, in O(rows + columns) look-ups.
 * Aggarwal, Klawe, Moran, Shor and Wilber, "Geometric applications of a matrix-searching algorithm".
 */
export function rowMinima(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): number[] {
  const best = new Array<number>(rows).fill(0);
  /** Settles the rows step − 1, 2·step − 1, … */
  function settle(step: number, candidates: number[]): void {
    const count = Math.floor(rows / step);
    if (count === 0) return;
    const kept: number[] = [];
    for (const column of candidates) {
      for (let row = kept.length * step - 1; row >= 0; row -= step) {
        if (entry(row, kept[kept.length - 1]) <= entry(row, column)) break;
        kept.pop();
      }
      if (kept.length < count) kept.push(column);
    }
    settle(2 * step, kept);
    for (let row = step - 1, at = 0; row < rows; row += 2 * step) {
      const last = row + step < rows ? best[row + step] : kept[kept.length - 1];
      let least = entry(row, (best[row] = kept[at]));
      while (kept[at] < last) {
        const value = entry(row, kept[++at]);
        if (value < least) [least, best[row]] = [value, kept[at]];
      }
    }
  }
  const all: number[] = [];
  for (let column = 0; column < columns; column++) all.push(column);
  settle(1, all);
  return best;
}
