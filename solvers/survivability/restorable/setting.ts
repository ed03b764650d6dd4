/** The study's problem as restorable flow sees it: a disjoint pair for each connection, and how often each failure lasts. */
import { HOURS_PER_YEAR } from "../../availability/details";
import { assumedKm } from "../../availability/elements";
import { Budget } from "../../budget";
import { DisjointPairFinder } from "../../graph/disjoint-pair";
import { linkOf, type Weights } from "../../graph/graph";
import { RiskDisjointPairFinder } from "../../graph/risk-disjoint-pair";
import { Risks } from "../../graph/risks";
import { TargetTrees } from "../../graph/target-trees";
import type { Connection, Problem } from "../scheme";
import type { Setting } from "./fixed-paths";

const MAX_PAIR_SEARCHES = 2000;

/** Its traffic is that of the `covered` connections: those for which a pair was found. */
export function settingOf(problem: Problem, budget = Budget.unlimited()): Setting & { covered: number[] } {
  const { graph, cost, connections } = problem;
  const installed = problem.installed.slice();
  const weights = Float64Array.from({ length: 2 * graph.linkCount }, (_, arc) => cost[linkOf(arc)]);
  const pairFor = pairFinder(problem, weights, budget);
  const covered: number[] = [];
  const traffic = connections.flatMap((connection, index) => {
    const { source, target, volume, exempt } = connection;
    const pair = pairFor(connection);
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

function pairFinder({ graph, failures }: Problem, weights: Weights, budget: Budget) {
  const [tree, pairs] = [new TargetTrees(graph), new DisjointPairFinder(graph)];
  const risksWithout = (exempt: ReadonlySet<number>) =>
    new Risks(
      graph,
      failures.flatMap(({ links }, at) => (links.length > 1 && !exempt.has(at) ? { links, sites: [] } : [])),
    );
  const allRisks = risksWithout(new Set());
  return ({ source, target, exempt }: Connection) => {
    budget.require((exempt.size > 0 ? 60 : 12) * graph.linkCount);
    const risks = exempt.size > 0 ? risksWithout(exempt) : allRisks;
    tree.to(target, weights);
    for (const apart of ["link", "site"] as const) {
      const pair = pairs.find(source, tree, weights, apart);
      if (pair && risks.areDisjoint(...pair, source, target)) return pair;
    }
    const finder = new RiskDisjointPairFinder(graph, risks);
    const pair = finder.find(source, target, weights, MAX_PAIR_SEARCHES);
    budget.require(8 * graph.linkCount * finder.searches);
    return typeof pair === "string" ? null : pair;
  };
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
