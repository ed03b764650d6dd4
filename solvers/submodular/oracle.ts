/**
 * A submodular function f on the nodes 0 … size − 1, as the algorithms see it. Its bases are the vectors x with
 * x(X) ≤ f(X) for every set X, and x(V) = f(V). Wherever an `x` is passed, it is a base.
 *
 * An exchange raises `up` and lowers `down`. Its residual arc runs from `down` to `up`.
 */
import { compare, type Numbers } from "./numbers";

/** Distinct nodes, in any order. */
export type NodeSet = readonly number[];

export interface Exchange<N> {
  cap: N;
  /** A minimiser, where `cap` is finite. */
  set?: number[];
}

export interface Oracle<N = number> {
  readonly size: number;
  readonly numbers: Numbers<N>;
  /** May be infinite. */
  value(set: NodeSet): N;
  /** The least f(X) − x(X) over the sets X that hold all of `up` and none of `down`. Either may be empty. */
  exchange(x: readonly N[], up: NodeSet, down: NodeSet): Exchange<N>;
  /** The same for two distinct nodes, and quicker. */
  capacity(x: readonly N[], up: number, down: number): N;
  /** The other nodes that can fall as `up` rises: the tails of the exchange arcs into it. */
  dep(x: readonly N[], up: number): NodeSet;
  /** The other nodes that can rise as `down` falls: the heads of the exchange arcs out of it. */
  raisable(x: readonly N[], down: number): NodeSet;
  /** A new base that maximises p·x. */
  maxBase(p: readonly N[]): N[];
}

/** Data that describes no base polyhedron. Studies word it for the planner from `reason` and `culprits`. */
export class FamilyError extends Error {
  constructor(
    readonly reason: "overlap" | "not-concave" | "not-submodular" | "empty" | "malformed",
    message: string,
    /** Indices of groups for a laminar family, a count for a concave one, nodes otherwise. */
    readonly culprits: readonly number[] = [],
    /** For "empty": by how much the bounds miss each other. */
    readonly shortfall?: number,
  ) {
    super(message);
  }
}

export const nodesUpTo = (size: number) => Array.from({ length: size }, (_, node) => node);

export function complementOf(set: NodeSet, size: number): number[] {
  const members = new Set(set);
  return nodesUpTo(size).filter((node) => !members.has(node));
}

export function byFallingPrice<N>(numbers: Numbers<N>, p: readonly N[]): number[] {
  return nodesUpTo(p.length).sort((a, b) => compare(numbers, p[b], p[a]));
}

type Essentials<N> = Pick<Oracle<N>, "size" | "numbers" | "value" | "exchange"> & Partial<Oracle<N>>;

/** Derives what a family leaves out. The default `maxBase` is greedy, so it needs f finite and fully submodular. */
export function completeOracle<N>(family: Essentials<N>): Oracle<N> {
  const { size, numbers, capacity = (x, up, down) => family.exchange(x, [up], [down]).cap } = family;
  const nodes = nodesUpTo(size);
  return {
    capacity,
    dep: (x, up) => nodes.filter((down) => down !== up && numbers.isPositive(capacity(x, up, down))),
    raisable: (x, down) => nodes.filter((up) => down !== up && numbers.isPositive(capacity(x, up, down))),
    maxBase(p) {
      const [x, chosen] = [[...p], [] as number[]];
      let before = numbers.zero;
      for (const node of byFallingPrice(numbers, p)) {
        chosen.push(node);
        const after = family.value(chosen);
        x[node] = numbers.sub(after, before);
        before = after;
      }
      return x;
    },
    ...family,
  };
}

export function anyBase<N>(oracle: Pick<Oracle<N>, "size" | "numbers" | "maxBase">): N[] {
  return oracle.maxBase(new Array<N>(oracle.size).fill(oracle.numbers.zero));
}

/** Changes `x` in place. */
export function applyExchange<N>(numbers: Numbers<N>, x: N[], up: number, down: number, amount: N): void {
  x[up] = numbers.add(x[up], amount);
  x[down] = numbers.sub(x[down], amount);
}

/** From any base to one that maximises p·x, by exchanges alone. Right for crossing functions too. */
export function maxBaseFrom<N>(
  { numbers, capacity }: Pick<Oracle<N>, "numbers" | "capacity">,
  base: readonly N[],
  p: readonly N[],
): N[] {
  const [x, order] = [[...base], byFallingPrice(numbers, p)];
  for (const up of order)
    for (let rank = order.length - 1; numbers.less(p[order[rank]], p[up]); rank--) {
      const amount = capacity(x, up, order[rank]);
      if (!numbers.isFinite(amount)) throw new RangeError("No base is best at these prices.");
      applyExchange(numbers, x, up, order[rank], amount);
    }
  return x;
}
