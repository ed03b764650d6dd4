/** What the methods of Fleischer, Iwata and McCormick share: a flow and a base that are both best at the prices. */
import { findFeasibleFlow, type FeasibilityOracle } from "../../submodular/feasibility";
import { anyBase } from "../../submodular/oracle";
import { pricesWithin, type PriceLimit } from "../../submodular/prices";
import { boundaryOf, type Arc, type FlowProblem, type FlowResult } from "../../submodular/problem";

export interface State<N = number> extends FlowProblem<N> {
  flow: N[];
  base: N[];
  prices: number[];
}

/** The methods count their work here. */
export interface Watch {
  shouldStop(): boolean;
  searches: number;
  phases: number;
  blocks: number;
  restrictions: number;
}

export const watchOf = (shouldStop = () => false): Watch => ({
  shouldStop,
  searches: 0,
  phases: 0,
  blocks: 0,
  restrictions: 0,
});

/** Takes the state of a feasible problem to one whose flow has its base as boundary. False if it was stopped. */
export type Method = (state: State, watch: Watch) => boolean;

/** Solves any submodular flow problem in whole numbers. */
export function solveFlow(problem: FlowProblem, method: Method, watch = watchOf()): FlowResult {
  const feasibility = findFeasibleFlow(problem, watch);
  if (feasibility.kind !== "feasible") return feasibility;
  const prices = firstPrices(problem);
  if (!prices) return { kind: "unbounded" };
  const state = stateAt(problem, prices);
  return method(state, watch)
    ? { kind: "optimal", flow: state.flow, prices: state.prices }
    : { kind: "stopped" };
}

/** Prices at which no arc without a limit is worth filling. */
function firstPrices({ arcs, oracle }: FlowProblem): number[] | null {
  const limits: PriceLimit[] = [];
  for (const { tail, head, lower, upper, cost } of arcs) {
    if (upper === Infinity) limits.push([tail, head, cost]);
    if (lower === -Infinity) limits.push([head, tail, -cost]);
  }
  const base = anyBase(oracle);
  for (let up = 0; up < oracle.size; up++) {
    const dep = oracle.dep(base, up);
    if (dep.length === 0 || oracle.exchange(base, [up], dep).cap < Infinity) continue;
    for (const down of dep) if (oracle.capacity(base, up, down) === Infinity) limits.push([down, up, 0]);
  }
  return pricesWithin(oracle.size, limits);
}

export function stateAt<N>({ arcs, oracle }: FlowProblem<N>, prices: number[]): State<N> {
  const { numbers } = oracle;
  const flow = tightArcs(arcs, prices).map(({ lower, upper }) =>
    numbers.max(lower, numbers.min(upper, numbers.zero)),
  );
  return { arcs, oracle, prices, flow, base: oracle.maxBase(prices.map(numbers.from)) };
}

/** The bounds within which a flow is best at these prices. */
export function tightArcs<N>(arcs: readonly Arc<N>[], prices: readonly number[]): Arc<N>[] {
  return arcs.map((arc) => {
    const reduced = arc.cost + prices[arc.tail] - prices[arc.head];
    return reduced > 0 ? { ...arc, upper: arc.lower } : reduced < 0 ? { ...arc, lower: arc.upper } : arc;
  });
}

/** The bases that are best at the state's prices: only nodes of equal price exchange. */
export function bestFace<N>({ oracle, prices, base }: State<N>): FeasibilityOracle<N> {
  return {
    size: oracle.size,
    numbers: oracle.numbers,
    capacity: (x, up, down) =>
      prices[up] === prices[down] ? oracle.capacity(x, up, down) : oracle.numbers.zero,
    dep: (x, up) => oracle.dep(x, up).filter((down) => prices[down] === prices[up]),
    maxBase: () => [...base],
  };
}

/** Brings the flow and the base as close as these prices allow. They meet exactly if the prices are optimal. */
export function flowAtPrices(state: State, watch: Watch) {
  const tight = { arcs: tightArcs(state.arcs, state.prices), oracle: bestFace(state) };
  const { kind, flow, base } = findFeasibleFlow(tight, { start: state, shouldStop: watch.shouldStop });
  Object.assign(state, { flow, base });
  return kind;
}

/** By node: the base less the flow's boundary. */
export function surplusOf<N>({ arcs, oracle: { numbers, size }, flow, base }: State<N>): N[] {
  return boundaryOf(numbers, size, arcs, flow).map((out, node) => numbers.sub(base[node], out));
}

export function reducedCost<N>({ arcs, prices }: State<N>, step: number): number {
  const { tail, head, cost } = arcs[step >> 1];
  const reduced = cost + prices[tail] - prices[head];
  return step & 1 ? -reduced : reduced;
}
