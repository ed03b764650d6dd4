/** Recounts the routes, and proves by weak duality, in whole numbers, that no traffic does better. */
import { siteLabel } from "../../../model/lookup";
import { costOf, type Network } from "../../../model/network";
import type { Check, Solution, StudyInput } from "../../../model/study";
import { buildGraph } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { recountPaths } from "../recount";
import type { SwitchHeadroomOptions } from "./description";
import type { Exchange, Prices, SwitchHeadroomDetails, Weighing } from "./details";
import { readLimits, type Limits } from "./read";

const sum = (values: readonly bigint[]) => values.reduce((total, value) => total + value, 0n);
const isNear = (one: number | null, other: number, size = other) =>
  one !== null && Math.abs(one - other) <= 1e-9 * Math.abs(size);
const stepsIn = (cost: number, { stepsPerCost }: Weighing) =>
  Math.max(Math.sign(cost), Math.round(cost * stepsPerCost));

/** Some best traffic is in half channels, so the weights need only tell halves apart. */
function weighingProblems({ links }: Limits, weighing: Weighing, price: number | undefined): string[] {
  const { stepsPerCost, stepWeight, freeWeight, reward } = weighing;
  if (![stepWeight, freeWeight, reward].every((each) => Number.isSafeInteger(each) && each >= 0))
    return ["The weights of the proof are not whole numbers."];
  const costs = links.map(({ link }) => costOf(link));
  const isFine = (cost: number) => cost * stepsPerCost >= 99;
  const isExact = (cost: number) => Math.abs(cost * stepsPerCost - stepsIn(cost, weighing)) < 1e-6;
  if (!(stepsPerCost > 0) || !(costs.some(isFine) || costs.every(isExact)))
    return ["The proof rounds the costs too coarsely."];
  const onFreeLinks = sum(links.map(({ spare }, at) => (costs[at] === 0 ? BigInt(spare) : 0n)));
  if (BigInt(stepWeight) <= 2n * BigInt(freeWeight) * onFreeLinks)
    return ["The proof lets costless links outweigh a cost."];
  if (price !== undefined)
    return reward === stepsIn(price, weighing) * stepWeight
      ? []
      : ["The proof is for other earnings per channel."];
  const mostSteps = sum(links.map(({ spare }, at) => BigInt(spare) * BigInt(stepsIn(costs[at], weighing))));
  return BigInt(reward) >= (2n * mostSteps + 1n) * BigInt(stepWeight)
    ? []
    : ["The proof rewards traffic too little to show that no more fits."];
}

function proofProblems(
  network: Network,
  { terminals, links, switches }: Limits,
  weighing: Weighing,
  prices: Prices,
  { total, byLink }: ReturnType<typeof recountPaths>,
): string[] {
  const capacities: Record<keyof Prices, ReadonlyMap<string, number>> = {
    switches,
    links: new Map(links.map(({ link, spare }) => [link.id, spare])),
    ports: new Map(terminals.map(({ site, ports }) => [site, ports])),
  };
  const priced = {
    switches: new Map<string, number>(),
    links: new Map<string, number>(),
    ports: new Map<string, number>(),
  };
  let bound = 0n;
  for (const kind of ["switches", "links", "ports"] as const)
    for (const { id, price } of prices[kind]) {
      const capacity = capacities[kind].get(id) ?? Infinity;
      if (!Number.isSafeInteger(price) || price < 0 || capacity === Infinity)
        return [`Among the ${kind}, ${id} cannot have the price ${price}.`];
      priced[kind].set(id, price);
      bound += BigInt(capacity) * BigInt(price);
    }
  const weights = links.map(({ link }) =>
    costOf(link) === 0 ? weighing.freeWeight : stepsIn(costOf(link), weighing) * weighing.stepWeight,
  );
  const spent = sum(
    links.map(({ link }, at) => BigInt(2 * (byLink.get(link.id) ?? 0)) * BigInt(weights[at])),
  );
  if (BigInt(2 * total) * BigInt(weighing.reward) - spent !== 2n * bound)
    return ["The traffic does not reach the bound that the prices give."];

  const priceOf = (kind: keyof Prices, id: string) => priced[kind].get(id) ?? 0;
  const indexOf = new Map(network.sites.map(({ id }, index) => [id, index]));
  const ends = links.map(({ link }) => ({ a: indexOf.get(link.a)!, b: indexOf.get(link.b)! }));
  const arcWeights = Float64Array.from(
    links.flatMap(({ link }, at) =>
      [link.b, link.a].map((head) => weights[at] + priceOf("links", link.id) + priceOf("switches", head)),
    ),
  );
  const tree = new ShortestPathTree(buildGraph(indexOf.size, ends));
  for (const { site, group } of terminals) {
    const { distance } = tree.from(indexOf.get(site)!, arcWeights);
    const leaving = priceOf("ports", site) + priceOf("switches", site);
    const open = terminals.find(
      (other) =>
        other.group !== group &&
        leaving + distance[indexOf.get(other.site)!] + priceOf("ports", other.site) < weighing.reward,
    );
    if (open)
      return [
        `At these prices, a route from ${siteLabel(network, site)} to ${siteLabel(network, open.site)} still pays.`,
      ];
  }
  return [];
}

