/** Rebuilds the bound from the listed design runs alone, and tests the chosen designs against the network. */
import { channelsOf, type Network } from "../../model/network";
import type { Check, Solution, StudyInput } from "../../model/study";
import type { BudgetOptions } from "./description";
import type { BudgetDetails, Design, RegionResult } from "./details";
import { keptRuns, RUN_PRECISION } from "./kept-runs";
import { readBudget, type BudgetProblem, type Region } from "./read";

type Join = (one: number, other: number) => number;

export function checkBudget(input: StudyInput<BudgetOptions>, solution: Solution<BudgetDetails>): Check {
  const problems = solution.status === "unknown" ? [] : [...new Set(problemsOf(input, solution))];
  return { passed: problems.length === 0, problems };
}

function* problemsOf(
  { network, options }: StudyInput<BudgetOptions>,
  { status, objective, bound, details }: Solution<BudgetDetails>,
): Generator<string> {
  const problem = readBudget(network, options);
  const { regions, budget } = problem;
  if (status === "infeasible") {
    if (regions.reduce((left, { least, price }) => left - least * price, budget) >= 0)
      yield "The budget covers the minimums.";
    return;
  }
  if (details.regions.length !== regions.length) return yield "The result does not list every region.";
  const kept = keptRuns(network, regions, options.runSeconds);
  let spent = 0;
  for (const [index, region] of regions.entries()) {
    const [{ pairs, unserved, design, evaluations }, { name, gbps }] = [details.regions[index], region];
    spent += pairs * region.price;
    if (!Number.isInteger(pairs) || pairs < region.least || pairs > region.most)
      yield `${name} is outside its limits.`;
    const keptAt = (count: number) => kept[index].filter((row) => row.pairs === count);
    let best = gbps;
    for (const run of evaluations.toSorted((one, other) => one.pairs - other.pairs)) {
      best = Math.min(best, run.unserved);
      if (!(run.bound <= best + RUN_PRECISION * gbps))
        yield `The design runs of ${name} contradict each other.`;
      if (
        run.isKept &&
        !keptAt(run.pairs).some((row) => row.unserved === run.unserved && row.bound === run.bound)
      )
        yield `A kept run of ${name} is not in the table.`;
    }
    if (design) yield* designProblems(network, region, details.regions[index], design);
    else if (unserved !== gbps && !keptAt(pairs).some((row) => row.unserved === unserved))
      yield `${name} has no design for what it claims to serve.`;
  }
  if (spent > budget || details.budget !== budget) yield "The split does not keep to the budget.";

  const join: Join = options.objective === "worst" ? Math.max : (one, other) => one + other;
  const actual = details.regions.reduce((cost, { unserved }) => join(cost, unserved), 0);
  const noise = 1e-7 * actual + 1e-10 * regions.reduce((sum, { gbps }) => sum + gbps, 0);
  if (objective === null || !(Math.abs(objective - actual) <= noise))
    yield "The unserved traffic does not add up.";
  if (
    bound === null ||
    !(bound <= leastPossible(problem, network.channelGbps, details.regions, join) + noise)
  )
    yield "The design runs do not prove the bound.";
  else if (status === "optimal" && actual > bound + noise)
    yield "The bound does not prove the split optimal.";
}

/** More pairs never serve less, and each serves at most a channel more. */
function leastPossible(
  { regions, budget, committed, step }: BudgetProblem,
  channelGbps: number,
  results: RegionResult[],
  join: Join,
): number {
  let bySteps = [0];
  regions.forEach(({ least, most, price, gbps }, index) => {
    const known = [{ pairs: 0, bound: gbps }, ...results[index].evaluations];
    const next: number[] = [];
    for (let count = least; count <= most; count++) {
      const floor = known.reduce(
        (high, { pairs, bound }) => Math.max(high, bound - channelGbps * Math.max(0, count - pairs)),
        0,
      );
      bySteps.forEach((cost, steps) => {
        const total = steps + ((count - least) * price) / step;
        if (committed + total * step <= budget)
          next[total] = Math.min(next[total] ?? Infinity, join(cost, floor));
      });
    }
    bySteps = next;
  });
  return bySteps.reduce((least, cost) => Math.min(least, cost), Infinity);
}

function* designProblems(
  network: Network,
  region: Region,
  result: RegionResult,
  { shared, flows }: Design,
): Generator<string> {
  const fault = (what: string) => `The design of ${region.name} ${what}.`;
  const links = new Map(region.links.map((link) => [link.id, { link, lit: 0, shared: 0, load: 0 }]));
  const demands = new Map(region.demands.map((demand) => [demand.id, { demand, served: 0 }]));
  const exceeds = (amount: number, limit: number) => !(amount <= limit * (1 + 1e-8));
  const counts = [...shared.map(({ pairs }) => pairs), ...flows.map(({ expressPairs }) => expressPairs)];
  if (counts.some((count) => !Number.isInteger(count) || count < 0) || flows.some(({ gbps }) => !(gbps >= 0)))
    yield fault("has a negative amount or part of a pair");
  if (counts.reduce((sum, count) => sum + count, 0) > result.pairs)
    yield fault("uses more pairs than it was given");
  const named = [...shared.map(({ link }) => link), ...flows.flatMap((flow) => flow.links)];
  if (named.some((id) => !links.has(id)) || flows.some(({ demand }) => !demands.has(demand)))
    return yield fault("goes outside the region");
  for (const { link, pairs } of shared) links.get(link)!.shared += pairs;
  for (const { demand, links: route, gbps, expressPairs } of flows) {
    const entry = demands.get(demand)!;
    let at: string | undefined = entry.demand.a;
    for (const id of route) {
      const use = links.get(id)!;
      at = at === use.link.a ? use.link.b : at === use.link.b ? use.link.a : undefined;
      use.lit += expressPairs;
      if (expressPairs === 0) use.load += gbps;
    }
    if (at !== entry.demand.b) yield fault("has a broken route");
    if (expressPairs > 0 && exceeds(gbps, expressPairs * network.channelGbps))
      yield fault("overloads a channel");
    if (exceeds((entry.served += gbps), entry.demand.gbps)) yield fault("serves more than a demand asks");
  }
  for (const use of links.values()) {
    if (exceeds(use.load, use.shared * network.channelGbps)) yield fault("overloads a channel");
    if (use.lit + use.shared > channelsOf(use.link, network))
      yield fault("lights more channels than a link has");
  }
  const left = [...demands.values()].reduce((sum, { demand, served }) => sum + demand.gbps - served, 0);
  if (!(Math.abs(left - result.unserved) <= 1e-9 * region.gbps)) yield fault("does not serve what it claims");
}
