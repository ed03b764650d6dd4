/**
 * The scaling phases of Fleischer, Iwata and McCormick (§5). Every ordered pair of nodes has a free relaxation arc
 * of capacity δ. Paths use these in place of exchange arcs, so each can carry exactly δ. O(n²) memory.
 */
import type { Numbers } from "../../submodular/numbers";
import { applyExchange } from "../../submodular/oracle";
import type { Residual } from "../../submodular/residual";
import { residualOf } from "./shortest-paths";
import { reducedCost, surplusOf, type State, type Watch } from "./state";

const RELAXATION = -1;
const START = -1;

export class Relaxation<N> {
  private readonly numbers: Numbers<N>;
  private readonly size: number;
  private readonly residual: Residual<N>;
  /** The flow ψ on the relaxation arcs, at tail × size + head. Of two opposite arcs, one is empty. */
  private readonly borrowed: N[];
  private readonly isEmpty: Uint8Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Int32Array;

  /** It changes `state` in place. `start` gives ψ between nodes of equal price. */
  constructor(
    private readonly state: State<N>,
    delta: N,
    start?: (tail: number, head: number) => N,
  ) {
    const { prices, oracle } = state;
    const { numbers, size } = oracle;
    this.numbers = numbers;
    this.size = size;
    this.residual = residualOf(state);
    this.borrowed = new Array<N>(size * size).fill(numbers.zero);
    this.isEmpty = new Uint8Array(size * size).fill(1);
    this.cameFrom = new Int32Array(size);
    this.cameBy = new Int32Array(size);
    for (let tail = 0; tail < size; tail++)
      for (let head = 0; head < size; head++)
        // The paper leaves it empty, but an empty arc towards a dearer node has a negative reduced cost.
        if (prices[tail] < prices[head]) this.borrow(tail, head, delta);
        else if (start && prices[tail] === prices[head] && tail !== head)
          this.borrow(
            tail,
            head,
            numbers.max(numbers.zero, numbers.sub(start(tail, head), start(head, tail))),
          );
  }

  /** False if it was stopped. */
  runPhase(delta: N, watch: Watch): boolean {
    const { numbers, size, residual, state, cameFrom, cameBy } = this;
    watch.phases++;
    fillProfitableArcs(state, delta);
    const surplus = surplusOf(state);
    this.borrowed.forEach((amount, pair) => {
      if (this.isEmpty[pair]) return;
      this.borrowed[pair] = numbers.min(amount, delta);
      applyExchange(numbers, surplus, pair % size, Math.floor(pair / size), this.borrowed[pair]);
    });
    for (;;) {
      if (watch.shouldStop()) return false;
      const isSource = surplus.map((amount) => !numbers.less(amount, delta));
      const isSink = surplus.map((amount) => !numbers.less(numbers.neg(amount), delta));
      if (!isSource.includes(true) || !isSink.includes(true)) return true;
      watch.searches++;
      const sink = this.search(delta, isSource, isSink);
      // The paper adds dear arcs so that there is always a path. Without them, the phase simply ends.
      if (sink === null) return true;
      let node = sink;
      for (; cameFrom[node] !== START; node = cameFrom[node])
        if (cameBy[node] === RELAXATION) {
          this.borrow(cameFrom[node], node, numbers.sub(delta, this.borrowed[node * size + cameFrom[node]]));
          this.borrow(node, cameFrom[node], numbers.zero);
        } else residual.send(cameBy[node], delta);
      applyExchange(numbers, surplus, sink, node, delta);
    }
  }

  private borrow(tail: number, head: number, amount: N): void {
    this.borrowed[tail * this.size + head] = amount;
    this.isEmpty[tail * this.size + head] = this.numbers.isPositive(amount) ? 0 : 1;
  }

  /** Dijkstra's search with double exchanges. Raises the prices and returns the sink, if it reaches one. */
  private search(delta: N, isSource: readonly boolean[], isSink: readonly boolean[]): number | null {
    const { numbers, size, residual, state, cameFrom, cameBy, isEmpty } = this;
    const { prices } = state;
    const distance = Float64Array.from(isSource, (is) => (is ? 0 : Infinity));
    const isSettled = new Uint8Array(size);
    cameFrom.fill(START);
    const relax = (from: number, to: number, length: number, step: number) => {
      if (isSettled[to] || distance[from] + length >= distance[to]) return;
      distance[to] = distance[from] + length;
      cameFrom[to] = from;
      cameBy[to] = step;
    };
    for (;;) {
      let [node, nearest] = [-1, Infinity];
      for (let other = 0; other < size; other++) {
        if (isSettled[other] || distance[other] > nearest) continue;
        if (distance[other] === nearest && !isSink[other]) continue;
        node = other;
        nearest = distance[other];
      }
      if (nearest === Infinity) return null;
      if (isSink[node]) {
        for (let other = 0; other < size; other++) prices[other] += Math.min(distance[other], nearest);
        return node;
      }
      isSettled[node] = 1;
      this.exchangeFrom(node, isSettled);
      for (let at = residual.first[node]; at < residual.first[node + 1]; at++) {
        const step = residual.steps[at];
        if (!numbers.less(residual.room(step), delta))
          relax(node, residual.end[step], reducedCost(state, step), step);
      }
      for (let head = 0; head < size; head++)
        if (isEmpty[node * size + head]) relax(node, head, prices[node] - prices[head], RELAXATION);
    }
  }

  /** Repays relaxation flow by exchanges, until each free exchange arc is full or its relaxation arc is empty. */
  private exchangeFrom(down: number, isSettled: Uint8Array): void {
    const { numbers, size } = this;
    const { oracle, base, prices } = this.state;
    for (const up of oracle.raisable(base, down)) {
      if (isSettled[up] || prices[up] !== prices[down] || this.isEmpty[down * size + up]) continue;
      const owed = this.borrowed[down * size + up];
      const amount = numbers.min(owed, oracle.capacity(base, up, down));
      applyExchange(numbers, base, up, down, amount);
      this.borrow(down, up, numbers.sub(owed, amount));
    }
  }
}

/** Fills each residual arc that has a negative reduced cost and room for at least `least`. */
export function fillProfitableArcs<N>(state: State<N>, least: N): void {
  const residual = residualOf(state);
  for (let step = 0; step < residual.end.length; step++)
    if (reducedCost(state, step) < 0 && !state.oracle.numbers.less(residual.room(step), least))
      residual.send(step, residual.room(step));
}
