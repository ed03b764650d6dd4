/** Time grids, and the rules by which a program on one charges for waiting. */
import type { BoundRule, Step } from "./details";
import type { Backlog } from "./read";

/** Rising hours from 0 to the deadline, with every change of the data among them. */
export type Grid = readonly number[];

export type Rule = BoundRule | "trapezoid";

/** An interval's charge: weights on the holding rates at the ends of steps. */
export type Terms = [step: number, weight: number][];

const REFINED_SHARE = 0.85;

const gridOf = (hours: readonly number[]): Grid => [...new Set(hours)].sort((a, b) => a - b);

export const coarsestGrid = ({ changes, deadline }: Backlog): Grid => [...changes, deadline];

const middleOf = (grid: Grid, interval: number) => (grid[interval] + grid[interval + 1]) / 2;

/** The steps of the time-expanded network and, by interval of the grid, its charge under `rule` and its trapezoid. */
export function expand(grid: Grid, changes: readonly number[], rule: Rule) {
  const [steps, charges, trapezoids]: [Step[], Terms[], Terms[]] = [[], [], []];
  const isChange = new Set(changes);
  grid.slice(1).forEach((end, interval) => {
    const [start, middle] = [grid[interval], middleOf(grid, interval)];
    const length = end - start;
    if (isChange.has(start)) steps.push({ start, end: start });
    const before = steps.length - 1;
    if (rule === "midpoint") steps.push({ start, end: middle }, { start: middle, end });
    else steps.push({ start, end });
    const after = steps.length - 1;
    const trapezoid: Terms = [
      [before, length / 2],
      [after, length / 2],
    ];
    trapezoids.push(trapezoid);
    if (rule === "trapezoid") charges.push(trapezoid);
    else if (rule === "midpoint") charges.push([[after - 1, length]]);
    else if (rule === "step" || interval + 2 === grid.length) charges.push([[after, length]]);
    else {
      const triangle = length ** 2 / (2 * (grid[interval + 2] - end));
      charges.push([
        [after, length + triangle],
        [after + 1, -triangle],
      ]);
    }
  });
  return { steps, charges, trapezoids };
}

/** Two sets of `perSet` intervals of length `first`, then sets of twice the length before, short of `span`. */
function doublingOffsets(first: number, perSet: number, span: number): number[] {
  const offsets: number[] = [];
  for (let at = first, count = 1; at < span * (1 - 1e-6); count++) {
    offsets.push(at);
    at += first * 2 ** Math.max(0, Math.floor(count / perSet) - 1);
  }
  return offsets;
}

/** The best schedule on it costs at most (1 + tolerance) × the optimum + allowance (Theorems 4.2 and 5.1). */
export function doublingGrid(backlog: Backlog, tolerance: number, allowance: number): Grid {
  const { transfers, stores, changes, deadline, totalTb, shortestInterval } = backlog;
  // A set has 1/(2ε) intervals, and the factor is 1 + 8ε².
  const perSet = Math.ceil(Math.sqrt(2 / tolerance));
  const storagePrice = (site: string) =>
    stores.reduce((sum, row) => sum + (row.site === site ? row.price : 0), 0);
  if (changes.length === 1) {
    const rate = transfers.reduce(
      (sum, { tb, waiting, from }) => sum + tb * (waiting + storagePrice(from)),
      0,
    );
    const first = Math.max(shortestInterval, (2 * allowance) / rate);
    return [0, ...doublingOffsets(first, perSet, deadline), deadline];
  }
  const dearest =
    Math.max(...transfers.map(({ waiting }) => waiting)) +
    Math.max(0, ...stores.map(({ site }) => storagePrice(site)));
  const first = Math.max(shortestInterval, allowance / (changes.length * dearest * totalTb));
  return gridOf(
    changes.flatMap((start, piece) => {
      const end = changes[piece + 1] ?? deadline;
      const offsets = doublingOffsets(first, perSet, (end - start) / 2);
      return [start, (start + end) / 2, end, ...offsets.flatMap((offset) => [start + offset, end - offset])];
    }),
  );
}

/** Halves the intervals with the largest gaps, until they make up most of the whole gap; with no gaps, all. */
export function refine(grid: Grid, gaps: readonly number[] | null, shortest: number): Grid {
  let chosen = [...grid.keys()].filter((interval) => grid[interval + 1] - grid[interval] > 2 * shortest);
  let left = REFINED_SHARE * chosen.reduce((sum, interval) => sum + (gaps?.[interval] ?? 0), 0);
  if (gaps && left > 0)
    chosen = chosen
      .sort((one, other) => gaps[other] - gaps[one])
      .filter((interval) => {
        const isNeeded = left > 0;
        left -= gaps[interval];
        return isNeeded;
      });
  return gridOf([...grid, ...chosen.map((interval) => middleOf(grid, interval))]);
}

/**
 * Drops the breakpoints at which the holding rate bends least. Averaging the flows across one adds the triangle
 * under its chord to the cost, and the triangles stay within `budget`. `rates` are by step.
 */
export function coarsen(
  steps: readonly Step[],
  rates: readonly number[],
  changes: readonly number[],
  budget: number,
): Grid {
  const isChange = new Set(changes);
  const points = steps.map(({ end }, step) => ({ hour: end, rate: rates[step] }));
  for (let left = budget; ;) {
    let [cheapest, least] = [-1, Infinity];
    for (let at = 1; at + 1 < points.length; at++) {
      const [before, point, after] = [points[at - 1], points[at], points[at + 1]];
      if (isChange.has(point.hour)) continue;
      const rise =
        ((before.rate - point.rate) * (after.hour - point.hour) +
          (after.rate - point.rate) * (point.hour - before.hour)) /
        2;
      if (rise < least) [cheapest, least] = [at, rise];
    }
    if (least > left) return gridOf(points.map(({ hour }) => hour));
    left -= Math.max(0, least);
    points.splice(cheapest, 1);
  }
}
