import { InputError } from "../../model/errors";
import { endsLabel } from "../../model/lookup";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { augmentCycles } from "./augmentation";
import { cutSlacks, firstRouting, worstCut } from "./cuts";
import { MOST_SITES, type RingOptions } from "./description";
import type { RingDetails } from "./details";
import { routeByProgram } from "./path-program";
import { boundOf, linkPrices } from "./prices";
import { abnormalPairs, costOfRouting, loadsOf, problemOf, type RingProblem } from "./problem";
import { readRing, type RingData } from "./read";
import { roundHalves } from "./rounding";
import { Routing } from "./routing";

type Input = StudyInput<RingOptions>;

interface Routed {
  clockwise: number[];
  prices: number[];
  proven: boolean;
  swaps?: number;
}

export async function solveRing(input: Input, control: SolveControl): Promise<Solution<RingDetails>> {
  const data = readRing(input.network);
  const problem = problemOf(data);
  const method = chooseMethod(input, data, problem);
  control.report({ phase: "Testing every pair of links" });
  const slacks = cutSlacks(problem);
  const cut = worstCut(problem, slacks);
  control.report({ phase: "Routing" });
  const routed = cut ? null : await route(problem, method, slacks, control);
  const details: RingDetails = {
    sites: data.sites,
    links: data.links.map(({ id }) => id),
    pairs: data.pairs.map(({ a, b, channels }, pair) => ({
      a: data.sites[a],
      b: data.sites[b],
      channels,
      clockwise: routed?.clockwise[pair] ?? null,
    })),
    prices: routed?.prices.map((price) => price / problem.scale) ?? [],
    whole: routed?.proven
      ? await wholeChannels(problem, routed.clockwise, method, input.options, control)
      : null,
    cut,
    method,
    swaps: routed?.swaps ?? 0,
  };
  if (!routed)
    return { status: cut ? "infeasible" : "unknown", objective: null, bound: null, plan: null, details };
  const objective = costOfRouting(problem, routed.clockwise);
  refuseLostCosts(data, problem, routed.clockwise, objective);
  const bound = Math.min(objective, boundOf(problem, routed.prices));
  const status =
    routed.proven && objective - bound <= 1e-8 * objective + 1 / problem.scale ? "optimal" : "feasible";
  return { status, objective, bound, plan: null, details };
}

/** Costs keep twelve digits of the dearest way, so one vast cost can round away those that matter. */
function refuseLostCosts(
  { costs, pairs, links }: RingData,
  problem: RingProblem,
  clockwise: number[],
  objective: number,
) {
  const lost = (cost: number) => Math.abs(cost - Math.round(cost * problem.scale) / problem.scale);
  const onLinks = loadsOf(problem, clockwise).reduce((sum, load, link) => sum + load * lost(costs[link]), 0);
  const inAll = pairs.reduce(
    (sum, { tariffs, channels }, pair) =>
      sum +
      clockwise[pair] * lost(tariffs[0]?.price ?? 0) +
      (channels - clockwise[pair]) * lost(tariffs[1]?.price ?? 0),
    onLinks,
  );
  if (inAll <= 1e-7 * objective) return;
  const dearest = links[costs.indexOf(Math.max(...costs))].id;
  throw new InputError(
    `The ring's costs span too wide a range to add exactly. Lower the dearest, which is link ${dearest} or a tariff; to close a link, give it no channels.`,
  );
}

function chooseMethod({ method, network }: Input, { pairs, sites }: RingData, problem: RingProblem): string {
  if (method === "lp" || (method === "auto" && problem.size > MOST_SITES.cycles)) return "lp";
  if (problem.size > MOST_SITES.cycles)
    throw new InputError(
      `Cycle augmentation takes rings of up to ${MOST_SITES.cycles} sites, and this has ${problem.size}. Choose the method "auto" or "lp".`,
    );
  const abnormal = abnormalPairs(
    problem,
    [...pairs.keys()].filter((pair) => pairs[pair].tariffs.length > 0),
  );
  if (method === "auto") return abnormal ? "lp" : "polynomial";
  if (!abnormal) return method;
  const [one, other] = abnormal.map((pair) =>
    endsLabel(network, { a: sites[pairs[pair].a], b: sites[pairs[pair].b] }),
  );
  throw new InputError([
    {
      place: pairs[abnormal[0]].tariffs.find(Boolean)!.place,
      message: `${one} and ${other} cost less on ways that overlap than on ways that share no link, which cycle augmentation cannot handle; choose the method "auto" or "lp"`,
    },
  ]);
}

async function route(
  problem: RingProblem,
  method: string,
  slacks: Float64Array,
  control: SolveControl,
): Promise<Routed | null> {
  const noPrices = problem.capacities.map(() => 0);
  if (problem.channels.length === 0) return { clockwise: [], prices: noPrices, proven: true };
  if (method === "lp") {
    const routed = await routeByProgram(problem, control);
    if (routed === "impossible") throw new Error("HiGHS found no routing, though every cut has room.");
    return routed;
  }
  const budget = new Budget(control);
  const first = firstRouting(problem, slacks, budget);
  if (!first) return null;
  const routing = new Routing(problem, first);
  const proven = augmentCycles(routing, method === "polynomial", budget);
  return {
    clockwise: routing.clockwise(),
    prices: proven ? linkPrices(routing) : noPrices,
    proven,
    swaps: routing.swaps,
  };
}

async function wholeChannels(
  problem: RingProblem,
  cheapest: number[],
  method: string,
  options: RingOptions,
  control: SolveControl,
): Promise<RingDetails["whole"]> {
  const extra = options.whole === "extra" ? 1 : 0;
  if (method !== "lp" || cheapest.every(Number.isInteger)) {
    const clockwise = roundHalves(problem, cheapest);
    if (loadsOf(problem, clockwise).every((load, link) => load <= problem.capacities[link] + extra))
      return { clockwise, cost: costOfRouting(problem, clockwise), proven: true };
  }
  control.report({ phase: "Routing in whole channels" });
  const routed = await routeByProgram(problem, control, { whole: true, extra });
  if (!routed || routed === "impossible") return routed;
  return {
    clockwise: routed.clockwise,
    cost: costOfRouting(problem, routed.clockwise),
    proven: routed.proven,
  };
}
