/** Hirai and Ikeda, "A cost-scaling algorithm for minimum-cost node-capacitated multiflow problem". */
import { moveDown } from "./move";
import { centredPotential, type NodeFlowProblem, type Potential } from "./potential";
import { recoverPaths, type HalfPath } from "./recover-paths";
import { findSupport } from "./support";

export interface Watch {
  shouldStop(): boolean;
  /** The share of the work that is done, at most. */
  onProgress?(fraction: number): void;
}

export interface NodeFlow {
  /** Within the capacities, even after Stop. */
  paths: HalfPath[];
  /** By node, doubled. They prove the paths optimal; null after Stop. */
  prices: number[] | null;
  descents: number;
  phases: number;
}

/** Potentials reach a few times the price, and must stay exact. */
export const MOST_PRICE = 2 ** 48;

/** Moves the potential to an optimum. The paths are null if it is stopped first. */
function descend(problem: NodeFlowProblem, potential: Potential, memory: Float64Array, watch: Watch) {
  const shouldStop = () => watch.shouldStop();
  for (let descents = 0; ; descents++) {
    const support = shouldStop() ? null : findSupport(problem, potential, memory, shouldStop);
    if (!support || support.kind === "stopped") return { paths: null, descents };
    if (support.kind === "feasible")
      return { paths: recoverPaths(problem, potential, support.halves), descents };
    moveDown(problem, potential, support);
    watch.onProgress?.(Math.min(1, descents / (2 * problem.price)));
  }
}

/** §3.4. It takes about as many descents as the price has units. */
export function steepestDescent(problem: NodeFlowProblem, watch: Watch): NodeFlow {
  const potential = centredPotential(problem, problem.price);
  const { paths, descents } = descend(problem, potential, new Float64Array(2 * problem.edges.length), watch);
  return { paths: paths ?? [], prices: paths && [...potential.y], descents, phases: 0 };
}

/**
 * §3.5. The price need not be a power of two: it is rounded down at each scale, and the terminals step outward
 * where it gains a bit. After Stop, the paths are those of the last finished phase.
 */
export function costScaling(problem: NodeFlowProblem, watch: Watch): NodeFlow {
  const { terminalCount, edges } = problem;
  const phaseCount = problem.price.toString(2).length - 1;
  // Lemma 3.13: at price 1, nothing is worth carrying.
  const potential = centredPotential({ ...problem, price: 1 }, 0);
  const { x, y } = potential;
  const memory = new Float64Array(2 * edges.length);
  const result: NodeFlow = { paths: [], prices: null, descents: 0, phases: 0 };
  for (; result.phases < phaseCount; result.phases++) {
    watch.onProgress?.(result.phases / phaseCount);
    const unit = 2 ** (phaseCount - 1 - result.phases);
    const price = Math.floor(problem.price / unit);
    const scaled = edges.map(({ a, b, cost }) => ({ a, b, cost: Math.ceil(cost / unit) }));
    x.fill(2 * price, 0, terminalCount);
    for (let node = terminalCount; node < x.length; node++) {
      x[node] *= 2;
      y[node] = 2 * y[node] + 4 + 2 * (price % 2);
    }
    const { paths, descents } = descend({ ...problem, price, edges: scaled }, potential, memory, {
      shouldStop: () => watch.shouldStop(),
    });
    result.descents += descents;
    if (!paths) return result;
    result.paths = paths;
  }
  return { ...result, prices: [...y] };
}
