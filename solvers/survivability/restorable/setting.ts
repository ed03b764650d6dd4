/** The study's problem as restorable flow sees it: a disjoint pair for each connection, and how often each failure lasts. */
import type { Outage } from "../../../model/scenario";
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
export function settingOf(problem: Problem): Setting & { covered: number[]; outages: Outage[] } {
  const { graph, cost, installed, connections } = problem;
  const weights = Float64Array.from({ length: 2 * graph.linkCount }, (_, arc) => cost[linkOf(arc)]);
  const covered: number[] = [];
  const traffic = connections.flatMap((connection, index) => {
    const { source, target, volume, exempt } = connection;
    const pair = pairFor(problem, connection, weights);
    if (!pair) return [];
    covered.push(index);
    return { source, target, volume, duplex: true, weights, pair, isOwedIn: (at: number) => !exempt.has(at) };
  });
  const causes = causesOf(problem);
  const failures = problem.failures.map(({ links }, at) => ({
    links,
    share: causes[at].hoursDown / (causes[at].hoursDown + HOURS_PER_YEAR),
  }));
  return {
    graph,
    linkCost: cost,
    installed,
    failures,
    traffic,
    covered,
    outages: causes.map(({ outage }) => outage),
  };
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

/** By failure. One that is neither a link, a site nor a risk group is its links failing together by chance. */
function causesOf({ network, links, failures }: Problem): { outage: Outage; hoursDown: number }[] {
  const km = assumedKm(links);
  const nothing: Outage = { links: [], sites: [], riskGroups: [] };
  const linkHours = links.map(
    ({
      lengthKm = km,
      cutsPer1000KmYear = network.cutsPer1000KmYear,
      repairHours = network.linkRepairHours,
    }) => (lengthKm / 1000) * cutsPer1000KmYear * repairHours,
  );
  const groups = network.riskGroups.map((group) => ({
    group,
    key: links
      .flatMap(({ id, a, b }, link) =>
        group.links.includes(id) || group.sites.includes(a) || group.sites.includes(b) ? link : [],
      )
      .join(),
  }));
  return failures.map((failure, at) => {
    if (at < links.length) return { outage: { ...nothing, links: [links[at].id] }, hoursDown: linkHours[at] };
    if (failure.site !== undefined) {
      const {
        id,
        failuresPerYear = network.siteFailuresPerYear,
        repairHours = network.siteRepairHours,
      } = network.sites[failure.site];
      return { outage: { ...nothing, sites: [id] }, hoursDown: failuresPerYear * repairHours };
    }
    const match = groups.findIndex(
      ({ key }) => key === [...failure.links].sort((one, other) => one - other).join(),
    );
    if (match >= 0) {
      const [{ group }] = groups.splice(match, 1);
      const {
        id,
        failuresPerYear = network.riskGroupFailuresPerYear,
        repairHours = network.riskGroupRepairHours,
      } = group;
      return { outage: { ...nothing, riskGroups: [id] }, hoursDown: failuresPerYear * repairHours };
    }
    const share = failure.links.reduce(
      (all, link) => (all * linkHours[link]) / (linkHours[link] + HOURS_PER_YEAR),
      1,
    );
    const outage = { ...nothing, links: failure.links.map((link) => links[link].id) };
    return { outage, hoursDown: (HOURS_PER_YEAR * share) / (1 - share) };
  });
}
