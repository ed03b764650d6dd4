/**
 * Decides the paper's system (4.12), cost + price(from) − gain · price(to) ≥ 0 on every arc: it gives prices that
 * satisfy it, or a unit-gain cycle or bicycle of negative cost.
 *
 * This is a network simplex method for making one unit at every node. Each node has one feeding arc, or else buys
 * from outside at a price above all others. Every basic amount is positive, so no pivot is degenerate and the
 * method ends; a pivot that nothing limits is a circuit.
 */
import { add, div, less, mul, ONE, sub, toNumber, ZERO, type Rational } from "./fractions";
import { addTo } from "./network";

export interface PricedArc {
  /** The same from call to call for an arc with the same ends and gain. */
  key: number;
  from: number;
  to: number;
  gain: Rational;
  cost: Rational;
}

export type Finding<Arc> = { circuit: Map<Arc, Rational> } | { prices: Rational[] };

/** `outside` · M + `plain`, for a very large M. */
interface Price {
  outside: Rational;
  plain: Rational;
  rough: number;
}

const OUTSIDE: Price = { outside: ONE, plain: ZERO, rough: 0 };
/** Far above the error of doubles, so an arc that they clear by this margin needs no exact test. */
const SAFE_MARGIN = 1e-9;

/** Each search starts from the feeding arcs of the last. */
export class CircuitFinder {
  private keys: (number | undefined)[];

  constructor(
    size: number,
    private readonly shouldStop: () => boolean,
  ) {
    this.keys = new Array<undefined>(size).fill(undefined);
  }

  /** Null if it was stopped. */
  find<Arc extends PricedArc>(arcs: readonly Arc[]): Finding<Arc> | null {
    const byKey = new Map(arcs.map((arc) => [arc.key, arc]));
    const basis = new Basis(this.keys.map((key) => (key === undefined ? undefined : byKey.get(key))));
    const finding = this.pivot(basis, arcs);
    this.keys = basis.feeders.map((arc) => arc?.key);
    return finding;
  }

  private pivot<Arc extends PricedArc>(basis: Basis<Arc>, arcs: readonly Arc[]): Finding<Arc> | null {
    const rough = arcs.map(({ gain, cost }) => ({ gain: toNumber(gain), cost: toNumber(cost) }));
    for (let index = 0, quiet = 0; quiet < arcs.length; index = (index + 1) % arcs.length, quiet++) {
      if (index === 0 && this.shouldStop()) return null;
      const arc = arcs[index];
      if (!basis.isImprovedBy(arc, rough[index])) continue;
      const circuit = basis.circuitThrough(arc);
      if (circuit) return { circuit };
      basis.enter(arc);
      quiet = 0;
    }
    return { prices: basis.finitePrices(arcs) };
  }
}

const gainOf = (arcs: readonly PricedArc[]) => arcs.reduce((gain, arc) => mul(gain, arc.gain), ONE);

/** Every cycle of feeding arcs generates flow. */
class Basis<Arc extends PricedArc> {
  /** Worked out when asked for. A node that has one has a feeder that has one. */
  private readonly prices: (Price | undefined)[] = [];

  constructor(readonly feeders: (Arc | undefined)[]) {}

  isImprovedBy(arc: Arc, rough: { gain: number; cost: number }): boolean {
    if (this.feeders[arc.to] === arc) return false;
    const [tail, head] = [this.priceAt(arc.from), this.priceAt(arc.to)];
    if (tail.outside.num > 0n || head.outside.num > 0n) {
      const excess = sub(tail.outside, mul(head.outside, arc.gain));
      if (excess.num !== 0n) return excess.num < 0n;
    }
    const worth = rough.gain * head.rough;
    const size = Math.abs(rough.cost) + Math.abs(tail.rough) + Math.abs(worth);
    if (rough.cost + tail.rough - worth > SAFE_MARGIN * size + Number.EPSILON) return false;
    return less(add(tail.plain, arc.cost), mul(head.plain, arc.gain));
  }

  /** Where the arc closes a cycle that generates nothing: that cycle, with whatever makes up its loss. */
  circuitThrough(arc: Arc): Map<Arc, Rational> | null {
    const { path } = this.upstreamOf(arc.from, (node) => node === arc.to);
    if ((path.at(-1) ?? arc).from !== arc.to) return null;
    const cycle = [arc, ...path];
    if (less(ONE, gainOf(cycle))) return null;

    const circuit = new Map<Arc, Rational>();
    const draw = (arcs: readonly Arc[], need: Rational) => {
      for (const each of arcs) addTo(circuit, each, (need = div(need, each.gain)));
      return need;
    };
    const loss = sub(draw(cycle, ONE), ONE);
    if (loss.num === 0n) return circuit;
    const supply = this.upstreamOf(arc.to, () => false);
    const generator = supply.path.splice(supply.cycleStart);
    const gain = gainOf(generator);
    draw(generator, div(mul(draw(supply.path, loss), gain), sub(gain, ONE)));
    return circuit;
  }

  enter(arc: Arc): void {
    this.feeders[arc.to] = arc;
    const fed = this.feeders.map((): number[] => []);
    for (const feeder of this.feeders) if (feeder) fed[feeder.from].push(feeder.to);
    const stale = new Set([arc.to]);
    for (const node of stale) {
      this.prices[node] = undefined;
      for (const next of fed[node]) stale.add(next);
    }
  }

  /** With the least M, from 0 up, that satisfies every arc. */
  finitePrices(arcs: readonly Arc[]): Rational[] {
    const prices = this.feeders.map((_, node) => this.priceAt(node));
    let large = ZERO;
    for (const { from, to, gain, cost } of arcs) {
      const slope = sub(prices[from].outside, mul(prices[to].outside, gain));
      if (slope.num <= 0n) continue;
      const needed = div(sub(sub(mul(prices[to].plain, gain), prices[from].plain), cost), slope);
      if (less(large, needed)) large = needed;
    }
    return prices.map(({ outside, plain }) => add(plain, mul(outside, large)));
  }

  /** The feeding arcs from a node backwards. Those from `cycleStart` on are a cycle. */
  private upstreamOf(node: number, isEnd: (node: number) => boolean): { path: Arc[]; cycleStart: number } {
    const [path, places] = [[] as Arc[], new Map<number, number>()];
    for (let arc = this.feeders[node]; arc && !isEnd(node); arc = this.feeders[node]) {
      if (places.has(node)) return { path, cycleStart: places.get(node)! };
      places.set(node, path.push(arc) - 1);
      node = arc.from;
    }
    return { path, cycleStart: path.length };
  }

  private priceAt(node: number): Price {
    const known = this.prices[node];
    if (known) return known;
    const { path, cycleStart } = this.upstreamOf(node, (each) => this.prices[each] !== undefined);
    const top = path.at(-1)?.from ?? node;
    if (cycleStart < path.length) {
      const cycle = path.slice(cycleStart);
      const once = cycle.reduceRight((sum, { cost, gain }) => div(add(sum, cost), gain), ZERO);
      const gain = gainOf(cycle);
      const plain = div(mul(once, gain), sub(gain, ONE));
      this.prices[top] = { outside: ZERO, plain, rough: toNumber(plain) };
    } else this.prices[top] ??= OUTSIDE;
    for (const { from, to, gain, cost } of path.reverse()) {
      if (this.prices[to]) continue;
      const tail = this.prices[from]!;
      const plain = div(add(tail.plain, cost), gain);
      this.prices[to] = { outside: div(tail.outside, gain), plain, rough: toNumber(plain) };
    }
    return this.prices[node]!;
  }
}
