/** The ring in numbers. Pair `p` has arc `2p`, its clockwise way from `a`, and arc `2p + 1`, clockwise from `b`. */
import type { RingData } from "./read";

/** Costs are whole units adding up to no more than this, so that sums along the ring are exact. */
const MOST_UNITS = 1e13;

export interface RingProblem {
  size: number;
  capacities: readonly number[];
  /** By pair. */
  channels: number[];
  /** By arc: its first link, how many it has, and its cost per channel in units. */
  start: Int32Array;
  length: Int32Array;
  cost: Float64Array;
  /** Units in a cost of 1. */
  scale: number;
}

export function problemOf({ capacities, costs, pairs }: RingData): RingProblem {
  const size = capacities.length;
  const dearest = pairs.reduce(
    (most, { tariffs }) => Math.max(most, tariffs[0]?.price ?? 0, tariffs[1]?.price ?? 0),
    costs.reduce((sum, cost) => sum + cost, 0),
  );
  const scale = 10 ** Math.min(100, Math.floor(Math.log10(MOST_UNITS / (dearest || 1))));
  const upTo = [0];
  for (const cost of costs) upTo.push(upTo.at(-1)! + Math.round(cost * scale));
  return {
    size,
    capacities,
    channels: pairs.map(({ channels }) => channels),
    start: Int32Array.from(pairs.flatMap(({ a, b }) => [a, b])),
    length: Int32Array.from(pairs.flatMap(({ a, b }) => [b - a, size - b + a])),
    cost: Float64Array.from(
      pairs.flatMap(({ a, b, tariffs }) =>
        [upTo[b] - upTo[a], upTo[size] - upTo[b] + upTo[a]].map((units, way) =>
          tariffs[way] ? Math.round(tariffs[way].price * scale) : units,
        ),
      ),
    ),
    scale,
  };
}

/** What turning one channel from this arc to the other way adds to the cost. */
export const turnCost = ({ cost }: RingProblem, arc: number) => cost[arc ^ 1] - cost[arc];

export function costOfRouting({ channels, cost, scale }: RingProblem, clockwise: readonly number[]): number {
  const units = (amount: number, pair: number) =>
    amount * cost[2 * pair] + (channels[pair] - amount) * cost[2 * pair + 1];
  return clockwise.reduce((sum, amount, pair) => sum + units(amount, pair), 0) / scale;
}

export function loadsOf({ size, channels, start }: RingProblem, clockwise: readonly number[]): number[] {
  const steps = new Array<number>(size).fill(0);
  clockwise.forEach((amount, pair) => {
    const back = channels[pair] - amount;
    steps[0] += back;
    steps[start[2 * pair]] += amount - back;
    steps[start[2 * pair + 1]] -= amount - back;
  });
  let load = 0;
  return steps.map((step) => (load += step));
}

/**
 * Costs are normal if two paths that share no link never cost more together than their opposites. Link costs
 * are, so only the pairs with tariffs are tested. Returns two pairs that break this, or null.
 */
export function abnormalPairs(problem: RingProblem, tariffed: readonly number[]): [number, number] | null {
  const { size, start, length } = problem;
  for (const arc of tariffed.flatMap((pair) => [2 * pair, 2 * pair + 1]))
    for (let other = 0; other < start.length; other++) {
      const offset = (start[other] - start[arc] + size) % size;
      const isApart = offset >= length[arc] && offset + length[other] <= size;
      if (isApart && turnCost(problem, arc) + turnCost(problem, other) < 0) return [arc >> 1, other >> 1];
    }
  return null;
}
