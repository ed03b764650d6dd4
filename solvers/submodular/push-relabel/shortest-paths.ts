/** The second half of the 0-1 hybrid's Refine: the excess that is left moves a unit at a time on rounded costs. */
import { MinHeap } from "../../graph/heap";
import { nodesUpTo } from "../oracle";
import { EXCHANGE, type Pseudoflow } from "./pseudoflow";

/** Turns an ε-optimal pseudoflow into a 2ε-optimal flow. False if stopped. */
export function drainByShortestPaths(state: Pseudoflow, epsilon: number, shouldStop: () => boolean): boolean {
  if (state.activeNodes().length === 0) return true;
  const costs = makeZeroOptimal(state, epsilon);
  for (let sources = state.activeNodes(); sources.length > 0; sources = state.activeNodes()) {
    if (shouldStop()) return false;
    augment(state, sources, costs, epsilon);
  }
  return true;
}

/** Lemma 6.8. The paper's (6.65) has −γ(a) for a full arc, where +γ(a) is right. */
function makeZeroOptimal(state: Pseudoflow, epsilon: number): number[] {
  const { prices, arcs, oracle, residual } = state;
  const tails = nodesUpTo(oracle.size).filter((node) =>
    state.exchangesFrom(node).some((head) => prices[head] > prices[node]),
  );
  for (const node of tails) prices[node] += epsilon;
  return arcs.map(({ tail, head, cost }, arc) => {
    const clamp = residual.flow[arc] === 0 ? Math.max : Math.min;
    return Math.floor(clamp(prices[head] - prices[tail], cost) / epsilon) * epsilon;
  });
}

function augment(state: Pseudoflow, sources: number[], costs: number[], epsilon: number): void {
  const { prices, residual, excess } = state;
  const { size } = state.oracle;
  // A key orders paths by length and then by arcs; without the second, the base could leave its polyhedron.
  const keys = new Float64Array(size).fill(Infinity);
  const [previous, via] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  const heap = new MinHeap();
  for (const source of sources) heap.push((keys[source] = 0), source);

  function relax(from: number, to: number, step: number, length: number): void {
    const key = keys[from] + (length / epsilon) * size + 1;
    if (key >= keys[to]) return;
    previous[to] = from;
    via[to] = step;
    heap.push((keys[to] = key), to);
  }

  while (heap.size > 0) {
    const [key, node] = [heap.minKey, heap.pop()];
    if (key > keys[node]) continue;
    if (excess[node] < 0) {
      for (let other = 0; other < size; other++)
        prices[other] += Math.floor(Math.min(keys[other], key) / size) * epsilon;
      for (let to = node; previous[to] >= 0; to = previous[to]) state.move(previous[to], to, via[to], 1);
      return;
    }
    for (let at = residual.first[node]; at < residual.first[node + 1]; at++) {
      const step = residual.steps[at];
      if (residual.isOpen(step))
        relax(node, residual.end[step], step, state.reducedCost(step, costs[step >> 1]));
    }
    // Exchange arcs are transitive, so a node reached by one offers no better ones.
    if (via[node] === EXCHANGE) continue;
    for (const to of state.exchangesFrom(node)) relax(node, to, EXCHANGE, prices[node] - prices[to]);
  }
  throw new Error("A feasible problem left excess with nowhere to go.");
}
