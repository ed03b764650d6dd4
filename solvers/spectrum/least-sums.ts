import { linkOf, type Graph } from "../graph/graph";
import { TargetTrees } from "../graph/target-trees";

/** For each measure: 64 MB. */
const MAX_CACHED_SUMS = 8_000_000;

const cache = new WeakMap<
  Float64Array,
  { graph: Graph; trees: TargetTrees; byArc: Float64Array; byTarget: Map<number, Float64Array> }
>();

/** By site: the least that a measure of links, such as latency or strain, adds up to on the way to the target. */
export function leastSumsTo(target: number, graph: Graph, byLink: Float64Array): Float64Array {
  let known = cache.get(byLink);
  if (known?.graph !== graph) {
    const byArc = Float64Array.from(graph.head, (_, arc) => byLink[linkOf(arc)]);
    cache.set(byLink, (known = { graph, trees: new TargetTrees(graph), byArc, byTarget: new Map() }));
  }
  if (known.byTarget.size * graph.siteCount > MAX_CACHED_SUMS) known.byTarget.clear();
  let sums = known.byTarget.get(target);
  if (!sums) known.byTarget.set(target, (sums = known.trees.to(target, known.byArc).distance.slice()));
  return sums;
}
