import { linkOf, type Graph } from "../graph/graph";
import { ShortestPathTree } from "../graph/shortest-paths";

/** For each measure: 64 MB. */
const MAX_CACHED_SUMS = 8_000_000;

const cache = new WeakMap<Float64Array, { graph: Graph; byTarget: Map<number, Float64Array> }>();

/** By site: the least that a measure of links, such as latency or strain, adds up to on the way to the target. */
export function leastSumsTo(target: number, graph: Graph, byLink: Float64Array): Float64Array {
  let known = cache.get(byLink);
  if (known?.graph !== graph || known.byTarget.size * graph.siteCount > MAX_CACHED_SUMS)
    cache.set(byLink, (known = { graph, byTarget: new Map() }));
  let sums = known.byTarget.get(target);
  if (!sums) {
    const byArc = Float64Array.from(graph.head, (_, arc) => byLink[linkOf(arc)]);
    known.byTarget.set(target, (sums = new ShortestPathTree(graph).to(target, byArc).distance));
  }
  return sums;
}
