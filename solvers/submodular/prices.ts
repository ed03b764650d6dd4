import { nodesUpTo } from "./oracle";
import { integerBoundary, type FlowProblem } from "./problem";

/** prices[to] may be at most prices[from] + length. */
export type PriceLimit = [from: number, to: number, length: number];

/** The highest prices of at most 0 within the limits, by Bellman–Ford. Null if the limits close a negative cycle. */
export function pricesWithin(size: number, limits: readonly PriceLimit[]): number[] | null {
  let waiting = new Set(nodesUpTo(size));
  const leaving = nodesUpTo(size).map((): PriceLimit[] => []);
  for (const limit of limits) leaving[limit[0]].push(limit);
  const prices = new Array<number>(size).fill(0);
  for (let round = 0; waiting.size > 0; round++) {
    if (round > size) return null;
    const lowered = new Set<number>();
    for (const node of waiting)
      for (const [, to, length] of leaving[node])
        if (prices[node] + length < prices[to]) {
          prices[to] = prices[node] + length;
          lowered.add(to);
        }
    waiting = lowered;
  }
  return prices;
}

/** Prices that prove a feasible flow optimal, or null if it is not. */
export function exactPrices({ arcs, oracle }: FlowProblem, flow: readonly number[]): number[] | null {
  const limits: PriceLimit[] = [];
  arcs.forEach(({ tail, head, lower, upper, cost }, arc) => {
    if (flow[arc] < upper) limits.push([tail, head, cost]);
    if (flow[arc] > lower) limits.push([head, tail, -cost]);
  });
  const base = integerBoundary(oracle.size, arcs, flow);
  for (let up = 0; up < oracle.size; up++)
    for (const down of oracle.dep(base, up)) limits.push([down, up, 0]);
  return pricesWithin(oracle.size, limits);
}
