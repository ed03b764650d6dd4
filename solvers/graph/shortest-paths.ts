import { reverseOf, type Graph, type Path, type Weights } from "./graph";
import { MinHeap } from "./heap";

/** Dijkstra's algorithm, O(links × log sites). Each search overwrites the last and allocates nothing. */
export class ShortestPathTree {
  /** By site: the distance from or to the root; `Infinity` where there is no path. */
  readonly distance: Float64Array;
  root = -1;
  /** By site: the arc that joins it to the tree. */
  private readonly treeArc: Int32Array;
  private readonly heap = new MinHeap();
  private outward = true;

  constructor(private readonly graph: Graph) {
    this.distance = new Float64Array(graph.siteCount);
    this.treeArc = new Int32Array(graph.siteCount);
  }

  /** Paths from `source` to every site. */
  from(source: number, weights: Weights): this {
    return this.grow(source, weights, true, -1);
  }

  /** Paths from every site to `target`. */
  to(target: number, weights: Weights): this {
    return this.grow(target, weights, false, -1);
  }

  /** One path, searching no further than it needs. */
  between(source: number, target: number, weights: Weights): Path | null {
    return this.grow(source, weights, true, target).path(target);
  }

  /** The tree's path between the root and `site`, in order of travel. */
  path(site: number): Path | null {
    if (this.distance[site] === Infinity) return null;
    const path: Path = [];
    for (let at = site; at !== this.root;) {
      const arc = this.treeArc[at];
      path.push(arc);
      at = this.graph.head[this.outward ? reverseOf(arc) : arc];
    }
    return this.outward ? path.reverse() : path;
  }

  private grow(root: number, weights: Weights, outward: boolean, stopAt: number): this {
    const { distance, treeArc, heap } = this;
    const { head } = this.graph;
    const { first, arcs } = outward ? this.graph.outgoing : this.graph.incoming;
    const flip = outward ? 0 : 1;
    this.root = root;
    this.outward = outward;
    distance.fill(Infinity);
    distance[root] = 0;
    heap.clear();
    heap.push(0, root);
    while (heap.size > 0) {
      const reached = heap.minKey;
      const site = heap.pop();
      if (reached > distance[site]) continue;
      if (site === stopAt) break;
      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = head[arc ^ flip];
        const through = reached + weights[arc];
        if (through >= distance[next]) continue;
        distance[next] = through;
        treeArc[next] = arc;
        heap.push(through, next);
      }
    }
    return this;
  }
}
