/** Recounts homes, ports, cost and bound from the tables, with no oracle and no flow. */
import { groupBy } from "../../model/group-by";
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Check, Solution } from "../../model/study";
import type { HomingDetails, Uplink } from "./details";
import { readHoming, type Candidate, type HomingData, type HomingInput } from "./read";

type Result = Solution<HomingDetails>;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export function checkHoming(input: HomingInput, solution: Result): Check {
  if (solution.status === "unknown") return { passed: true, problems: [] };
  const data = readHoming(input);
  const problems =
    solution.status === "infeasible"
      ? bottleneckProblems(data, solution.details)
      : [...planProblems(input.network, data, solution), ...proofProblems(data, solution)];
  return { passed: problems.length === 0, problems };
}

function planProblems(network: Network, data: HomingData, { objective, details }: Result): string[] {
  const { candidates, costs } = data;
  const keyOf = ({ site, hub, card, cost }: Candidate) => JSON.stringify([site, hub, card, cost]);
  const unused = groupBy(candidates.keys(), (at) => keyOf(candidates[at]));
  const [taken, problems] = [new Set<number>(), [] as string[]];
  for (const uplink of details.uplinks) {
    const at = unused.get(keyOf({ ...uplink, cost: costs.toSteps(uplink.cost) }))?.pop();
    if (at === undefined) problems.push(`${uplink.site} to ${uplink.hub} is not a candidate.`);
    else taken.add(at);
    if (!isRouted(network, uplink)) problems.push(`The route of ${uplink.site} to ${uplink.hub} is broken.`);
  }
  const takenOf = (members: number[]) => members.filter((at) => taken.has(at)).length;
  for (const { id, homes, zones } of data.sites) {
    if (takenOf(zones.flat()) !== homes) problems.push(`${id} does not have ${homes} homes.`);
    if (zones.some((zone) => takenOf(zone) > 1)) problems.push(`${id} has two homes in one zone.`);
  }
  for (const { name, members, ports } of data.limits)
    if (takenOf(members) > ports) problems.push(`${name} has too few ports.`);
  if (costs.fromSteps(sum([...taken].map((at) => candidates[at].cost))) !== objective)
    problems.push("The cost is not that of the uplinks.");
  return problems;
}

function isRouted(network: Network, { site, hub, links }: Uplink): boolean {
  let at = site;
  for (const id of links) {
    const link = byId(network.links).get(id);
    if (!link || link.oneWay || link.candidate || (link.a !== at && link.b !== at)) return false;
    at = link.a === at ? link.b : link.a;
  }
  return links.length === 0 || at === hub;
}

/** Lagrange: let each site buy its cheapest homes with the port prices added, and refund the price of every port. */
function proofProblems({ sites, candidates, limits, costs }: HomingData, solution: Result): string[] {
  if (solution.status !== "optimal" && solution.bound === null) return [];
  const prices = solution.details.prices.map(costs.toSteps);
  if (prices.length !== limits.length || !prices.every((price) => price >= 0))
    return ["Each limit needs a price of 0 or more."];
  const priced = candidates.map(({ cost }) => cost);
  limits.forEach(({ members }, limit) => members.forEach((at) => (priced[at] += prices[limit])));
  const paid = sites.flatMap(({ homes, zones }) =>
    zones
      .map((zone) => Math.min(...zone.map((at) => priced[at])))
      .sort((a, b) => a - b)
      .slice(0, homes),
  );
  const proven = costs.fromSteps(sum(paid) - sum(limits.map(({ ports }, limit) => ports * prices[limit])));
  if (proven !== solution.bound) return [`The prices prove ${proven}, not ${solution.bound}.`];
  return solution.status === "optimal" && proven !== solution.objective ? ["The bound is not the cost."] : [];
}

function bottleneckProblems({ sites, limits }: HomingData, { bottleneck }: HomingDetails): string[] {
  if (!bottleneck) return ["No bottleneck is given."];
  const [named, full] = [
    new Set(bottleneck.sites),
    bottleneck.limits.flatMap((limit) => limits[limit] ?? []),
  ];
  const isLimited = new Set(full.flatMap(({ members }) => members));
  const wanted = sites
    .filter(({ id }) => named.has(id))
    .map(({ homes, zones }) => homes - zones.filter((zone) => zone.some((at) => !isLimited.has(at))).length);
  const shortfall = sum(wanted) - sum(full.map(({ ports }) => ports));
  return shortfall > 0 && shortfall === bottleneck.shortfall
    ? []
    : [`The bottleneck is short of ${shortfall} homes, not ${bottleneck.shortfall}.`];
}
