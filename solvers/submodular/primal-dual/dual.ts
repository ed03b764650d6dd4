/** The dual side of Cunningham and Frank's method: whether it has a solution, and that solution as weighted sets. */
import { groupBy } from "../../../model/group-by";
import { complementOf, nodesUpTo, type Oracle } from "../oracle";
import { pricesWithin, type PriceLimit } from "../prices";
import type { FlowProblem } from "../problem";

/** Theorem 8: no circuit of unlimited arcs and exchanges gains. Given any base, as only their finiteness counts. */
export function isDualFeasible({ arcs, oracle }: FlowProblem, base: readonly number[]): boolean {
  const limits: PriceLimit[] = [];
  for (const { tail, head, lower, upper, cost } of arcs) {
    if (upper === Infinity) limits.push([tail, head, cost]);
    if (lower === -Infinity) limits.push([head, tail, -cost]);
  }
  if (limits.every(([, , length]) => length >= 0)) return true;
  for (let up = 0; up < oracle.size; up++)
    for (const down of oracle.dep(base, up))
      if (oracle.capacity(base, up, down) === Infinity) limits.push([down, up, 0]);
  return pricesWithin(oracle.size, limits) !== null;
}

export interface WeightedSet {
  set: number[];
  weight: number;
}

/**
 * Sets that the optimal base fills, whose weights differ from node to node as the prices do. The level sets of the
 * prices would do for a fully submodular function; for a crossing one, each is split as in Lemmas 9 and 10.
 * Null if stopped.
 */
export function weightedTightSets(
  oracle: Oracle,
  base: readonly number[],
  prices: readonly number[],
  shouldStop = () => false,
): WeightedSet[] | null {
  const nodes = nodesUpTo(oracle.size);
  const levels = [...new Set(prices)].sort((a, b) => b - a);
  const sets = new Map<string, WeightedSet>();
  const pieces = new Map<number, number[]>();
  let component = nodes;
  for (const [rank, level] of levels.slice(0, -1).entries()) {
    for (const node of nodes.filter((one) => prices[one] === level)) {
      if (shouldStop()) return null;
      const least = [node, ...oracle.dep(base, node)];
      pieces.set(node, piecesOutside(oracle, base, node, least));
      component = joined(component, least);
    }
    if (shouldStop()) return null;
    for (const members of groupBy(pieces.keys(), (node) => component[node]).values()) {
      // Tight sets that meet have a tight union, so the members' pieces may be cut by one another.
      const keyOf = (outside: number) => members.map((member) => pieces.get(member)![outside]).join();
      for (const piece of groupBy(complementOf(members, oracle.size), keyOf).values()) {
        const entry = sets.get(piece.join()) ?? { set: complementOf(piece, oracle.size), weight: 0 };
        entry.weight += level - levels[rank + 1];
        sets.set(piece.join(), entry);
      }
    }
  }
  return [...sets.values()];
}

/** Labels the nodes outside the least tight set of `node`, so that the complement of each piece is tight. */
function piecesOutside(oracle: Oracle, base: readonly number[], node: number, least: number[]): number[] {
  let labels = nodesUpTo(oracle.size);
  const covered = new Set(least);
  for (let outside = 0; outside < oracle.size; outside++) {
    if (covered.has(outside)) continue;
    const piece = complementOf(oracle.exchange(base, [node], [outside]).set!, oracle.size);
    for (const member of piece) covered.add(member);
    labels = joined(labels, piece);
  }
  return labels;
}

/** Gives one label to all that share a label with any of `members`. */
function joined(labels: readonly number[], members: readonly number[]): number[] {
  const merging = new Set(members.map((member) => labels[member]));
  return labels.map((label) => (merging.has(label) ? labels[members[0]] : label));
}
