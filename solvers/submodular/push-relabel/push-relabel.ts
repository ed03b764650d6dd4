/**
 * Fujishige and Zhang, "A push/relabel framework for submodular flows and its refinement for 0-1 submodular
 * flows". Both solvers throw a RangeError if costs times nodes outgrow exact arithmetic.
 */
import { findFeasibleFlow } from "../feasibility";
import { exactPrices } from "../prices";
import type { FlowProblem, FlowResult } from "../problem";
import { bounded } from "./bounded";
import { Pseudoflow } from "./pseudoflow";
import { drainByShortestPaths } from "./shortest-paths";

export interface PushRelabelOptions {
  shouldStop?: () => boolean;
  /** With the share of the scaling phases done. */
  onProgress?: (fraction: number) => void;
}

/** Leaves the pseudoflow a flow that is 2ε-optimal or better. False if stopped. */
type Refine = (state: Pseudoflow, epsilon: number, shouldStop: () => boolean) => boolean;

/** The general method, for any whole bounds. Feasibility is settled first, so relabels need no limit. */
export function solveByPushRelabel(problem: FlowProblem, options: PushRelabelOptions = {}): FlowResult {
  return scaleCosts(problem, options, (state, epsilon, stop) =>
    state.pushAndRelabel(epsilon, Infinity, stop),
  );
}

/** The hybrid for arcs that carry 0 or 1: about √m relabels a node, then shortest paths. */
export function solveZeroOne(
  problem: FlowProblem,
  { relabels, ...options }: PushRelabelOptions & { relabels?: number } = {},
): FlowResult {
  if (problem.arcs.some(({ lower, upper }) => lower !== 0 || upper !== 1))
    throw new RangeError("The hybrid needs every arc to have the bounds 0 and 1.");
  const limit = relabels ?? Math.ceil(Math.sqrt(problem.arcs.length));
  return scaleCosts(
    problem,
    options,
    (state, epsilon, stop) =>
      state.pushAndRelabel(epsilon, limit, stop) && drainByShortestPaths(state, epsilon, stop),
  );
}

const bitsAbove = (value: number) => Math.ceil(Math.log2(value + 1));

function scaleCosts(
  problem: FlowProblem,
  { shouldStop = () => false, onProgress }: PushRelabelOptions,
  refine: Refine,
): FlowResult {
  const start = findFeasibleFlow(problem, { shouldStop });
  if (start.kind === "stopped") return { kind: "stopped" };
  if (start.kind === "infeasible") return { kind: "infeasible", set: start.set, violation: start.violation };

  // Costs grow by more than 2n, so that ε stays whole and 2-optimal means optimal.
  const finite = bounded(problem);
  const extraBits = bitsAbove(2 * problem.oracle.size);
  const dearest = finite.arcs.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 0);
  const phases = dearest > 0 ? bitsAbove(dearest) + extraBits : 0;
  if (phases > 50) throw new RangeError("The costs are too large to scale.");
  const arcs = finite.arcs.map((arc) => ({ ...arc, cost: arc.cost * 2 ** extraBits }));
  const state = new Pseudoflow({ arcs, oracle: finite.oracle });
  for (let phase = 1; phase <= phases; phase++) {
    state.restart();
    if (!refine(state, 2 ** (phases - phase), shouldStop)) return { kind: "stopped" };
    onProgress?.(phase / phases);
  }
  const { flow } = phases > 0 ? state.residual : start;
  const prices = exactPrices(problem, flow);
  if (prices) return { kind: "optimal", flow, prices };
  if (problem.arcs.some(({ lower, upper }) => upper - lower === Infinity)) return { kind: "unbounded" };
  throw new Error("Push/relabel ended at a flow that is not optimal.");
}
