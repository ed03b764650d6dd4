/** What the design search needs to know of a scheme's master problem. */
import type { Column, Row } from "../../lp/program";
import { fixedRoutes, loadsOf, type Copies, type CycleProblem, type Design, type Route } from "./design";
import type { Clock } from "./exact-search";

/** A column: a route or a cycle, whatever its number of channels or copies. */
export type Item = Omit<Route, "channels"> | Omit<Copies, "copies">;

export interface Master {
  readonly problem: CycleProblem;
  /** The first rows are `capacityRows`. */
  readonly rows: readonly Row[];
  /** The cost of working routes that no column stands for. */
  readonly fixedCost: number;
  columnOf(item: Item): Column;
  /** Improving columns. Finding none proves nothing. */
  price(duals: Float64Array, clock: Clock): Item[];
  /** Improving columns; none if it is proven that there are none; null if the search did not finish. */
  priceExactly(duals: Float64Array, clock: Clock): Promise<Item[] | null>;
  /** A bound on the total cost, provided that no cycle improves at these duals. */
  boundAt(duals: Float64Array): number;
  /** A bound that needs no exact pricing. */
  relaxedBound(clock: Clock): Promise<number>;
  /** About `count` columns of least reduced cost. All others have a reduced cost of `threshold` or more. */
  nearest?(duals: Float64Array, count: number, gap: number): { items: Item[]; threshold: number };
  /** Makes it whole where that is asked for, and adds the cycles that it lacks. It may exceed the capacities. */
  complete(design: Design): Design;
}

/** By link: the channels left by fixed routes. */
export function capacityRows(problem: CycleProblem): Row[] {
  const loads = loadsOf(problem, { routes: problem.joint ? [] : fixedRoutes(problem) });
  return Array.from(loads, (load, link) => ({ upper: problem.capacities[link] - load }));
}

/** By link: its cost, plus the price of its capacity. */
export function rentsAt({ space }: CycleProblem, duals: Float64Array): Float64Array {
  return space.costs.map((cost, link) => cost + Math.max(0, -duals[link]));
}

export function capacityValue({ capacities }: CycleProblem, duals: Float64Array): number {
  return capacities.reduce(
    (sum, channels, link) => sum + (duals[link] < 0 && channels < Infinity ? -duals[link] * channels : 0),
    0,
  );
}

export function meanCost({ space: { costs } }: CycleProblem): number {
  return costs.reduce((sum, cost) => sum + cost, 0) / costs.length || 1;
}

/** Reduced costs closer to 0 are rounding noise. */
export function toleranceOf(problem: CycleProblem): number {
  return 1e-6 * meanCost(problem);
}

export function lowest<Value>(
  values: readonly Value[],
  count: number,
  score: (value: Value) => number,
): Value[] {
  return values
    .map((value) => ({ value, score: score(value) }))
    .sort((one, other) => one.score - other.score)
    .slice(0, count)
    .map(({ value }) => value);
}

/** Very dear extra channels, which keep the master feasible until its cycles fit. */
export function overflowColumns(problem: CycleProblem): Column[] {
  const cost = 1e4 * meanCost(problem) * problem.capacities.length;
  return [...problem.capacities].flatMap((channels, link) =>
    channels < Infinity ? [{ cost, indices: [link], values: [-1] }] : [],
  );
}
