/** Recounts every year from the grown plan, and has the wavelength check judge that plan and the replanned years. */
import { without } from "../../model/edits/edit";
import { growthFactor, scaledDemands } from "../../model/edits/traffic";
import { byId } from "../../model/lookup";
import { builtLinks, circuitsOf, plannedChannelsOf, type Demand } from "../../model/network";
import type { Blocked, Lightpath } from "../../model/plan";
import type { Check, Solution, StudyInput } from "../../model/study";
import { rwaEngine } from "../rwa/engine";
import type { GrowthOptions } from "./description";
import type { GrowthDetails } from "./details";
import { replanInput } from "./replan-input";

const MAX_PROBLEMS = 50;
const LIMITS = ["maxLatencyMs", "viaSites", "viaLinks", "avoidSites", "avoidLinks", "pinned"] as const;

type Input = StudyInput<GrowthOptions>;

export function checkGrowth(input: Input, solution: Solution<GrowthDetails>): Check {
  const problems = [...findProblems(input, solution)].slice(0, MAX_PROBLEMS);
  return { passed: problems.length === 0, problems };
}

function* findProblems(
  input: Input,
  { status, objective, bound, details }: Solution<GrowthDetails>,
): Generator<string> {
  const { network, options } = input;
  const lastYear = details.years.length - 1;
  const claimsNothing = objective === null && bound === null && details.blocking.length === 0;
  if (lastYear < 0 && status === "unknown" && claimsNothing) return;
  if (lastYear < 0 || lastYear > options.years)
    return yield "The years do not run from today to the horizon.";
  const faults = planFaults(input, details, lastYear);
  if (faults.length > 0) return yield* faults;

  const leftOut = new Set(details.unrouted.map(({ demand }) => demand));
  const firstShort = new Map<string, number>();
  const links = builtLinks(network);
  if (links.map(({ id }) => id).join() !== details.links.map(({ link }) => link).join())
    return yield "The links listed are not the network's.";
  for (const [year, claim] of details.years.entries()) {
    const { asked, carried, lightpaths } = stateIn(input, details, year);
    const total = { asked: 0, carried: 0 };
    for (const [id, circuits] of asked) {
      if (leftOut.has(id)) continue;
      total.asked += circuits;
      total.carried += carried.get(id)!;
      if (carried.get(id)! < circuits && !firstShort.has(id)) firstShort.set(id, year);
    }
    if (claim.circuitsAsked !== total.asked || claim.circuitsCarried !== total.carried)
      yield `Year ${year} carries ${total.carried} of ${total.asked} circuits, not as given.`;
    const loads = loadsOf(input, lightpaths);
    for (const [index, { link, channels, used }] of details.links.entries())
      if (
        used[year] !== Math.max(...loads.get(link)!) ||
        channels !== plannedChannelsOf(links[index], network, details.grownPlan)
      )
        yield `The load of link ${link} in year ${year} is not as given.`;
  }
  if (
    firstShort.size !== details.blocking.length ||
    details.blocking.some(({ demand, year }) => firstShort.get(demand) !== year)
  )
    yield "The years in which demands block are not as given.";
  const [firstYear = null] = firstShort.values();
  if (objective !== firstYear) yield `The first demand blocks in year ${firstYear}, not ${objective}.`;
  if (firstYear !== null && firstYear < lastYear) yield* planFaults(input, details, firstYear);

  const { lastFit, firstOverfull } = details;
  for (const replan of [lastFit, firstOverfull]) {
    if (!replan) continue;
    const { year, solution } = replan;
    const { problems } = rwaEngine.check(replanInput(input, details, year), solution);
    yield* problems.map((problem) => `Replanned year ${year}: ${problem}`);
    const asked = details.years[year]?.circuitsAsked;
    if (replan === lastFit ? solution.objective !== asked : !((solution.bound ?? Infinity) < asked))
      yield `The replanning of year ${year} does not show what is claimed.`;
  }
  if (bound !== (firstOverfull?.year ?? null)) yield `Nothing proves the bound of year ${bound}.`;
  const holds = {
    optimal: objective !== null && objective === bound,
    feasible: objective !== null || lastYear === options.years,
    unknown: objective === null && lastYear < options.years,
    infeasible: false,
  };
  if (!holds[status]) yield `The status "${status}" does not follow from the years.`;
}

function stateIn({ network, options }: Input, { grownPlan }: GrowthDetails, year: number) {
  const demands = scaledDemands(network.demands, growthFactor(options.rate, year));
  const asked = new Map(demands.map((demand) => [demand.id, circuitsOf(demand, network)]));
  const lightpaths = grownPlan.lightpaths.filter(
    ({ demand, circuit }) => circuit < (asked.get(demand) ?? Infinity),
  );
  const carried = new Map(demands.map(({ id }) => [id, 0]));
  for (const { demand, role } of lightpaths)
    if (role === "working") carried.set(demand, carried.get(demand)! + 1);
  return { demands, asked, carried, lightpaths };
}

/** Limits on routes may be newer than the plan, so they are set aside, and with them the reasons that they could explain. */
function planFaults(input: Input, details: GrowthDetails, year: number): string[] {
  const { demands, asked, carried, lightpaths } = stateIn(input, details, year);
  const { channels, withinReach } = details.grownPlan;
  const hasDarkLinks = details.links.some((link) => link.channels === 0);
  const unrouted = new Map(details.unrouted.map(({ demand, reason }) => [demand, reason]));
  const reasonOf = (demand: Demand): Blocked["reason"] => {
    if (LIMITS.some((key) => demand[key] !== undefined)) return "not-placed";
    if (unrouted.has(demand.id)) return hasDarkLinks ? "not-placed" : unrouted.get(demand.id)!;
    return demand.protection === "none" ? "no-spectrum" : "not-placed";
  };
  const blocked = demands
    .map((demand) => ({
      demand: demand.id,
      circuits: asked.get(demand.id)! - carried.get(demand.id)!,
      reason: reasonOf(demand),
    }))
    .filter(({ circuits }) => circuits > 0);
  const sum = (counts: Map<string, number>) =>
    [...counts.values()].reduce((total, count) => total + count, 0);
  const replan = replanInput(input, details, year);
  const plain = demands.map((demand) => without(demand, ...LIMITS, "priority"));
  const network = { ...replan.network, demands: plain };
  const { problems } = rwaEngine.check(
    { ...replan, network },
    {
      status: "feasible",
      objective: sum(carried),
      bound: null,
      plan: { lightpaths, blocked, channels, withinReach },
      details: {
        circuitsAsked: sum(asked),
        circuitsGranted: sum(carried),
        channelsUsed: new Set(lightpaths.map(({ channel }) => channel)).size,
        linkPrices: [],
      },
    },
  );
  return problems.map((problem) => `Year ${year}: ${problem}`);
}

/** By link: the channels in use from `a` to `b`, and back. */
function loadsOf({ network }: Input, lightpaths: readonly Lightpath[]): Map<string, number[]> {
  const loads = new Map(network.links.map(({ id }) => [id, [0, 0]]));
  for (const lightpath of lightpaths) {
    const demand = byId(network.demands).get(lightpath.demand)!;
    let site = demand.a;
    for (const id of lightpath.links) {
      const { a, b } = byId(network.links).get(id)!;
      if (site === a || !demand.oneWay) loads.get(id)![0]++;
      if (site === b || !demand.oneWay) loads.get(id)![1]++;
      site = site === a ? b : a;
    }
  }
  return loads;
}
