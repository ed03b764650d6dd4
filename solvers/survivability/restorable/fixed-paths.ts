/** Chooses each demand's disjoint paths, for which the paper gives no rule, and lists the ways to use them. */
import { Budget } from "../../budget";
import {
  closeLink,
  linkOf,
  reverseOf,
  weightOf,
  type Graph,
  type Path,
  type Weights,
} from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Choice, FixedPath, Instance } from "./instance";

export interface Traffic {
  source: number;
  target: number;
  volume: number;
  duplex: boolean;
  /** Link costs, with the arcs closed that it may not take. */
  weights: Weights;
  /** Two routes that no failure in which it is owed takes down together. */
  pair: readonly Path[];
  isOwedIn(failure: number): boolean;
}

export interface Setting {
  graph: Graph;
  linkCost: Float64Array;
  /** By link. */
  installed: Float64Array;
  /** `share` is of the time. */
  failures: readonly { links: readonly number[]; share: number }[];
  traffic: readonly Traffic[];
}

/** Each demand gets its pair, then up to `maxPaths` the shortest path that shares no failure with those before. */
export function instanceOf(
  setting: Setting,
  maxPaths: number,
  dedicated: boolean,
  budget = Budget.unlimited(),
): Instance {
  const { graph, linkCost, installed, failures, traffic } = setting;
  const resourcesPerLink = traffic.every(({ duplex }) => duplex) ? 1 : 2;
  const failuresOf = Array.from(linkCost, (): number[] => []);
  failures.forEach(({ links }, failure) => links.forEach((link) => failuresOf[link].push(failure)));
  const arcCost = Float64Array.from({ length: 2 * graph.linkCount }, (_, arc) => linkCost[linkOf(arc)]);
  const shareOf = (list: number[]) => list.reduce((sum, failure) => sum + failures[failure].share, 0);
  const tree = new ShortestPathTree(graph);

  const choices: Choice[] = [];
  const commodities = traffic.map((demand, commodity) => {
    budget.require(4 * graph.linkCount);
    const open = demand.weights.slice();
    const paths: FixedPath[] = [];
    const take = (arcs: Path) => {
      const downIn = [...new Set(arcs.flatMap((arc) => failuresOf[linkOf(arc)]))];
      const restoredIn = downIn.filter((failure) => demand.isOwedIn(failure));
      const loaded = demand.duplex ? [...arcs, ...arcs.map(reverseOf)] : arcs;
      const resources = resourcesPerLink === 1 ? arcs.map(linkOf) : loaded;
      paths.push({ arcs, resources, cost: weightOf(arcs, arcCost), downIn, restoredIn });
      for (const link of [...arcs.map(linkOf), ...restoredIn.flatMap((failure) => failures[failure].links)])
        closeLink(open, link);
    };
    demand.pair.forEach(take);
    while (paths.length < maxPaths) {
      const next = tree.between(demand.source, demand.target, open);
      if (!next) break;
      take(next);
    }
    const own = paths.flatMap((path): Choice[] => {
      if (dedicated) return [{ commodity, path, backup: null, expectedCost: path.cost }];
      const whileUp = Math.max(0, 1 - shareOf(path.downIn)) * path.cost;
      return paths
        .filter((backup) => backup !== path)
        .map((backup) => ({
          commodity,
          path,
          backup,
          expectedCost: whileUp + shareOf(path.restoredIn) * backup.cost,
        }));
    });
    return { volume: demand.volume, choices: own.map((choice) => choices.push(choice) - 1) };
  });
  return {
    dedicated,
    commodities,
    choices,
    failureCount: failures.length,
    capacity: Float64Array.from(
      { length: resourcesPerLink * graph.linkCount },
      (_, resource) => installed[Math.floor(resource / resourcesPerLink)],
    ),
    resourcesPerLink,
    linkCost,
  };
}
