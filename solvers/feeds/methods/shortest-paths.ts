/**
 * Successive shortest paths for submodular flow (Fujishige; §4 of Fleischer, Iwata and McCormick, "A faster
 * capacity scaling algorithm for minimum cost submodular flow"). Pseudo-polynomial.
 */
import { MinHeap } from "../../graph/heap";
import { applyExchange } from "../../submodular/oracle";
import { Residual } from "../../submodular/residual";
import { flowAtPrices, reducedCost, surplusOf, type Method, type State } from "./state";

const EXCHANGE = -1;

export const residualOf = <N>({ oracle, arcs, flow }: State<N>) =>
  new Residual(oracle.numbers, oracle.size, arcs, flow);

function forEachStep(
  state: State,
  residual: Residual<number>,
  node: number,
  visit: (next: number, length: number, step: number) => void,
): void {
  const { first, steps, end } = residual;
  for (let at = first[node]; at < first[node + 1]; at++)
    if (residual.isOpen(steps[at])) visit(end[steps[at]], reducedCost(state, steps[at]), steps[at]);
  for (const up of state.oracle.raisable(state.base, node))
    visit(up, state.prices[node] - state.prices[up], EXCHANGE);
}

/**
 * Dijkstra's search from the nodes with a finite `distance`, up to the first goal if there is one. Each price
 * rises by its node's distance, or by the last one settled if that is less. Returns whether it met a goal.
 */
export function raisePrices(
  state: State,
  residual: Residual<number>,
  distance: number[],
  isGoal?: (node: number) => boolean,
): boolean {
  const heap = new MinHeap();
  distance.forEach((start, node) => start < Infinity && heap.push(start, node));
  let [reach, isMet] = [0, false];
  while (heap.size > 0 && !isMet) {
    const [key, node] = [heap.minKey, heap.pop()];
    if (key > distance[node]) continue;
    reach = key;
    isMet = isGoal?.(node) ?? false;
    forEachStep(state, residual, node, (next, length) => {
      if (key + length < distance[next]) heap.push((distance[next] = key + length), next);
    });
  }
  distance.forEach((far, node) => (state.prices[node] += Math.min(far, reach)));
  return isMet;
}

const fromSurpluses = (surplus: readonly number[]) => surplus.map((amount) => (amount > 0 ? 0 : Infinity));

/** Of the paths that cost nothing, one with the fewest arcs: with a shortcut, its exchanges could spoil the base. */
function freePath(state: State, residual: Residual<number>, surplus: readonly number[]) {
  const cameBy = new Map<number, { from: number; to: number; step: number } | null>();
  surplus.forEach((amount, node) => amount > 0 && cameBy.set(node, null));
  for (const node of cameBy.keys()) {
    if (surplus[node] < 0) {
      const path = [];
      for (let hop = cameBy.get(node); hop; hop = cameBy.get(hop.from)) path.push(hop);
      return path.reverse();
    }
    forEachStep(state, residual, node, (to, length, step) => {
      if (length === 0 && !cameBy.has(to)) cameBy.set(to, { from: node, to, step });
    });
  }
  throw new Error("A feasible problem has no augmenting path.");
}

export const successiveShortestPaths: Method = (state, watch) => {
  const { oracle, base } = state;
  const [residual, surplus] = [residualOf(state), surplusOf(state)];
  while (surplus.some((amount) => amount > 0)) {
    if (watch.shouldStop()) return false;
    watch.searches++;
    raisePrices(state, residual, fromSurpluses(surplus), (node) => surplus[node] < 0);
    const path = freePath(state, residual, surplus);
    const [source, sink] = [path[0].from, path[path.length - 1].to];
    let amount = Math.min(surplus[source], -surplus[sink]);
    for (const { from, to, step } of path)
      amount = Math.min(amount, step === EXCHANGE ? oracle.capacity(base, to, from) : residual.room(step));
    for (const { from, to, step } of path)
      if (step === EXCHANGE) applyExchange(oracle.numbers, base, to, from, amount);
      else residual.send(step, amount);
    applyExchange(oracle.numbers, surplus, sink, source, amount);
  }
  return true;
};

/** Each search prices every node, and then all the paths that it made free are filled together. */
export const shortestPathForests: Method = (state, watch) => {
  while (!watch.shouldStop()) {
    watch.searches++;
    raisePrices(state, residualOf(state), fromSurpluses(surplusOf(state)));
    if (flowAtPrices(state, watch) === "feasible") return true;
  }
  return false;
};
