import { complementOf, nodesUpTo, type Oracle } from "../oracle";

/** The bases of `inner` with their signs changed. */
export function negated<N>(inner: Oracle<N>): Oracle<N> {
  const { size, numbers } = inner;
  const flip = (x: readonly N[]) => x.map(numbers.neg);
  const total = inner.value(nodesUpTo(size));
  return {
    size,
    numbers,
    value: (set) => numbers.sub(inner.value(complementOf(set, size)), total),
    exchange(x, up, down) {
      const { cap, set } = inner.exchange(flip(x), down, up);
      return { cap, set: set && complementOf(set, size) };
    },
    capacity: (x, up, down) => inner.capacity(flip(x), down, up),
    dep: (x, up) => inner.raisable(flip(x), up),
    raisable: (x, down) => inner.dep(flip(x), down),
    maxBase: (p) => flip(inner.maxBase(flip(p))),
  };
}
