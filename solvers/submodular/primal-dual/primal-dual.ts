/** Cunningham and Frank, "A primal-dual algorithm for submodular flows". The function may be a crossing one. */
import { findFeasibleFlow, type FeasibilityOptions } from "../feasibility";
import type { Arc, FlowProblem, FlowResult } from "../problem";
import { isDualFeasible } from "./dual";
import { InnerAlgorithm } from "./inner";

export interface PrimalDualOptions extends FeasibilityOptions<number> {
  /** Takes the costs a binary digit at a time, which makes the method polynomial. */
  scaling?: boolean;
  onProgress?: (fraction: number) => void;
}

/** The flow is feasible all along, so a run that is stopped midway has one. */
export type PrimalDualResult = FlowResult | { kind: "unfinished"; flow: number[] };

export function solveByPrimalDual(problem: FlowProblem, options: PrimalDualOptions = {}): PrimalDualResult {
  const { scaling = false, shouldStop = () => false, onProgress } = options;
  const start = findFeasibleFlow(problem, options);
  if (start.kind === "stopped") return { kind: "stopped" };
  if (start.kind === "infeasible") return { kind: "infeasible", set: start.set, violation: start.violation };
  if (!isDualFeasible(problem, start.base)) return { kind: "unbounded" };

  const parts = problem.arcs.flatMap((arc, index) =>
    boundedBelow(arc, start.flow[index]).map((part) => ({ ...part, index })),
  );
  const [flow, costs] = [parts.map((part) => part.flow), parts.map(({ cost }) => (scaling ? 0 : cost))];
  const inner = new InnerAlgorithm({ arcs: parts, oracle: problem.oracle }, flow, costs);
  function wholeFlow(): number[] {
    const sums = problem.arcs.map(() => 0);
    parts.forEach(({ index, sign }, part) => (sums[index] += sign * flow[part]));
    return sums;
  }

  const dearest = parts.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 0);
  const digits = scaling ? Math.ceil(Math.log2(dearest + 1)) : 0;
  for (let dropped = digits; dropped >= 0; dropped--) {
    for (const [arc, { cost }] of parts.entries()) {
      // Rounding up keeps every stage dual feasible.
      costs[arc] = Math.ceil(cost / 2 ** dropped);
      if (!inner.repair(arc, shouldStop)) return { kind: "unfinished", flow: wholeFlow() };
      onProgress?.((digits - dropped + (arc + 1) / parts.length) / (digits + 1));
    }
    if (dropped > 0)
      for (const values of [costs, inner.prices]) values.forEach((value, at) => (values[at] = 2 * value));
  }
  return { kind: "optimal", flow: wholeFlow(), prices: inner.prices };
}

/** An arc with no lower bound is turned round, or split in two if it has no upper bound either. */
function boundedBelow(arc: Arc, flow: number): (Arc & { flow: number; sign: number })[] {
  if (arc.lower > -Infinity) return [{ ...arc, flow, sign: 1 }];
  const turned = { tail: arc.head, head: arc.tail, cost: -arc.cost, upper: Infinity, sign: -1 };
  if (arc.upper < Infinity) return [{ ...turned, lower: -arc.upper, flow: -flow }];
  return [
    { ...arc, lower: 0, flow: Math.max(0, flow), sign: 1 },
    { ...turned, lower: 0, flow: Math.max(0, -flow) },
  ];
}
