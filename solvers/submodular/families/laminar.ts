import type { Numbers } from "../numbers";
import { byFallingPrice, complementOf, FamilyError, nodesUpTo, type NodeSet, type Oracle } from "../oracle";
import type { LaminarRule } from "../rules";
import { groupTree } from "./group-tree";

/** Bounds on nested groups, and a fixed total. Each call is one pass over the tree of groups. */
export function laminar<N>(numbers: Numbers<N>, rule: Omit<LaminarRule<N>, "kind">): Oracle<N> {
  const { size, total, groups, floor = numbers.zero } = rule;
  const { zero, infinity, add, sub, min, max, less } = numbers;
  if (!numbers.isFinite(floor) || !numbers.isFinite(total))
    throw new FamilyError("malformed", "The total and the floor must be finite.");
  const { root, parent, groupAt } = groupTree(size, groups);
  const nodes = nodesUpTo(size);
  const lower = [
    ...nodes.map(() => floor),
    ...groupAt.map((group) => groups[group].lower ?? numbers.neg(infinity)),
    total,
  ];
  const upper = [
    ...nodes.map(() => infinity),
    ...groupAt.map((group) => groups[group].upper ?? infinity),
    total,
  ];
  const zeros = () => new Array<N>(root + 1).fill(zero);

  /** By vertex: the least that it can hold, and the least that its children can. */
  const [least, leastBelow, mostBelow] = [zeros(), zeros(), zeros()];
  for (let vertex = 0; vertex <= root; vertex++) {
    least[vertex] = vertex < size ? floor : max(lower[vertex], leastBelow[vertex]);
    const most = vertex < size ? infinity : min(upper[vertex], mostBelow[vertex]);
    if (less(most, least[vertex])) {
      const shortfall = numbers.toNumber(sub(least[vertex], most));
      const culprits = vertex < root ? [groupAt[vertex - size]] : [];
      const subject = vertex < root ? `group ${culprits[0]}` : "the total";
      throw new FamilyError("empty", `The bounds miss ${subject} by ${shortfall}.`, culprits, shortfall);
    }
    if (vertex === root) break;
    leastBelow[parent[vertex]] = add(leastBelow[parent[vertex]], least[vertex]);
    mostBelow[parent[vertex]] = add(mostBelow[parent[vertex]], most);
  }

  function sumsOf(x: readonly N[]): N[] {
    const sums = zeros();
    for (let vertex = 0; vertex < root; vertex++) {
      if (vertex < size) sums[vertex] = x[vertex];
      sums[parent[vertex]] = add(sums[parent[vertex]], sums[vertex]);
    }
    return sums;
  }

  /** A minimum cut of the tree: a vertex inside under one outside pays its upper slack, and the reverse its lower. */
  function cheapestCut(sums: readonly N[], up: NodeSet, down: NodeSet) {
    const [inside, outside] = [zeros(), zeros()];
    for (const node of up) outside[node] = infinity;
    for (const node of down) inside[node] = infinity;
    const entering = (vertex: number) => add(inside[vertex], sub(upper[vertex], sums[vertex]));
    const leaving = (vertex: number) => add(outside[vertex], sub(sums[vertex], lower[vertex]));
    for (let vertex = 0; vertex < root; vertex++) {
      inside[parent[vertex]] = add(inside[parent[vertex]], min(inside[vertex], leaving(vertex)));
      outside[parent[vertex]] = add(outside[parent[vertex]], min(outside[vertex], entering(vertex)));
    }
    const isInside = new Array<boolean>(root + 1).fill(false);
    for (let vertex = root; vertex >= 0; vertex--)
      isInside[vertex] = isInside[parent[vertex]]
        ? less(inside[vertex], leaving(vertex))
        : less(entering(vertex), outside[vertex]);
    return { cap: min(outside[root], entering(root)), set: nodes.filter((node) => isInside[node]) };
  }

  /** The nodes that can move against `node`: climb while there is room one way, then descend the other way. */
  function partners(x: readonly N[], node: number, rises: boolean): number[] {
    const sums = sumsOf(x);
    const hasRoom = (vertex: number, upwards: boolean) =>
      upwards ? less(sums[vertex], upper[vertex]) : less(lower[vertex], sums[vertex]);
    const isReached = new Uint8Array(root + 1);
    let top = node;
    while (top < root && hasRoom(top, rises)) isReached[(top = parent[top])] = 1;
    for (let vertex = top - 1; vertex >= 0; vertex--)
      if (isReached[parent[vertex]] && hasRoom(vertex, !rises)) isReached[vertex] = 1;
    return nodes.filter((other) => isReached[other] && other !== node);
  }

  return {
    size,
    numbers,
    value: (set) => cheapestCut(zeros(), set, complementOf(set, size)).cap,
    exchange: (x, up, down) => cheapestCut(sumsOf(x), up, down),
    capacity(x, up, down) {
      const sums = sumsOf(x);
      let cap = infinity;
      while (up !== down)
        if (up < down) {
          cap = min(cap, sub(upper[up], sums[up]));
          up = parent[up];
        } else {
          cap = min(cap, sub(sums[down], lower[down]));
          down = parent[down];
        }
      return cap;
    },
    dep: (x, up) => partners(x, up, true),
    raisable: (x, down) => partners(x, down, false),
    /** Greedy. A node first takes up what the groups around it must hold anyway. */
    maxBase(p) {
      const [held, below] = [[...least], [...leastBelow]];
      for (const node of byFallingPrice(numbers, p)) {
        let [rise, unclaimed] = [infinity, zero];
        for (let vertex = node; vertex !== root;) {
          vertex = parent[vertex];
          rise = min(rise, add(unclaimed, sub(upper[vertex], below[vertex])));
          unclaimed = add(unclaimed, sub(held[vertex], below[vertex]));
        }
        held[node] = add(held[node], rise);
        for (let vertex = node; vertex !== root;) {
          vertex = parent[vertex];
          below[vertex] = add(below[vertex], rise);
          rise = max(zero, sub(below[vertex], held[vertex]));
          held[vertex] = add(held[vertex], rise);
        }
      }
      return held.slice(0, size);
    },
  };
}
