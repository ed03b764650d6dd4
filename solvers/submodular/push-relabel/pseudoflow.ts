import { INTEGERS } from "../numbers";
import { applyExchange, nodesUpTo, type NodeSet, type Oracle } from "../oracle";
import { integerBoundary, type Arc, type FlowProblem } from "../problem";
import { Residual } from "../residual";

/** In place of a residual step: an exchange arc. */
export const EXCHANGE = -1;

/** A flow within its bounds and a base that need not be its boundary yet, with prices that are multiples of ε. */
export class Pseudoflow {
  readonly arcs: readonly Arc[];
  readonly oracle: Oracle;
  readonly residual: Residual<number>;
  readonly prices: number[];
  /** By node: the base less the boundary. */
  excess: number[] = [];
  private base: number[] = [];
  private readonly exchanges = new Map<number, NodeSet>();

  constructor({ arcs, oracle }: FlowProblem) {
    this.arcs = arcs;
    this.oracle = oracle;
    this.prices = new Array<number>(oracle.size).fill(0);
    const flow = arcs.map(({ lower }) => lower);
    this.residual = new Residual(INTEGERS, oracle.size, arcs, flow);
  }

  /** Makes it 0-optimal at the present prices: Step 0 of Refine. */
  restart(): void {
    const { arcs, oracle } = this;
    const { flow } = this.residual;
    arcs.forEach(({ lower, upper }, arc) => (flow[arc] = this.reducedCost(2 * arc) < 0 ? upper : lower));
    this.base = oracle.maxBase(this.prices);
    this.exchanges.clear();
    this.excess = integerBoundary(oracle.size, arcs, flow).map((out, node) => this.base[node] - out);
  }

  activeNodes(): number[] {
    return nodesUpTo(this.oracle.size).filter((node) => this.excess[node] > 0);
  }

  reducedCost(step: number, cost = this.arcs[step >> 1].cost): number {
    const { end } = this.residual;
    return (step & 1 ? -cost : cost) + this.prices[end[step ^ 1]] - this.prices[end[step]];
  }

  /** The heads of the exchange arcs out of a node. */
  exchangesFrom(node: number): NodeSet {
    let heads = this.exchanges.get(node);
    if (!heads) this.exchanges.set(node, (heads = this.oracle.raisable(this.base, node)));
    return heads;
  }

  move(from: number, to: number, step: number, amount: number): void {
    if (step === EXCHANGE) {
      applyExchange(INTEGERS, this.base, to, from, amount);
      this.exchanges.clear();
    } else this.residual.send(step, amount);
    applyExchange(INTEGERS, this.excess, to, from, amount);
  }

  /** Pushes and relabels until each active node has been relabelled `mostRelabels` times. False if stopped. */
  pushAndRelabel(epsilon: number, mostRelabels: number, shouldStop: () => boolean): boolean {
    const { excess, prices } = this;
    const relabels = new Float64Array(this.oracle.size);
    const active = new Set(this.activeNodes());
    for (const node of active) {
      if (shouldStop()) return false;
      while (excess[node] > 0 && relabels[node] < mostRelabels) {
        const { to, step, reduced } = this.nextArc(node);
        if (reduced < 0) {
          const room =
            step === EXCHANGE ? this.oracle.capacity(this.base, to, node) : this.residual.room(step);
          this.move(node, to, step, Math.min(excess[node], room));
          if (excess[to] > 0) active.add(to);
          continue;
        }
        // As many relabels at once as it takes for an arc to become admissible.
        const count = Math.min(Math.floor(reduced / epsilon) + 1, mostRelabels - relabels[node]);
        relabels[node] += count;
        prices[node] -= count * epsilon;
        if (!Number.isSafeInteger(prices[node])) throw new RangeError("The costs are too large to scale.");
      }
      active.delete(node);
    }
    return true;
  }

  /**
   * The admissible arc to the lowest node, which is where the paper's current-arc pointer comes to rest (Lemma
   * 6.1). Failing that, the arc of least reduced cost.
   */
  private nextArc(node: number) {
    const { residual, prices } = this;
    const best = { to: Infinity, step: EXCHANGE, reduced: Infinity };
    const offer = (to: number, step: number, reduced: number) => {
      if (best.reduced < 0 ? reduced >= 0 || to >= best.to : reduced >= best.reduced) return;
      best.to = to;
      best.step = step;
      best.reduced = reduced;
    };
    for (let at = residual.first[node]; at < residual.first[node + 1]; at++) {
      const step = residual.steps[at];
      if (residual.end[step] !== node && residual.isOpen(step))
        offer(residual.end[step], step, this.reducedCost(step));
    }
    for (const to of this.exchangesFrom(node)) offer(to, EXCHANGE, prices[node] - prices[to]);
    return best;
  }
}
