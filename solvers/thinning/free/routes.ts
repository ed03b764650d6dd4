/** Cheapest paths under a hop limit: Dijkstra's algorithm, or Bellman and Ford's where its path is too long. */
import { linkOf, reverseOf, weightOf, type Graph, type Path, type Weights } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Connection, Problem } from "../problem";

export function arcWeights(byLink: Float64Array): Weights {
  const weights = new Float64Array(2 * byLink.length);
  for (let arc = 0; arc < weights.length; arc++) weights[arc] = byLink[linkOf(arc)];
  return weights;
}

export function fixedPathsOf({ maxHops = Infinity }: Problem, { paths }: Connection): Path[] | undefined {
  return paths?.filter((path) => path.length <= maxHops);
}

export class Routes {
  private readonly tree: ShortestPathTree;

  constructor(private readonly problem: Problem) {
    this.tree = new ShortestPathTree(problem.graph);
  }

  /** Of the paths that the problem allows the connection; null if all are closed. */
  cheapest(connection: Connection, weights: Weights): Path | null {
    const { graph, maxHops = Infinity } = this.problem;
    const fixed = fixedPathsOf(this.problem, connection);
    if (fixed) {
      const lengths = fixed.map((path) => weightOf(path, weights));
      const least = lengths.reduce((one, other) => Math.min(one, other), Infinity);
      return least < Infinity ? fixed[lengths.indexOf(least)] : null;
    }
    const path = this.tree.between(connection.source, connection.target, weights);
    return path && path.length > maxHops ? cheapestWithin(graph, connection, weights, maxHops) : path;
  }
}

/** Only strict gains are taken, so the path is simple even where weights are 0. */
function cheapestWithin(
  graph: Graph,
  { source, target }: Connection,
  weights: Weights,
  hops: number,
): Path | null {
  let distance = new Float64Array(graph.siteCount).fill(Infinity);
  distance[source] = 0;
  const lastArcs: Int32Array[] = [];
  for (let hop = 0; hop < hops; hop++) {
    const next = distance.slice();
    const lastArc = new Int32Array(graph.siteCount).fill(-1);
    for (const arc of graph.outgoing.arcs) {
      const through = distance[graph.head[reverseOf(arc)]] + weights[arc];
      if (through >= next[graph.head[arc]]) continue;
      next[graph.head[arc]] = through;
      lastArc[graph.head[arc]] = arc;
    }
    lastArcs.push(lastArc);
    distance = next;
  }
  if (distance[target] === Infinity) return null;
  const path: Path = [];
  let site = target;
  for (const lastArc of lastArcs.reverse()) {
    if (lastArc[site] < 0) continue;
    path.unshift(lastArc[site]);
    site = graph.head[reverseOf(lastArc[site])];
  }
  return path;
}

/** The simple path that is left of a walk from `source` when its loops are cut out. */
export function withoutLoops(graph: Graph, source: number, walk: Path): Path {
  const path: Path = [];
  const sites = [source];
  for (const arc of walk) {
    const seen = sites.indexOf(graph.head[arc]);
    if (seen < 0) {
      path.push(arc);
      sites.push(graph.head[arc]);
    } else {
      path.length = seen;
      sites.length = seen + 1;
    }
  }
  return path;
}
