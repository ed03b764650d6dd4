import { INTEGERS } from "../numbers";
import { applyExchange, type Oracle } from "../oracle";
import { integerBoundary, type FlowProblem } from "../problem";
import { Residual } from "../residual";

const EXCHANGE = -1;

interface Search {
  /** In the order found. */
  reached: number[];
  /** By node; −1 where it was not reached. */
  previous: Int32Array;
  via: Int32Array;
}

/**
 * Cunningham and Frank's Inner Algorithm. The flow stays feasible and its boundary stays the best base at the
 * prices, while arcs are brought into line one at a time. The problem must be dual feasible.
 */
export class InnerAlgorithm {
  readonly prices: number[];
  private readonly oracle: Oracle;
  private readonly base: number[];
  private readonly residual: Residual<number>;

  /** Changes `flow` in place. The caller may change `costs` between repairs. */
  constructor(
    { arcs, oracle }: FlowProblem,
    flow: number[],
    private readonly costs: readonly number[],
  ) {
    this.oracle = oracle;
    this.prices = new Array<number>(oracle.size).fill(0);
    this.base = integerBoundary(oracle.size, arcs, flow);
    this.residual = new Residual(INTEGERS, oracle.size, arcs, flow);
  }

  /** Ends the arc's violation of the optimality conditions, and starts no other. False if stopped. */
  repair(arc: number, shouldStop: () => boolean): boolean {
    const { residual } = this;
    const step = this.reducedCost(2 * arc) < 0 ? 2 * arc : 2 * arc + 1;
    const [start, goal] = [residual.end[step], residual.end[step ^ 1]];
    while (this.reducedCost(step) < 0 && residual.isOpen(step)) {
      if (shouldStop()) return false;
      const search = this.search(start, goal);
      if (search.previous[goal] >= 0) this.augment(step, search);
      else this.raisePrices(step, search);
    }
    return true;
  }

  private reducedCost(step: number): number {
    const [cost, { end }] = [this.costs[step >> 1], this.residual];
    return (step & 1 ? -cost : cost) + this.prices[end[step ^ 1]] - this.prices[end[step]];
  }

  private forEachArc(node: number, visit: (to: number, step: number, reduced: number) => void): void {
    const { residual, prices } = this;
    for (let at = residual.first[node]; at < residual.first[node + 1]; at++) {
      const step = residual.steps[at];
      if (residual.isOpen(step)) visit(residual.end[step], step, this.reducedCost(step));
    }
    for (const to of this.oracle.raisable(this.base, node)) visit(to, EXCHANGE, prices[node] - prices[to]);
  }

  /** Breadth first over the arcs of reduced cost 0, in node order: the path is the lexicographically least. */
  private search(start: number, goal: number): Search {
    const { size } = this.oracle;
    const [reached, previous, via] = [[start], new Int32Array(size).fill(-1), new Int32Array(size)];
    previous[start] = start;
    for (const node of reached) {
      if (previous[goal] >= 0) break;
      const found: number[] = [];
      this.forEachArc(node, (to, step, reduced) => {
        if (reduced !== 0 || previous[to] >= 0) return;
        previous[to] = node;
        via[to] = step;
        found.push(to);
      });
      reached.push(...found.sort((a, b) => a - b));
    }
    return { reached, previous, via };
  }

  private augment(closing: number, { previous, via }: Search): void {
    const { residual, base, oracle } = this;
    const circuit = [{ from: residual.end[closing ^ 1], to: residual.end[closing], step: closing }];
    for (let to = circuit[0].from; previous[to] !== to; to = previous[to])
      circuit.push({ from: previous[to], to, step: via[to] });
    const amount = Math.min(
      ...circuit.map(({ from, to, step }) =>
        step === EXCHANGE ? oracle.capacity(base, to, from) : residual.room(step),
      ),
    );
    for (const { from, to, step } of circuit)
      if (step === EXCHANGE) applyExchange(INTEGERS, base, to, from, amount);
      else residual.send(step, amount);
  }

  private raisePrices(closing: number, { reached, previous }: Search): void {
    let rise = -this.reducedCost(closing);
    // No rise is less than 1, so cost scaling never needs this scan.
    if (rise > 1)
      for (const node of reached)
        this.forEachArc(node, (to, _, reduced) => {
          if (previous[to] < 0 && reduced > 0) rise = Math.min(rise, reduced);
        });
    for (let node = 0; node < previous.length; node++) if (previous[node] < 0) this.prices[node] += rise;
  }
}
