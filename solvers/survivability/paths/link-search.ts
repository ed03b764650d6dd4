import { reverseOf, type Graph, type Path } from "../../graph/graph";
import { MinHeap } from "../../graph/heap";

/** Dijkstra's algorithm on prices by link, which gives up at a limit. Pricing spends most of its time here. */
export class LinkSearch {
  readonly distance: Float64Array;
  private readonly arcInto: Int32Array;
  private readonly heap = new MinHeap();

  constructor(private readonly graph: Graph) {
    this.distance = new Float64Array(graph.siteCount);
    this.arcInto = new Int32Array(graph.siteCount);
  }

  /** The least price of a route, or `Infinity` if none is below `limit`. A target of −1 reaches every site. */
  run(source: number, target: number, prices: Float64Array, limit = Infinity): number {
    const { distance, arcInto, heap } = this;
    const { head, outgoing } = this.graph;
    const { first, arcs } = outgoing;
    distance.fill(limit);
    distance[source] = 0;
    heap.clear();
    heap.push(0, source);
    while (heap.size > 0) {
      const reached = heap.minKey;
      const site = heap.pop();
      if (reached > distance[site]) continue;
      if (site === target) return reached;
      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = head[arc];
        const through = reached + prices[arc >> 1];
        if (through >= distance[next]) continue;
        distance[next] = through;
        arcInto[next] = arc;
        heap.push(through, next);
      }
    }
    return Infinity;
  }

  /** The route that the last run found. */
  path(source: number, target: number): Path {
    const path: Path = [];
    for (let site = target; site !== source; site = this.graph.head[reverseOf(this.arcInto[site])])
      path.push(this.arcInto[site]);
    return path.reverse();
  }
}
