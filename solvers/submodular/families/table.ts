import { compare, type Numbers } from "../numbers";
import { completeOracle, FamilyError, nodesUpTo, type NodeSet, type Oracle } from "../oracle";

const MOST_NODES = 12;

const maskOf = (set: NodeSet) => set.reduce((mask, node) => mask | (1 << node), 0);

/** f given set by set, by bit mask. An exchange enumerates them. */
export function table<N>(numbers: Numbers<N>, values: readonly N[]): Oracle<N> {
  const size = Math.log2(values.length);
  if (!Number.isInteger(size) || size > MOST_NODES || !values.every(numbers.isFinite))
    throw new FamilyError(
      "malformed",
      `A table needs a finite value for every set of up to ${MOST_NODES} nodes.`,
    );
  if (compare(numbers, values[0], numbers.zero) !== 0)
    throw new FamilyError("malformed", "The empty set must have the value 0.");
  const nodes = nodesUpTo(size);
  const setOf = (mask: number) => nodes.filter((node) => (mask >> node) & 1);
  values.forEach((value, mask) => {
    const outside = setOf(~mask);
    for (const a of outside)
      for (const b of outside) {
        if (a >= b) continue;
        const apart = numbers.add(values[mask | (1 << a)], values[mask | (1 << b)]);
        if (numbers.less(apart, numbers.add(values[mask | (1 << a) | (1 << b)], value)))
          throw new FamilyError("not-submodular", `Nodes ${a} and ${b} add more together than apart.`, [
            a,
            b,
            ...setOf(mask),
          ]);
      }
  });
  return completeOracle({
    size,
    numbers,
    value: (set) => values[maskOf(set)],
    exchange(x, up, down) {
      const [held, barred, sums] = [maskOf(up), maskOf(down), [numbers.zero]];
      let [cap, best] = [numbers.infinity, 0];
      for (let mask = 0; mask < values.length; mask++) {
        if (mask > 0) sums.push(numbers.add(sums[mask & (mask - 1)], x[31 - Math.clz32(mask & -mask)]));
        if ((mask & held) !== held || mask & barred) continue;
        const slack = numbers.sub(values[mask], sums[mask]);
        if (numbers.less(slack, cap)) [cap, best] = [slack, mask];
      }
      return { cap, set: setOf(best) };
    },
  });
}