function exchangeProblems(
  network: Network,
  limits: Limits,
  weighing: Weighing,
  exchange: Exchange,
): string[] {
  const count = recountPaths(network, exchange.paths);
  const { problems, total, byLink, ending, passing } = count;
  if (exchange.paths.some(({ channels }) => !Number.isInteger(2 * channels)))
    problems.push("A route carries neither whole nor half channels.");
  let cost = 0;
  for (const { link, spare } of limits.links) {
    const load = byLink.get(link.id) ?? 0;
    if (load > spare) problems.push(`Link ${link.id} carries ${load} channels, and has ${spare} free.`);
    cost += load * costOf(link);
  }
  for (const [site, capacity] of limits.switches) {
    const load = (ending.get(site) ?? 0) + (passing.get(site) ?? 0);
    if (load > capacity)
      problems.push(
        `The switch at ${siteLabel(network, site)} carries ${load} channels, and has ${capacity} free.`,
      );
  }
  if (exchange.channels !== total)
    problems.push(`The routes carry ${total} channels, not ${exchange.channels}.`);
  if (!isNear(exchange.cost, cost)) problems.push(`The routes cost ${cost}, not ${exchange.cost}.`);
  return problems.length > 0 || !exchange.prices
    ? problems
    : proofProblems(network, limits, weighing, exchange.prices, count);
}

/** The ends of channels that the data centres have room for. */
function endsOffered({ terminals, links, switches }: Limits): number {
  const room = new Map(terminals.map(({ site }) => [site, 0]));
  for (const { link, spare } of links)
    for (const site of [link.a, link.b]) if (room.has(site)) room.set(site, room.get(site)! + spare);
  let ends = 0;
  for (const { site, ports } of terminals)
    ends += Math.min(room.get(site)!, ports, switches.get(site) ?? Infinity);
  return ends;
}

function switchProblems(
  input: StudyInput<SwitchHeadroomOptions>,
  { status, objective, bound, details }: Solution<SwitchHeadroomDetails>,
): string[] {
  const { network, options } = input;
  const { weighing, channels, cost, prices, upgrades } = details;
  const limits = readLimits(input);
  const problems = weighingProblems(limits, weighing, options.price);
  if (problems.length > 0) return problems;
  problems.push(...exchangeProblems(network, limits, weighing, details));
  const earned = options.price === undefined ? channels : options.price * channels - cost;
  if (status === "infeasible") problems.push("Carrying nothing is always possible.");
  if (status !== "unknown" && !isNear(objective, earned, earned + cost))
    problems.push(`The objective is ${earned}, not ${objective}.`);
  const isUnproven = bound !== null && 2 * bound < (options.price ?? 1) * endsOffered(limits) * (1 - 1e-12);
  if (status === "optimal" ? !prices || bound !== objective : isUnproven)
    problems.push("The bound is not the one that is proven.");
  for (const upgrade of upgrades) {
    const switches = new Map(limits.switches);
    switches.set(upgrade.site, (switches.get(upgrade.site) ?? Infinity) + options.upgrade);
    const faults = exchangeProblems(network, { ...limits, switches }, weighing, upgrade);
    if (!upgrade.prices) faults.push("It has no proof.");
    problems.push(...faults.map((fault) => `Upgrade at ${siteLabel(network, upgrade.site)}: ${fault}`));
  }
  return problems;
}

export function checkSwitchHeadroom(
  input: StudyInput<SwitchHeadroomOptions>,
  solution: Solution<SwitchHeadroomDetails>,
): Check {
  const problems = switchProblems(input, solution);
  return { passed: problems.length === 0, problems };
}
