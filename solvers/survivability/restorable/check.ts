/** Recomputes the growth factor and the expected cost from the network and the flows, one state at a time. */
import { groupBy } from "../../../model/group-by";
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

  const flowsOn = groupBy(
    flows.flatMap((flow) => flow.routes[0].ids.map((id) => ({ id, flow }))),
    ({ id }) => id,
  );
  type Flow = (typeof flows)[number];
  const tally = () => ({ load: new Map<string, number>(), delivered: new Map<string, number>(), cost: 0 });
  const carry = (
    into: ReturnType<typeof tally>,
    demand: string,
    route: Flow["routes"][0],
    channels: number,
  ) => {
    into.delivered.set(demand, (into.delivered.get(demand) ?? 0) + channels);
    into.cost += channels * route.cost;
    for (const fibre of route.fibres) into.load.set(fibre, (into.load.get(fibre) ?? 0) + channels);
  };
  const normal = tally();
  for (const { demand, routes, channels } of flows) carry(normal, demand, routes[0], channels);

  let worstUse = 0;
  let expectedCost = normal.cost;
  for (const outage of [null, ...outages]) {
    const groups = network.riskGroups.filter(({ id }) => outage?.riskGroups.includes(id));
    const sitesDown = new Set([outage ?? [], groups].flat().flatMap(({ sites }) => sites));
    const linksDown = new Set([outage ?? [], groups].flat().flatMap((part) => part.links));
    for (const { id, a, b } of links.values()) if (sitesDown.has(a) || sitesDown.has(b)) linksDown.add(id);
    // Only what an outage changes can be worse than in the normal state.
    const change = tally();
    const broken = new Set([...linksDown].flatMap((id) => flowsOn.get(id) ?? []).map(({ flow }) => flow));
    for (const { demand, channels, routes } of broken) {
      carry(change, demand, routes[0], -channels);
      const route = routes.find(({ ids }) => !ids.some((id) => linksDown.has(id)));
      if (route) carry(change, demand, route, channels);
    }
    for (const id of (outage ? change.delivered : owed).keys()) {
      const { a, b } = demands.get(id)!;
      const delivered = (normal.delivered.get(id) ?? 0) + (change.delivered.get(id) ?? 0);
      if (
        !sitesDown.has(a) &&
        !sitesDown.has(b) &&
        owed.has(id) &&
        delivered < owed.get(id)! * (1 - TOLERANCE)
      )
        problems.add(`The flows in installed capacity do not always carry all of demand ${id}.`);
    }
    for (const fibre of (outage ? change : normal).load.keys()) {
      const channels = (normal.load.get(fibre) ?? 0) + (change.load.get(fibre) ?? 0);
      if (channels > 0)
        worstUse = Math.max(worstUse, channels / channelsOf(links.get(fibre.slice(1))!, network));
    }
    if (outage && !answer.dedicated) expectedCost += timeShare(network, outage) * change.cost;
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
