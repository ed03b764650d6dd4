/**
 * The submodular flow problem: minimise Σ cost·flow, with each flow within its bounds and the boundary (outflow
 * minus inflow, by node) a base of the oracle's function, whose value on all nodes is 0.
 */
import { INTEGERS, type Numbers } from "./numbers";
import type { Oracle } from "./oracle";

/** Bounds may be infinite. Arcs may be parallel, opposite or loops. */
export interface BoundedArc<N = number> {
  tail: number;
  head: number;
  lower: N;
  upper: N;
}

export interface Arc<N = number> extends BoundedArc<N> {
  /** A whole number. */
  cost: number;
}

export interface FlowProblem<N = number> {
  arcs: readonly Arc<N>[];
  oracle: Oracle<N>;
}

/** An arc's reduced cost is cost + prices[tail] − prices[head]. */
export interface OptimalFlow {
  kind: "optimal";
  flow: number[];
  prices: number[];
}

/** `violation` is lower(arcs leaving `set`) − upper(arcs entering it) − f(set), and is positive. */
export interface ViolatedCut<N = number> {
  kind: "infeasible";
  set: number[];
  violation: N;
}

export type FlowResult = OptimalFlow | ViolatedCut | { kind: "unbounded" } | { kind: "stopped" };

export function boundaryOf<N>(
  numbers: Numbers<N>,
  size: number,
  arcs: readonly BoundedArc<N>[],
  flow: readonly N[],
): N[] {
  const boundary = new Array<N>(size).fill(numbers.zero);
  arcs.forEach(({ tail, head }, arc) => {
    boundary[tail] = numbers.add(boundary[tail], flow[arc]);
    boundary[head] = numbers.sub(boundary[head], flow[arc]);
  });
  return boundary;
}

export const integerBoundary = (size: number, arcs: readonly BoundedArc[], flow: readonly number[]) =>
  boundaryOf(INTEGERS, size, arcs, flow);

export function costOf(arcs: readonly Arc[], flow: readonly number[]): number {
  return arcs.reduce((sum, { cost }, arc) => sum + cost * flow[arc], 0);
}
