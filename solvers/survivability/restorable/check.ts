/** Recomputes the growth factor and the expected cost from the network and the flows, one state at a time. */
import { builtLinks, channelsOf, costOf, indexById, type Network } from "../../../model/network";
import type { Outage } from "../../../model/scenario";
import { HOURS_PER_YEAR } from "../../availability/details";
import { assumedKm } from "../../availability/elements";
import type { InstalledDetails } from "./details";

const TOLERANCE = 1e-6;
const differ = (one: number, other: number) => !(Math.abs(one - other) <= TOLERANCE * Math.max(1, other));

/** `owed` gives the channels of each demand that the answer covers. */
export function checkInstalled(
  network: Network,
  outages: readonly Outage[],
  owed: ReadonlyMap<string, number>,
  answer: InstalledDetails,
): string[] {
  const problems = new Set<string>();
  const links = indexById(builtLinks(network));
  const demands = indexById(network.demands);
  const fibresOf = (demandId: string, route: string[]): string[] => {
    const demand = demands.get(demandId);
    let at = demand?.a;
    const fibres = route.flatMap((id) => {
      const link = links.get(id);
      const forward = link?.a === at;
      at = forward ? link?.b : link?.b === at && !link?.oneWay ? link?.a : undefined;
      return demand?.oneWay ? [`${+forward}${id}`] : [`0${id}`, `1${id}`];
    });
    if (!demand || at !== demand.b) problems.add(`A route of demand ${demandId} does not join its ends.`);
    return fibres;
  };
  const flows = answer.flows.map((flow) => ({
    ...flow,
    routes: [flow.links, ...(flow.backup ? [flow.backup] : [])].map((ids) => ({
      ids,
      fibres: fibresOf(flow.demand, ids),
      cost: ids.reduce((sum, id) => sum + (links.has(id) ? costOf(links.get(id)!) : 0), 0),
    })),
  }));
  if (flows.some(({ channels }) => !(channels > 0))) problems.add("A flow is not positive.");
  if (problems.size > 0) return [...problems];

  let worstUse = 0;
  let normalCost = 0;
  let expectedCost = 0;
  for (const outage of [null, ...outages]) {
    const groups = network.riskGroups.filter(({ id }) => outage?.riskGroups.includes(id));
    const sitesDown = new Set([outage ?? [], groups].flat().flatMap(({ sites }) => sites));
    const linksDown = new Set([outage ?? [], groups].flat().flatMap((part) => part.links));
    for (const { id, a, b } of links.values()) if (sitesDown.has(a) || sitesDown.has(b)) linksDown.add(id);
    const load = new Map<string, number>();
    const delivered = new Map<string, number>();
    let cost = 0;
    for (const { demand, channels, routes } of flows) {
      const route = routes.find(({ ids }) => !ids.some((id) => linksDown.has(id)));
      if (!route) continue;
      delivered.set(demand, (delivered.get(demand) ?? 0) + channels);
      cost += channels * route.cost;
      for (const fibre of route.fibres) load.set(fibre, (load.get(fibre) ?? 0) + channels);
    }
    for (const [id, channels] of owed) {
      const { a, b } = demands.get(id)!;
      if (!sitesDown.has(a) && !sitesDown.has(b) && (delivered.get(id) ?? 0) < channels * (1 - TOLERANCE))
        problems.add(`The flows in installed capacity do not always carry all of demand ${id}.`);
    }
    for (const [fibre, channels] of load)
      worstUse = Math.max(worstUse, channels / channelsOf(links.get(fibre.slice(1))!, network));
    if (!outage) expectedCost = normalCost = cost;
    else if (!answer.dedicated) expectedCost += timeShare(network, outage) * (cost - normalCost);
  }

  const factor = 1 / Math.max(worstUse, expectedCost / (answer.budget ?? Infinity));
  if (differ(answer.factor, factor)) problems.add(`The flows can grow by ${factor}, not ${answer.factor}.`);
  if (differ(answer.expectedCost, expectedCost))
    problems.add(`The expected cost is ${expectedCost}, not ${answer.expectedCost}.`);
  if ((answer.factorBound ?? Infinity) < factor * (1 - TOLERANCE))
    problems.add("The bound on growth is below the growth reached.");
  if ((answer.expectedCostBound ?? 0) > expectedCost * (1 + TOLERANCE))
    problems.add("The bound on the expected cost is above the cost reached.");
  if (answer.fits === "yes" && factor < 1 - TOLERANCE)
    problems.add("The traffic is said to fit, but does not.");
  if (answer.fits === "no" && !((answer.factorBound ?? Infinity) < 1))
    problems.add("The traffic is said not to fit, but no bound proves it.");
  return [...problems];
}

/** Its parts fail independently. */
function timeShare(network: Network, outage: Outage): number {
  const built = builtLinks(network);
  const hoursDown = [
    ...built
      .filter(({ id }) => outage.links.includes(id))
      .map(
        (link) =>
          ((link.lengthKm ?? assumedKm(built)) / 1000) *
          (link.cutsPer1000KmYear ?? network.cutsPer1000KmYear) *
          (link.repairHours ?? network.linkRepairHours),
      ),
    ...network.sites
      .filter(({ id }) => outage.sites.includes(id))
      .map(
        (site) =>
          (site.failuresPerYear ?? network.siteFailuresPerYear) *
          (site.repairHours ?? network.siteRepairHours),
      ),
    ...network.riskGroups
      .filter(({ id }) => outage.riskGroups.includes(id))
      .map(
        (group) =>
          (group.failuresPerYear ?? network.riskGroupFailuresPerYear) *
          (group.repairHours ?? network.riskGroupRepairHours),
      ),
  ];
  return hoursDown.reduce((share, hours) => (share * hours) / (hours + HOURS_PER_YEAR), 1);
}
