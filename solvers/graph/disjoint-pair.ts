import { linkOf, reverseOf, type Graph, type Path, type Weights } from "./graph";
import { MinHeap } from "./heap";
import type { ShortestPathTree } from "./shortest-paths";

export type PathPair = [Path, Path];

type Tree = Pick<ShortestPathTree, "root" | "distance" | "path">;

/**
 * The two link- or site-disjoint paths of least total weight, or null if there are none. Both directions of a
 * link count as one link. Suurballe, "Disjoint paths in a network": one more Dijkstra search, on a tree that
 * all pairs with the same target can share.
 */
export class DisjointPairFinder {
  // A site on the first path has two states: `site`, free to leave, and `siteCount + site`, bound to turn back.
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  private readonly arcInto: Int32Array;
  /** By site: the first path's arc into it, or −1. */
  private readonly firstArcInto: Int32Array;
  private readonly heap = new MinHeap();

  constructor(private readonly graph: Graph) {
    this.distance = new Float64Array(2 * graph.siteCount);
    this.previous = new Int32Array(2 * graph.siteCount);
    this.arcInto = new Int32Array(2 * graph.siteCount);
    this.firstArcInto = new Int32Array(graph.siteCount).fill(-1);
  }

  /** `toTarget` must hold `to(target, weights)`. */
  find(source: number, toTarget: Tree, weights: Weights, apart: "link" | "site"): PathPair | null {
    const first = toTarget.path(source);
    if (!first) return null;
    const { head } = this.graph;
    for (const arc of first) this.firstArcInto[head[arc]] = arc;
    const second = this.augment(source, toTarget, weights, apart === "site");
    for (const arc of first) this.firstArcInto[head[arc]] = -1;
    return second && this.untangle(first, second, source, toTarget.root);
  }

  /** The shortest path that uses the first one's links only backwards. */
  private augment(source: number, toTarget: Tree, weights: Weights, bySite: boolean): Path | null {
    const { distance, firstArcInto, heap } = this;
    const { siteCount, head, outgoing } = this.graph;
    const { root: target, distance: potential } = toTarget;
    distance.fill(Infinity);
    heap.clear();
    this.reach(source, 0, -1, -1);
    while (heap.size > 0) {
      const reached = heap.minKey;
      const state = heap.pop();
      if (reached > distance[state]) continue;
      if (state === target) {
        const path: Path = [];
        for (let at = target; at !== source; at = this.previous[at]) path.push(this.arcInto[at]);
        return path.reverse();
      }
      const site = state % siteCount;
      const entered = firstArcInto[site];
      if (entered >= 0) this.reach(head[reverseOf(entered)], reached, state, reverseOf(entered));
      if (state >= siteCount) continue;
      for (let at = outgoing.first[site]; at < outgoing.first[site + 1]; at++) {
        const arc = outgoing.arcs[at];
        const next = head[arc];
        if (firstArcInto[next] === arc || linkOf(arc) === linkOf(entered)) continue;
        const reduced = Math.max(0, weights[arc] + potential[next] - potential[site]);
        const mustTurnBack = bySite && next !== target && firstArcInto[next] >= 0;
        this.reach(mustTurnBack ? siteCount + next : next, reached + reduced, state, arc);
      }
    }
    return null;
  }

  private reach(state: number, distance: number, previous: number, arc: number): void {
    if (distance >= this.distance[state]) return;
    this.distance[state] = distance;
    this.previous[state] = previous;
    this.arcInto[state] = arc;
    this.heap.push(distance, state);
  }

  /** Drops the links that the two paths cross in opposite directions, and walks what is left. */
  private untangle(first: Path, second: Path, source: number, target: number): PathPair {
    const { head } = this.graph;
    if (!second.some((arc) => first.includes(reverseOf(arc)))) return [first, second];
    const unused = [
      ...first.filter((arc) => !second.includes(reverseOf(arc))),
      ...second.filter((arc) => !first.includes(reverseOf(arc))),
    ];
    const walk = () => {
      const path: Path = [];
      const sites = [source];
      for (let site = source; site !== target;) {
        const leaving = unused.findIndex((arc) => head[reverseOf(arc)] === site);
        const [arc] = unused.splice(leaving, 1);
        site = head[arc];
        // Arcs of weight 0 can close a loop.
        const seenAt = sites.indexOf(site);
        if (seenAt >= 0) {
          path.length = seenAt;
          sites.length = seenAt + 1;
        } else {
          path.push(arc);
          sites.push(site);
        }
      }
      return path;
    };
    return [walk(), walk()];
  }
}
