/**
 * A feasible submodular flow, or the cut that is violated most (Frank, "Finding feasible vectors of
 * Edmonds–Giles polyhedra"). Whole data gives a whole flow. It sends blocking flows over residual and exchange
 * arcs. Their paths have no shortcuts, which keeps the base a base, and exchanges are tried in node order, which
 * bounds their number whatever the capacities.
 */
import { sumOf } from "./numbers";
import { anyBase, applyExchange, nodesUpTo, type NodeSet, type Oracle } from "./oracle";
import { boundaryOf, type BoundedArc, type ViolatedCut } from "./problem";
import { Residual } from "./residual";

export type FeasibilityOracle<N> = Pick<Oracle<N>, "size" | "numbers" | "capacity" | "dep" | "maxBase">;

export interface FeasibilityOptions<N> {
  /** A warm start, such as an earlier result. The flow is clamped to the bounds; the base must be this oracle's. */
  start?: { flow?: readonly N[]; base?: readonly N[] };
  shouldStop?: () => boolean;
}

/** The flow is always within its bounds; its boundary is `base` if it is feasible. The cut is the smallest such. */
export type Feasibility<N = number> = { flow: N[]; base: N[] } & (
  { kind: "feasible" } | ViolatedCut<N> | { kind: "stopped" }
);

const UNREACHED = -1;
const EXCHANGE = -1;

export function findFeasibleFlow<N>(
  { arcs, oracle }: { arcs: readonly BoundedArc<N>[]; oracle: FeasibilityOracle<N> },
  { start, shouldStop }: FeasibilityOptions<N> = {},
): Feasibility<N> {
  const { size, numbers } = oracle;
  const flow = arcs.map(({ lower, upper }, arc) => {
    if (numbers.less(upper, lower)) throw new RangeError(`The bounds of arc ${arc} are the wrong way round.`);
    return numbers.max(lower, numbers.min(upper, start?.flow?.[arc] ?? numbers.zero));
  });
  const base = start?.base ? [...start.base] : anyBase(oracle);
  const total = sumOf(numbers, base);
  if (numbers.isPositive(total) || numbers.less(total, numbers.zero))
    throw new RangeError("A base must sum to 0.");
  const deficit = boundaryOf(numbers, size, arcs, flow).map((out, node) => numbers.sub(out, base[node]));
  const residual = new Residual(numbers, size, arcs, flow);
  const { first, steps, end } = residual;
  const [level, current] = [new Int32Array(size), new Int32Array(size + 1)];
  const nodes = nodesUpTo(size);
  const deps = new Map<number, NodeSet>();

  function depOf(node: number): NodeSet {
    const dep = deps.get(node) ?? oracle.dep(base, node);
    if (dep.length > 0) deps.set(node, dep);
    return dep;
  }

  /** Labels the nodes that can reach a root with their distance, and returns them. */
  function label(roots: NodeSet): number[] {
    const queue = [...roots];
    level.fill(UNREACHED);
    for (const root of roots) level[root] = 0;
    const reach = (node: number, from: number) => {
      if (level[node] !== UNREACHED) return;
      level[node] = level[from] + 1;
      queue.push(node);
    };
    for (const node of queue) {
      if (queue.length === size) break;
      for (let at = first[node]; at < first[node + 1]; at++)
        if (residual.isOpen(steps[at] ^ 1)) reach(end[steps[at]], node);
      for (const other of depOf(node)) reach(other, node);
    }
    return queue;
  }

  /** `path` runs against the flow, from a deficit to a surplus; `via[i]` is the step into `path[i]`. */
  function augment(path: number[], via: number[]): void {
    const [root, source] = [path[0], path[via.length]];
    let amount = numbers.min(deficit[root], numbers.neg(deficit[source]));
    via.forEach((step, at) => {
      amount = numbers.min(
        amount,
        step === EXCHANGE ? oracle.capacity(base, path[at], path[at + 1]) : residual.room(step),
      );
    });
    via.forEach((step, at) => {
      if (step === EXCHANGE) applyExchange(numbers, base, path[at], path[at + 1], amount);
      else residual.send(step, amount);
    });
    if (via.includes(EXCHANGE)) deps.clear();
    applyExchange(numbers, deficit, source, root, amount);
  }

  /** Extends the path by one level, if it can. */
  function advance(path: number[], via: number[]): boolean {
    const node = path[via.length];
    for (; current[node] < first[node + 1]; current[node]++) {
      const step = steps[current[node]];
      if (level[end[step]] !== level[node] + 1 || !residual.isOpen(step ^ 1)) continue;
      path.push(end[step]);
      via.push(step ^ 1);
      return true;
    }
    let next = size;
    for (const other of depOf(node)) if (other < next && level[other] === level[node] + 1) next = other;
    if (next === size) return false;
    path.push(next);
    via.push(EXCHANGE);
    return true;
  }

  const hasSurplus = (node: number) => numbers.less(deficit[node], numbers.zero);
  for (;;) {
    const roots = nodes.filter((node) => numbers.isPositive(deficit[node]));
    if (roots.length === 0) return { kind: "feasible", flow, base };
    const reached = label(roots);
    if (!reached.some(hasSurplus)) {
      const violation = sumOf(
        numbers,
        roots.map((root) => deficit[root]),
      );
      return { kind: "infeasible", set: reached.sort((a, b) => a - b), violation, flow, base };
    }
    current.set(first);
    for (const root of roots)
      while (level[root] === 0 && numbers.isPositive(deficit[root])) {
        if (shouldStop?.()) return { kind: "stopped", flow, base };
        const [path, via] = [[root], [] as number[]];
        while (path.length > 0 && !hasSurplus(path[via.length]))
          if (!advance(path, via)) {
            level[path.pop()!] = UNREACHED;
            via.pop();
          }
        if (path.length > 0) augment(path, via);
      }
  }
}
