/**
 * Shortcuts for finding many shortest paths in a large network that is nearly planar. Sites are eliminated one by
 * one, and shortcuts stand for the paths through them, whatever the weights. Dibbelt, Strasser and Wagner,
 * "Customizable contraction hierarchies".
 */
import { reverseOf, type Graph } from "./graph";
import { MinHeap } from "./heap";

/** With more than these for each link, a hierarchy is no quicker than a heap. */
const MAX_SHORTCUTS_PER_LINK = 12;
const MAX_TRIANGLES_PER_LINK = 600;

/** Sites go by their rank, which is their turn to be eliminated. A shortcut belongs to its lower end. */
export interface Hierarchy {
  /** By site. */
  readonly rank: Int32Array;
  /** By rank: its first shortcut. */
  readonly first: Int32Array;
  /** By shortcut: its upper end. Those of one rank ascend. */
  readonly upper: Int32Array;
  /** About the steps that it takes to weigh the shortcuts. */
  readonly triangles: number;
}

const hierarchies = new WeakMap<Graph, Hierarchy | null>();

/** Null for a network too tangled to gain by one. */
export function hierarchyOf(graph: Graph): Hierarchy | null {
  if (!hierarchies.has(graph)) hierarchies.set(graph, eliminate(graph));
  return hierarchies.get(graph) ?? null;
}

/** Always the site with the fewest neighbours left, which then become neighbours of each other. */
function eliminate({ siteCount, linkCount, head }: Graph): Hierarchy | null {
  const adjacent = Array.from({ length: siteCount }, () => new Set<number>());
  head.forEach((site, arc) => site !== head[reverseOf(arc)] && adjacent[site].add(head[reverseOf(arc)]));
  const neighbours = adjacent.map((sites) => [...sites]);
  const rank = new Int32Array(siteCount).fill(-1);
  const seenBy = new Int32Array(siteCount).fill(-1);
  const order: number[] = [];
  const heap = new MinHeap();
  neighbours.forEach(({ length }, site) => heap.push(length, site));
  let [shortcuts, triangles, visit] = [0, 0, 0];
  while (heap.size > 0) {
    const degree = heap.minKey;
    const site = heap.pop();
    if (rank[site] >= 0 || degree !== neighbours[site].length) continue;
    rank[site] = order.push(site) - 1;
    shortcuts += degree;
    for (const neighbour of neighbours[site]) {
      const joined = neighbours[neighbour].filter((other) => other !== site);
      seenBy[neighbour] = ++visit;
      for (const other of joined) seenBy[other] = visit;
      for (const other of neighbours[site]) if (seenBy[other] !== visit) joined.push(other);
      neighbours[neighbour] = joined;
      heap.push(joined.length, neighbour);
      triangles += joined.length / 2;
    }
    if (shortcuts > MAX_SHORTCUTS_PER_LINK * linkCount || triangles > MAX_TRIANGLES_PER_LINK * linkCount)
      return null;
  }

  const [first, upper] = [new Int32Array(siteCount + 1), new Int32Array(shortcuts)];
  order.forEach((site, at) => {
    upper.set(Int32Array.from(neighbours[site], (other) => rank[other]).sort(), first[at]);
    first[at + 1] = first[at] + neighbours[site].length;
  });
  return { rank, first, upper, triangles };
}
