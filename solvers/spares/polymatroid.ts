/** Separable convex allocation over a polymatroid: Algorithms 1 to 3 of Minamikawa and Shioura. */
import type { Budget } from "../budget";
import { MinHeap } from "../graph/heap";

/** A point of the polymatroid that can be raised. */
export interface Filling {
  readonly units: number[];
  /** The largest feasible increase of one site. */
  room(site: number): number;
  add(site: number, amount: number): void;
}

export interface Allocation {
  /** Below some optimum. */
  start: readonly number[];
  /** The units to place on top of `start`. */
  toPlace: number;
  /** cost(units + 1) − cost(units), which never falls as `units` grows. */
  increment(site: number, units: number): number;
  fillingFrom(units: readonly number[]): Filling;
}

/** Null if stopped. */
export type Allocator = (allocation: Allocation, budget: Budget) => number[] | null;

const WORK_PER_STEP = 20;

function fill(allocation: Allocation, from: readonly number[], step: number, budget: Budget) {
  const [filling, open] = [allocation.fillingFrom(from), new MinHeap()];
  from.forEach((units, site) => open.push(allocation.increment(site, units), site));
  while (open.size > 0) {
    if (!budget.spend(WORK_PER_STEP)) return null;
    const site = open.pop();
    const amount = Math.min(step, filling.room(site));
    filling.add(site, amount);
    if (amount === step) open.push(allocation.increment(site, filling.units[site]), site);
  }
  return filling.units;
}

export const greedy: Allocator = (allocation, budget) => fill(allocation, allocation.start, 1, budget);

export const scaling: Allocator = (allocation, budget) => {
  const { start, toPlace } = allocation;
  let lower = start;
  for (let step = Math.ceil(toPlace / (2 * start.length)); step >= 2; step = Math.ceil(step / 2)) {
    const coarse = fill(allocation, lower, step, budget);
    if (!coarse) return null;
    lower = coarse.map((units, site) => Math.max(units - step, start[site]));
  }
  return fill(allocation, lower, 1, budget);
};
