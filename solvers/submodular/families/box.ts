import { sumOf } from "../numbers";
import {
  anyBase,
  applyExchange,
  complementOf,
  FamilyError,
  maxBaseFrom,
  nodesUpTo,
  type NodeSet,
  type Oracle,
} from "../oracle";

/** The bases of `inner` that lie between `lower` and `upper`, node by node. Bounds may be infinite. */
export function boxed<N>(inner: Oracle<N>, lower: readonly N[], upper: readonly N[]): Oracle<N> {
  const { size, numbers } = inner;
  if (lower.length !== size || upper.length !== size)
    throw new FamilyError("malformed", "A box needs two bounds for each node.");
  const base = baseInBox(inner, lower, upper);
  const canRise = (x: readonly N[], node: number) => numbers.less(x[node], upper[node]);
  const canFall = (x: readonly N[], node: number) => numbers.less(lower[node], x[node]);

  function capacity(x: readonly N[], up: number, down: number): N {
    const room = numbers.min(numbers.sub(upper[up], x[up]), numbers.sub(x[down], lower[down]));
    return numbers.isPositive(room) ? numbers.min(room, inner.capacity(x, up, down)) : numbers.zero;
  }
  const dep = (x: readonly N[], up: number) =>
    canRise(x, up) ? inner.dep(x, up).filter((down) => canFall(x, down)) : [];

  /** One pass is enough, since a set that has become tight stays so. */
  function exchange(start: readonly N[], ups: NodeSet, downs: NodeSet) {
    const x = [...start];
    let cap = numbers.zero;
    for (const up of ups)
      for (const down of downs) {
        const amount = capacity(x, up, down);
        if (!numbers.isFinite(amount)) return { cap: amount };
        applyExchange(numbers, x, up, down, amount);
        cap = numbers.add(cap, amount);
      }
    return { cap, set: [...new Set(ups.flatMap((up) => [up, ...dep(x, up)]))] };
  }

  return {
    size,
    numbers,
    value: (set) =>
      sumOf(numbers, [exchange(base, set, complementOf(set, size)).cap, ...set.map((node) => base[node])]),
    exchange,
    capacity,
    dep,
    raisable: (x, down) => (canFall(x, down) ? inner.raisable(x, down).filter((up) => canRise(x, up)) : []),
    maxBase: (p) => maxBaseFrom({ numbers, capacity }, base, p),
  };
}

function baseInBox<N>(inner: Oracle<N>, lower: readonly N[], upper: readonly N[]): N[] {
  const { numbers } = inner;
  const [x, nodes] = [anyBase(inner), nodesUpTo(inner.size)];
  const refuseIfAny = (excess: (node: number) => N) => {
    const culprits = nodes.filter((node) => numbers.isPositive(excess(node)));
    const shortfall = numbers.toNumber(sumOf(numbers, culprits.map(excess)));
    if (culprits.length > 0)
      throw new FamilyError("empty", `The limits on single nodes miss by ${shortfall}.`, culprits, shortfall);
  };
  refuseIfAny((node) => numbers.sub(lower[node], upper[node]));
  for (const isUpper of [true, false]) {
    const excess = (node: number) =>
      isUpper ? numbers.sub(x[node], upper[node]) : numbers.sub(lower[node], x[node]);
    for (const node of nodes)
      for (let other = 0; other < nodes.length && numbers.isPositive(excess(node)); other++) {
        const wanted = numbers.min(excess(node), numbers.neg(excess(other)));
        if (!numbers.isPositive(wanted)) continue;
        const [up, down] = isUpper ? [other, node] : [node, other];
        applyExchange(numbers, x, up, down, numbers.min(wanted, inner.capacity(x, up, down)));
      }
    refuseIfAny(excess);
  }
  return x;
}
