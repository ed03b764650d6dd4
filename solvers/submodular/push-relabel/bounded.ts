import { boxed } from "../families";
import { complementOf, nodesUpTo } from "../oracle";
import type { FlowProblem } from "../problem";

/**
 * The same problem with finite arc bounds and bounded bases, which the method assumes. If the problem has an
 * optimum, one survives. Either the arcs or the bases must be bounded already.
 */
export function bounded({ arcs, oracle }: FlowProblem): FlowProblem {
  const nodes = nodesUpTo(oracle.size);
  const bounds = arcs.flatMap(({ lower, upper }) => [lower, upper]);
  if (bounds.every(Number.isFinite)) {
    if (nodes.every((node) => oracle.value([node]) < Infinity)) return { arcs, oracle };
    const [least, most] = [nodes.map(() => 0), nodes.map(() => 0)];
    for (const { tail, head, lower, upper } of arcs) {
      least[tail] += lower;
      most[tail] += upper;
      least[head] -= upper;
      most[head] -= lower;
    }
    return { arcs, oracle: boxed(oracle, least, most) };
  }
  // At a vertex the arcs between their bounds form a forest, so none carries more than all else together.
  const extremes = nodes.flatMap((node) => [[node], complementOf([node], oracle.size)].map(oracle.value));
  const most = [...extremes, ...bounds.filter(Number.isFinite)].reduce((sum, one) => sum + Math.abs(one), 0);
  if (most === Infinity) throw new RangeError("Push/relabel needs bounded arcs or bounded bases.");
  return {
    oracle,
    arcs: arcs.map((arc) => ({
      ...arc,
      lower: Math.max(arc.lower, -most),
      upper: Math.min(arc.upper, most),
    })),
  };
}
