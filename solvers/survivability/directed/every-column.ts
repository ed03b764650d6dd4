import { enumerateCycles } from "../../graph/cycles";
import { buildGraph, reverseOf, weightOf } from "../../graph/graph";
import { kShortestPaths } from "../../graph/k-shortest-paths";
import type { Instance } from "./design";
import type { Candidate, Stage } from "./master";

const MAX_CYCLES = 150;
const MAX_ROUTES = 600;

/** Every route and cycle that a stage could use, or null if they are too many. With them all, branching proves. */
export function everyColumn(
  { graph, commodities, cycleWeights }: Instance,
  stage: Stage,
): Candidate[] | null {
  const links = Array.from({ length: graph.linkCount }, (_, link) => ({
    a: graph.head[2 * link + 1],
    b: graph.head[2 * link],
  }));
  const cycles = stage.withCycles ? enumerateCycles(buildGraph(graph.siteCount, links), MAX_CYCLES) : [];
  if (!cycles) return null;
  const routes: Candidate[] = [];
  for (const [commodity, { source, target, weights }] of stage.routes ? [] : commodities.entries()) {
    for (const arcs of kShortestPaths(graph, source, target, weights, MAX_ROUTES + 1 - routes.length))
      routes.push({ commodity, arcs });
    if (routes.length > MAX_ROUTES) return null;
  }
  const directed = cycles.flatMap((arcs) => [arcs, arcs.map(reverseOf).reverse()]);
  return [
    ...routes,
    ...directed.filter((arcs) => weightOf(arcs, cycleWeights) < Infinity).map((arcs) => ({ arcs })),
  ];
}
