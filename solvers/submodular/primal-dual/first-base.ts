/**
 * A first base of a crossing submodular function, where the greedy algorithm is wrong (Frank, "Finding feasible
 * vectors of Edmonds–Giles polyhedra"). The sets without a root and the sets with it each give an intersecting
 * function, whose bases are easy; a feasible flow between two copies of the nodes finds a base of both.
 */
import { findFeasibleFlow, type FeasibilityOracle } from "../feasibility";
import { INTEGERS } from "../numbers";
import { maxBaseFrom, nodesUpTo, type Oracle } from "../oracle";

/** Given nodes on both sides, its `exchange` takes any vector that sums to 0, and returns the least minimiser. */
export interface CrossingOracle extends Oracle {
  /** The function whose value on X is this one's on all the other nodes. */
  complement(): CrossingOracle;
}

export type FirstBase = { kind: "found"; base: number[] } | { kind: "none" } | { kind: "stopped" };

const ROOT = 0;

export function firstBase(oracle: CrossingOracle, shouldStop?: () => boolean): FirstBase {
  const { size } = oracle;
  const nodes = nodesUpTo(size);
  const halves = [oracle, oracle.complement()];
  const base = halves.flatMap(rootedBase);

  /** The least slack of a set in the copy of `up` that holds it, but neither the root nor any of `down`. */
  function slack(x: readonly number[], up: number, down: number[]) {
    const offset = up - (up % size);
    if (up === offset + ROOT) return { cap: Infinity };
    const outside = [ROOT, ...down.map((node) => node - offset)];
    return halves[offset / size].exchange(x.slice(offset, offset + size), [up - offset], outside);
  }
  const capacity = (x: readonly number[], up: number, down: number) =>
    up < size === down < size ? slack(x, up, [down]).cap : 0;
  const both: FeasibilityOracle<number> = {
    size: 2 * size,
    numbers: INTEGERS,
    capacity,
    dep(x, up) {
      const { cap, set } = slack(x, up, []);
      return (cap === 0 ? set! : nodes).map((node) => node + up - (up % size)).filter((node) => node !== up);
    },
    maxBase: (p) => maxBaseFrom({ numbers: INTEGERS, capacity }, base, p),
  };
  const arcs = nodes.map((node) => ({ tail: node, head: size + node, lower: -Infinity, upper: Infinity }));
  const found = findFeasibleFlow({ arcs, oracle: both }, { start: { base, flow: base }, shouldStop });
  if (found.kind === "feasible") return { kind: "found", base: found.flow };
  return { kind: found.kind === "stopped" ? "stopped" : "none" };
}

/**
 * Meets every set without the root. Each node takes 0, or its least slack among the nodes before it if that is
 * less; the root takes the balance. Staying near 0 leaves the two copies little to settle.
 */
function rootedBase(oracle: CrossingOracle): number[] {
  const nodes = nodesUpTo(oracle.size);
  const x = nodes.map(() => 0);
  for (const node of nodes.slice(1)) {
    x[node] = Math.min(0, oracle.exchange(x, [node], [ROOT, ...nodes.slice(node + 1)]).cap);
    x[ROOT] -= x[node];
  }
  return x;
}
