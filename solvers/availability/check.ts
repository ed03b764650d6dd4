/**
 * Recomputes planned routes by inclusion and exclusion, and tests the bounds under restoration against naive
 * replays of the likeliest failures. It imports nothing of the solver.
 */
import { slotsOf } from "../../model/flex-plan";
import { byId } from "../../model/lookup";
import { builtLinks, plannedChannelsOf, type Demand, type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import {
  degradedChannels,
  downedBy,
  joinOutages,
  makeScenario,
  type Outage,
  type Scenario,
} from "../../model/scenario";
import { bandsOf, type Band } from "../../model/spectrum";
import type { Check, Solution, StudyInput } from "../../model/study";
import { asksForReach } from "../../model/what-if";
import { naiveReplay } from "../failures/check/naive-replay";
import { planProblems } from "../failures/check/plan";
import { isUntried } from "../untried";
import type { AvailabilityOptions } from "./description";
import type { AvailabilityDetails, Interval } from "./details";

const MAX_PROBLEMS = 50;
/** Inclusion and exclusion takes three terms per pair of routes, multiplied. */
const MAX_PAIRS = 4;
/** About half a second of naive replays. */
const REPLAY_WORK = 1_000_000;

type Input = StudyInput<AvailabilityOptions>;

interface Part {
  outage: Outage;
  up: number;
}

/** What the check knows of the truth. */
interface Known {
  down: Interval;
  lost: Interval;
}

const exceeds = (one: number, other: number) => !(one <= other + 1e-12 + 1e-8 * Math.abs(other));
const allUp = (parts: Iterable<Part>) => [...new Set(parts)].reduce((chance, { up }) => chance * up, 1);

export function checkAvailability(input: Input, solution: Solution<AvailabilityDetails>): Check {
  const problems = solution.plan ? planProblems(input.network, solution.plan) : ["There is no plan."];
  const all = problems.length > 0 ? problems : [...findProblems(input, solution)];
  return { passed: all.length === 0, problems: all.slice(0, MAX_PROBLEMS) };
}

function* findProblems(input: Input, solution: Solution<AvailabilityDetails>): Generator<string> {
  const { network, options, scenario = makeScenario() } = input;
  const { details, status, objective, bound } = solution;
  const plan = solution.plan!;
  const { parts, onLink, onSite } = partsOf(network);
  const held = downedBy(network, scenario.failed);
  const isWhole = wholeness(network, plan, scenario, held.links);
  const circuits = new Map<string, { routes: string[][]; gbps: number }[]>();
  for (const bands of bandsOf(plan)) {
    const [{ demand, circuit, role, carrier }] = bands;
    const own = circuits.get(demand) ?? [];
    circuits.set(demand, own);
    own[circuit] ??= { routes: [], gbps: carrier?.gbps ?? network.channelGbps };
    if (bands.every(isWhole) && (role === "working" || options.recovery !== "none"))
      own[circuit].routes.push(bands.flatMap(({ links }) => links));
  }
  const judged = network.demands.filter(
    ({ id, a, b }) => circuits.has(id) && !held.sites.has(a) && !held.sites.has(b),
  );
  if (judged.map(({ id }) => id).join() !== details.demands.map(({ demand }) => demand).join())
    return yield "The demands listed are not those that the plan carries.";

  const known = new Map<string, Known>();
  for (const { id, a, b, gbps } of judged) {
    const own = circuits.get(id)!.filter(Boolean);
    const lit = own.reduce((sum, circuit) => sum + circuit.gbps, 0);
    const carried = Math.min(gbps, lit);
    const { down, lostShare } = onPlannedRoutes(
      own.map(({ routes }) => routes),
      own.map((circuit) => circuit.gbps / lit),
      onLink,
    );
    const ends = 1 - allUp([...onSite.get(a)!, ...onSite.get(b)!]);
    const spared = options.excludeEndSites ? ends : 0;
    const least =
      options.recovery === "restore" ? { down: ends, lost: ends } : { down: down.lower, lost: lostShare };
    known.set(id, {
      down: { lower: least.down - spared, upper: down.upper - spared },
      lost: { lower: (least.lost - spared) * carried, upper: (lostShare - spared) * carried },
    });
  }
  if (options.recovery === "restore")
    narrowByReplay(known, parts, network, plan, scenario, asksForReach(options));

  const total = { lower: 0, upper: 0 };
  for (const { demand, unavailability, lostGbps, verdict, carriedGbps } of details.demands) {
    const { down, lost } = known.get(demand)!;
    if (isAtOdds(unavailability, down, 1)) yield `The availability of demand ${demand} is not as given.`;
    if (isAtOdds(lostGbps, lost, carriedGbps)) yield `The expected loss of demand ${demand} is not as given.`;
    if (verdict !== rightVerdict(byId(network.demands).get(demand)!, unavailability))
      yield `The verdict on demand ${demand} does not follow from its availability.`;
    total.lower += lostGbps.lower;
    total.upper += lostGbps.upper;
  }
  const isLate = plan.blocked.some(isUntried);
  if (isLate && (bound !== null || status !== "feasible"))
    yield "An unfinished plan proves no bound on the expected loss.";
  const sums = [
    [objective, total.upper],
    [details.lostGbps.upper, total.upper],
    [isLate ? total.lower : bound, total.lower],
    [details.lostGbps.lower, total.lower],
  ] as const;
  if (sums.some(([given, sum]) => given === null || exceeds(given, sum) || exceeds(sum, given)))
    yield "The expected loss is not the sum over the demands.";
  if (status === "optimal" ? exceeds(total.upper, total.lower) : status !== "feasible")
    yield `The status "${status}" does not follow from the bounds.`;
}

function isAtOdds(claim: Interval, truth: Interval, scale: number): boolean {
  const [lower, upper] = [claim.lower / scale, claim.upper / scale];
  return exceeds(lower, upper) || exceeds(lower, truth.upper / scale) || exceeds(truth.lower / scale, upper);
}

function rightVerdict({ availabilityTargetPercent }: Demand, { lower, upper }: Interval) {
  if (availabilityTargetPercent === undefined) return null;
  const allowed = (100 - availabilityTargetPercent) / 100;
  return lower > allowed ? "missed" : upper > allowed ? "undecided" : "met";
}

function partsOf(network: Network) {
  const links = builtLinks(network);
  const measured = links.filter(({ lengthKm }) => lengthKm !== undefined);
  const meanKm =
    measured.length === 0 ? 100 : measured.reduce((km, link) => km + link.lengthKm!, 0) / measured.length;
  const parts: Part[] = [];
  const onSite = new Map(network.sites.map(({ id }) => [id, [] as Part[]]));
  const onLink = new Map(network.links.map(({ id }) => [id, [] as Part[]]));
  const add = (outage: Partial<Outage>, perYear: number, hours: number, members = joinOutages(outage)) => {
    const part = { outage: joinOutages(outage), up: 8766 / (8766 + perYear * hours) };
    parts.push(part);
    for (const id of members.links) onLink.get(id)!.push(part);
    for (const id of members.sites) onSite.get(id)!.push(part);
  };
  for (const link of links) {
    const cuts = ((link.lengthKm ?? meanKm) / 1000) * (link.cutsPer1000KmYear ?? network.cutsPer1000KmYear);
    add({ links: [link.id] }, cuts, link.repairHours ?? network.linkRepairHours);
  }
  for (const site of network.sites)
    add(
      { sites: [site.id] },
      site.failuresPerYear ?? network.siteFailuresPerYear,
      site.repairHours ?? network.siteRepairHours,
    );
  for (const group of network.riskGroups) {
    const perYear = group.failuresPerYear ?? network.riskGroupFailuresPerYear;
    add(
      { riskGroups: [group.id] },
      perYear,
      group.repairHours ?? network.riskGroupRepairHours,
      joinOutages(group),
    );
  }
  for (const { id, a, b } of links) onLink.get(id)!.push(...onSite.get(a)!, ...onSite.get(b)!);
  return { parts, onLink, onSite };
}

function wholeness(network: Network, plan: Plan, { degraded }: Scenario, down: ReadonlySet<string>) {
  const channelsOn = (id: string) => {
    const link = byId(network.links).get(id)!;
    return plan.flex ? slotsOf(link, network, plan.flex) : plannedChannelsOf(link, network, plan);
  };
  return ({ links, first, width }: Band) =>
    links.every((id) => !down.has(id)) &&
    degraded.every(
      ({ link, percent }) =>
        !links.includes(link) || first + width <= degradedChannels(channelsOn(link), percent),
    );
}

/** Each circuit comes as the routes that it can use: none, one or two. `shares` are their parts of the traffic. */
function onPlannedRoutes(circuits: string[][][], shares: number[], onLink: ReadonlyMap<string, Part[]>) {
  const allCarried = ([first, ...rest]: string[][][], needed: string[] = []): number => {
    if (!first) return allUp(needed.flatMap((id) => onLink.get(id)!));
    const either = first.reduce((sum, route) => sum + allCarried(rest, [...needed, ...route]), 0);
    return first.length < 2 ? either : either - allCarried(rest, [...needed, ...first.flat()]);
  };
  const distinct = new Map(circuits.map((routes) => [JSON.stringify(routes), routes]));
  const downOf = new Map([...distinct].map(([key, routes]) => [key, 1 - allCarried([routes])]));
  const lostShare = circuits.reduce(
    (sum, routes, at) => sum + shares[at] * downOf.get(JSON.stringify(routes))!,
    0,
  );
  const taken = circuits.some((routes) => routes.length > 1) ? MAX_PAIRS : distinct.size;
  const lower = 1 - allCarried([...distinct.values()].slice(0, taken));
  const upper = [...downOf.values()].slice(taken).reduce((sum, down) => sum + down, lower);
  return { down: { lower, upper }, lostShare };
}

function narrowByReplay(
  known: Map<string, Known>,
  parts: Part[],
  network: Network,
  plan: Plan,
  scenario: Scenario,
  reach: boolean,
) {
  const nothingDown = allUp(parts);
  let work = 0;
  for (const part of [undefined, ...parts.toSorted((one, other) => one.up - other.up)]) {
    if (work > REPLAY_WORK) return;
    const chance = part ? (nothingDown * (1 - part.up)) / part.up : nothingDown;
    const outcome = naiveReplay(
      network,
      plan,
      joinOutages(scenario.failed, part?.outage ?? {}),
      scenario.degraded,
      "restore",
      { reach },
    );
    work += outcome.work;
    const [lost, restored] = [new Set<Known>(), new Set<Known>()];
    for (const { demand, fate, gbps } of outcome.fates) {
      const own = known.get(demand)!;
      if (fate === "lost") lost.add(own);
      if (fate === "lost") own.lost.lower += chance * gbps;
      if (fate === "restored") restored.add(own);
      if (fate === "restored") own.lost.upper -= chance * gbps;
    }
    for (const own of lost) own.down.lower += chance;
    for (const own of restored) if (!lost.has(own)) own.down.upper -= chance;
  }
}
