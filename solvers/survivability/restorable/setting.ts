/** The study's problem as restorable flow sees it: a disjoint pair for each connection, and how often each failure lasts. */
import { HOURS_PER_YEAR } from "../../availability/details";
import { assumedKm } from "../../availability/elements";
import { DisjointPairFinder } from "../../graph/disjoint-pair";
import { linkOf, type Weights } from "../../graph/graph";
import { RiskDisjointPairFinder } from "../../graph/risk-disjoint-pair";
import { Risks } from "../../graph/risks";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Connection, Problem } from "../scheme";
import type { Setting } from "./fixed-paths";

const MAX_PAIR_SEARCHES = 2000;

/** Its traffic is that of the `covered` connections: those for which a pair was found. */
export function settingOf(problem: Problem): Setting & { covered: number[] } {
  const { graph, cost, connections } = problem;
  const installed = problem.installed.slice();
  const weights = Float64Array.from({ length: 2 * graph.linkCount }, (_, arc) => cost[linkOf(arc)]);
  const covered: number[] = [];
  const traffic = connections.flatMap((connection, index) => {
    const { source, target, volume, exempt } = connection;
    const pair = pairFor(problem, connection, weights);
    if (!pair) {
      for (const link of connection.route.map(linkOf))
        installed[link] = Math.max(0, installed[link] - volume);
      return [];
    }
    covered.push(index);
    return { source, target, volume, duplex: true, weights, pair, isOwedIn: (at: number) => !exempt.has(at) };
  });
  const shares = timeShares(problem);
  const failures = problem.failures.map(({ links }, at) => ({ links, share: shares[at] }));
  return { graph, linkCost: cost, installed, failures, traffic, covered };
}

function pairFor({ graph, failures }: Problem, { source, target, exempt }: Connection, weights: Weights) {
  const groups = failures.flatMap(({ links }, at) =>
    links.length > 1 && !exempt.has(at) ? { links, sites: [] } : [],
  );
  const risks = new Risks(graph, groups);
  const tree = new ShortestPathTree(graph).to(target, weights);
  for (const apart of ["link", "site"] as const) {
    const pair = new DisjointPairFinder(graph).find(source, tree, weights, apart);
    if (pair && risks.areDisjoint(...pair, source, target)) return pair;
  }
  const pair = new RiskDisjointPairFinder(graph, risks).find(source, target, weights, MAX_PAIR_SEARCHES);
  return typeof pair === "string" ? null : pair;
}

/** By failure: the share of the time for which it lasts. */
function timeShares({ network, links, failures }: Problem): number[] {
  const km = assumedKm(links);
  const hoursDown = failures.map((failure, at) => {
    if (at < links.length) {
      const { lengthKm = km, cutsPer1000KmYear = network.cutsPer1000KmYear, repairHours } = links[at];
      return (lengthKm / 1000) * cutsPer1000KmYear * (repairHours ?? network.linkRepairHours);
    }
    if (failure.site !== undefined) {
      const { failuresPerYear = network.siteFailuresPerYear, repairHours } = network.sites[failure.site];
      return failuresPerYear * (repairHours ?? network.siteRepairHours);
    }
    // The risk groups come last, in the network's order.
    const group = network.riskGroups[network.riskGroups.length - (failures.length - at)];
    const { failuresPerYear = network.riskGroupFailuresPerYear, repairHours } = group;
    return failuresPerYear * (repairHours ?? network.riskGroupRepairHours);
  });
  return hoursDown.map((hours) => hours / (hours + HOURS_PER_YEAR));
}
