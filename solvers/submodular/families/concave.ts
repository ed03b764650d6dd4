import { compare, type Numbers } from "../numbers";
import { byFallingPrice, completeOracle, FamilyError, type Oracle } from "../oracle";

/** f(X) = most[|X|], with steps that never grow. Every call sorts once: O(q log q). */
export function concave<N>(numbers: Numbers<N>, most: readonly N[]): Oracle<N> {
  const size = most.length - 1;
  if (size < 0 || compare(numbers, most[0], numbers.zero) !== 0 || !most.every(numbers.isFinite))
    throw new FamilyError("malformed", "The limits must be finite, and start with 0 for no nodes.");
  const step = (count: number) => numbers.sub(most[count], most[count - 1]);
  for (let count = 2; count <= size; count++)
    if (numbers.less(step(count - 1), step(count)))
      throw new FamilyError("not-concave", `The limit rises more at ${count} nodes than at ${count - 1}.`, [
        count,
      ]);

  /** The nodes by falling x, with `node` first or last among its equals, and whether each prefix is tight. */
  function tightPrefixes(x: readonly N[], node: number, among: "first" | "last") {
    const ahead = among === "first" ? 1 : -1;
    const order = x.map((_, index) => index);
    order.sort((a, b) => compare(numbers, x[b], x[a]) || ahead * (Number(b === node) - Number(a === node)));
    let sum = numbers.zero;
    const isTight = order.map(
      (each, rank) => !numbers.less((sum = numbers.add(sum, x[each])), most[rank + 1]),
    );
    return { order, isTight, rank: order.indexOf(node) };
  }

  return completeOracle({
    size,
    numbers,
    value: (set) => most[set.length],
    exchange(x, up, down) {
      const isDecided = new Uint8Array(size);
      for (const node of [...up, ...down]) isDecided[node] = 1;
      const free = byFallingPrice(numbers, x).filter((node) => !isDecided[node]);
      let sum = up.reduce((total, node) => numbers.add(total, x[node]), numbers.zero);
      let [cap, taken] = [numbers.sub(most[up.length], sum), 0];
      free.forEach((node, rank) => {
        sum = numbers.add(sum, x[node]);
        const slack = numbers.sub(most[up.length + rank + 1], sum);
        if (numbers.less(slack, cap)) [cap, taken] = [slack, rank + 1];
      });
      return { cap, set: [...up, ...free.slice(0, taken)] };
    },
    // A tight set holds the largest entries, so the least one around a node is a prefix.
    dep(x, up) {
      const { order, isTight, rank } = tightPrefixes(x, up, "first");
      return order.slice(0, isTight.indexOf(true, rank) + 1).filter((node) => node !== up);
    },
    raisable(x, down) {
      const { order, isTight, rank } = tightPrefixes(x, down, "last");
      return order.slice(isTight.slice(0, rank).lastIndexOf(true) + 1).filter((node) => node !== down);
    },
  });
}
