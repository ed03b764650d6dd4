/** Which connections have a route, and their paths where those are fixed. */
import { groupBy } from "../../model/group-by";
import type { SolveControl } from "../../model/study";
import { closeLink, linkOf, type Graph, type Path, type Weights } from "../graph/graph";
import { pathsByWeight } from "../graph/k-shortest-paths";
import { ShortestPathTree } from "../graph/shortest-paths";
import { routingWeights } from "../survivability/problem";
import type { Connection, Problem, State } from "./problem";

/** Under a hop limit, this many of the cheapest paths are looked at for each one wanted. */
const TRIES_PER_PATH = 50;

export function deadLinks({ degraded }: Pick<State, "degraded">): number[] {
  return degraded.filter(({ availability }) => availability === 0).map(({ link }) => link);
}

function hopWeights(graph: Graph, dead: readonly number[]): Weights {
  return without(new Float64Array(2 * graph.linkCount).fill(1), dead);
}

function without(weights: Weights, dead: readonly number[]): Weights {
  const open = weights.slice();
  for (const link of dead) closeLink(open, link);
  return open;
}

function distances(graph: Graph, connections: readonly Connection[], weights: Weights): number[] {
  const tree = new ShortestPathTree(graph);
  const found = connections.map(() => Infinity);
  for (const [source, own] of groupBy(connections.keys(), (index) => connections[index].source)) {
    tree.from(source, weights);
    for (const index of own) found[index] = tree.distance[connections[index].target];
  }
  return found;
}

/** The connections, by index, that the dead links leave with no route within the hop limit. */
export function cutOffBy(
  { graph, connections, maxHops = graph.siteCount }: Pick<Problem, "graph" | "connections" | "maxHops">,
  dead: readonly number[],
): number[] {
  return distances(graph, connections, hopWeights(graph, dead)).flatMap((hops, index) =>
    hops > maxHops ? index : [],
  );
}

/** All traffic on its cheapest routes, with nothing spare. */
export function unprotectedCost({ graph, connections, cost }: Problem): number {
  const weights = Float64Array.from({ length: 2 * cost.length }, (_, arc) => cost[linkOf(arc)]);
  return distances(graph, connections, weights).reduce(
    (sum, distance, index) => sum + distance * connections[index].volume,
    0,
  );
}

/** Each connection's `count` cheapest paths, and one more for each outage that would cut them all. */
export function withFixedPaths(
  problem: Problem,
  count: number,
  outages: readonly Pick<State, "degraded" | "exempt">[],
  control: Pick<SolveControl, "shouldStop">,
): Problem {
  const { graph, maxHops = Infinity } = problem;
  const [weights, tree] = [routingWeights(problem.cost), new ShortestPathTree(graph)];
  const cuts = outages
    .map((outage) => ({ dead: deadLinks(outage), exempt: outage.exempt }))
    .filter(({ dead }) => dead.length > 0);
  const connections = problem.connections.map((connection, index) => {
    const { source, target } = connection;
    const paths: Path[] = [];
    let tries = 0;
    for (const path of pathsByWeight(graph, source, target, weights)) {
      if (path.length <= maxHops) paths.push(path);
      if (paths.length === count || ++tries === TRIES_PER_PATH * count || control.shouldStop()) break;
    }
    const survive = (dead: readonly number[]) => {
      if (paths.some((path) => path.every((arc) => !dead.includes(linkOf(arc))))) return;
      const cheapest = tree.between(source, target, without(weights, dead))!;
      paths.push(
        cheapest.length <= maxHops ? cheapest : tree.between(source, target, hopWeights(graph, dead))!,
      );
    };
    survive([]);
    for (const { dead, exempt } of cuts) if (!exempt?.has(index)) survive(dead);
    return { ...connection, paths };
  });
  return { ...problem, connections };
}
