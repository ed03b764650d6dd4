import { MaxFlow } from "../../graph/max-flow";
import { INTEGERS } from "../numbers";
import { FamilyError, maxBaseFrom, nodesUpTo, type NodeSet } from "../oracle";
import { firstBase, type CrossingOracle } from "./first-base";

export interface CutArc {
  tail: number;
  head: number;
  /** Whole, or infinite. */
  weight: number;
}

const ROOT = 0;

/** The crossing function f(X) = weight of the arcs that leave X − `need`, and 0 on no nodes and on all. */
export function cutFunction(size: number, arcs: readonly CutArc[], need: number): CrossingOracle {
  const [source, sink, nodes] = [size, size + 1, nodesUpTo(size)];
  const [network, spare] = [new MaxFlow(size + 2), new MaxFlow(size)];
  for (const { tail, head, weight } of arcs)
    for (const graph of [network, spare]) graph.addArc(tail, head, weight);
  const supplies = nodes.map((node) => network.addArc(source, node, 0));
  const drains = nodes.map((node) => network.addArc(node, sink, 0));

  /** The least weight(X) − x(X), by one maximum flow with x on the terminal arcs. */
  function leastCut(x: readonly number[], up: NodeSet, down: NodeSet): number {
    network.reset();
    let supply = 0;
    for (const node of nodes) {
      supply += Math.max(0, x[node]);
      network.setCapacity(supplies[node], Math.max(0, x[node]));
      network.setCapacity(drains[node], Math.max(0, -x[node]));
    }
    for (const node of up) network.setCapacity(supplies[node], Infinity);
    for (const node of down) network.setCapacity(drains[node], Infinity);
    return network.push(source, sink) - supply;
  }

  /** What is known of the latest base. By node, the tight set that parts it from the root, or null if none does. */
  let known: { base: number[]; into: (Uint8Array | null)[]; outOf: (Uint8Array | null)[] } | undefined;

  /** Routes a base over the arcs. The cuts of what is then spare are its slacks plus `need`, so they are cheap. */
  function route(x: readonly number[]) {
    if (known?.base.every((value, node) => value === x[node])) return known;
    if (leastCut(x, [], []) < 0) throw new RangeError("The vector is not a base.");
    arcs.forEach(({ weight }, arc) =>
      spare.setCapacity(arc, weight - network.flowOn(arc), network.flowOn(arc)),
    );
    return (known = { base: [...x], into: [], outOf: [] });
  }

  function isTight(from: number, to: number): boolean {
    spare.reset();
    return spare.push(from, to, need + 1) <= need;
  }

  /** A tight set either holds the root or does not, so 2n small flows answer this for all n² pairs. */
  function canExchange({ into, outOf }: NonNullable<typeof known>, up: number, down: number): boolean {
    if (up === down) return false;
    if (outOf[up] === undefined) outOf[up] = isTight(up, ROOT) ? spare.sourceSide(up) : null;
    if (outOf[up]?.[down] === 0) return false;
    if (into[down] === undefined) into[down] = isTight(ROOT, down) ? spare.sinkSide(down) : null;
    return into[down]?.[up] !== 0;
  }

  function capacity(x: readonly number[], up: number, down: number): number {
    route(x);
    spare.reset();
    return spare.push(up, down) - need;
  }

  let first: number[] | undefined;
  const oracle: CrossingOracle = {
    size,
    numbers: INTEGERS,
    capacity,
    value(set) {
      if (set.length === 0 || set.length === size) return 0;
      const inside = new Set(set);
      const leaving = arcs.filter(({ tail, head }) => inside.has(tail) && !inside.has(head));
      return leaving.reduce((sum, { weight }) => sum + weight, 0) - need;
    },
    exchange(x, up, down) {
      if (up.length === 0 || down.length === 0) return { cap: 0, set: up.length === 0 ? [] : [...nodes] };
      const cap = leastCut(x, up, down) - need;
      if (cap === Infinity) return { cap };
      const side = network.sourceSide(source);
      return { cap, set: nodes.filter((node) => side[node]) };
    },
    dep(x, up) {
      const routed = route(x);
      return nodes.filter((down) => canExchange(routed, up, down));
    },
    raisable(x, down) {
      const routed = route(x);
      return nodes.filter((up) => canExchange(routed, up, down));
    },
    maxBase(p) {
      if (!first) {
        const found = firstBase(oracle);
        if (found.kind !== "found") throw new FamilyError("empty", "The cuts cannot all be met.");
        first = found.base;
      }
      return maxBaseFrom(oracle, first, p);
    },
    complement: () =>
      cutFunction(
        size,
        arcs.map(({ tail, head, weight }) => ({ tail: head, head: tail, weight })),
        need,
      ),
  };
  return oracle;
}
