import { InputError } from "../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { formatNumber } from "../../model/units";
import { spareChannels } from "../spare-channels";
import { oracleOf } from "../submodular/families";
import { findFeasibleFlow } from "../submodular/feasibility";
import { INTEGERS, RATIONALS } from "../submodular/numbers";
import {
  costOf,
  integerBoundary,
  type FlowProblem,
  type FlowResult,
  type OptimalFlow,
} from "../submodular/problem";
import { solveByPushRelabel } from "../submodular/push-relabel/push-relabel";
import { convertRule, type Rule } from "../submodular/rules";
import { capUse, isFull } from "./cap-use";
import { costUnits } from "./cost-units";
import { MOST_NODES, type FeedsOptions } from "./description";
import type { FeedsDetails } from "./details";
import { flowModel } from "./flow-model";
import { capacityScaling } from "./methods/capacity-scaling";
import {
  raisePrices,
  residualOf,
  shortestPathForests,
  successiveShortestPaths,
} from "./methods/shortest-paths";
import { solveFlow, watchOf, type Watch } from "./methods/state";
import { stronglyPolynomial } from "./methods/strongly-polynomial";
import { readFeeds, type FeedData } from "./read";
import { SINKS_SHEET, SOURCES_SHEET } from "./sheets";

/** The proof compares every pair of them. */
const MOST_SOURCES = 200;
const METHOD = "Method (--method)";

const inRationals = (rule: Rule) => oracleOf(RATIONALS, convertRule(rule, RATIONALS.from));

export const SOLVERS: Record<string, (problem: FlowProblem, rule: Rule, watch: Watch) => FlowResult> = {
  auto: (problem, _, watch) => solveFlow(problem, shortestPathForests, watch),
  paths: (problem, _, watch) => solveFlow(problem, successiveShortestPaths, watch),
  scaling: (problem, _, watch) => solveFlow(problem, capacityScaling, watch),
  strong: (problem, rule, watch) =>
    solveFlow(problem, stronglyPolynomial(inRationals(rule), "most-positive"), watch),
  "strong-exact": (problem, rule, watch) =>
    solveFlow(problem, stronglyPolynomial(inRationals(rule), "maximum-mean"), watch),
  "push-relabel": pushRelabel,
};

function pushRelabel(problem: FlowProblem, _: Rule, watch: Watch): FlowResult {
  try {
    return solveByPushRelabel(problem, { shouldStop: watch.shouldStop, onProgress: () => watch.phases++ });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError([
      { place: METHOD, message: 'the costs are too large for push/relabel; choose "auto"' },
    ]);
  }
}

export function solveFeeds(input: StudyInput<FeedsOptions>, control: SolveControl): Solution<FeedsDetails> {
  const { network, method } = input;
  const data = readFeeds(network);
  refuseUnsuited(input, data);
  const [units, siteCount] = [costUnits(network, data), network.sites.length];
  const model = flowModel(network, data, units, spareChannels(network, input.basis));
  const problem = { arcs: model.arcs, oracle: oracleOf(INTEGERS, model.rule) };
  let reported = 0;
  const watch = watchOf(() => {
    const steps = watch.searches + watch.phases;
    if (steps > reported) control.report({ phase: `Finding cheaper feeds, step ${steps}` });
    reported = steps;
    return control.shouldStop();
  });

  function solution(
    status: Solution["status"],
    flow: number[],
    proof: Partial<FeedsDetails> = {},
  ): Solution<FeedsDetails> {
    const { searches, phases, blocks, restrictions } = watch;
    const objective =
      status === "optimal" || status === "feasible"
        ? costOf(model.arcs, netted(flow, data.sources.length)) / units.scale
        : null;
    const details = {
      ...model.read(flow),
      prices: null,
      bottleneck: null,
      work: { searches, phases, blocks, restrictions },
      ...proof,
    };
    return { status, objective, bound: status === "optimal" ? objective : null, plan: null, details };
  }

  control.report({ phase: "Checking that every site can be fed" });
  const first = findFeasibleFlow(problem, watch);
  if (first.kind === "stopped") return solution("unknown", first.flow.fill(0));
  if (first.kind === "infeasible") {
    const sites = first.set.filter((node) => node < siteCount).map((node) => network.sites[node].id);
    return solution("infeasible", first.flow, { bottleneck: { sites, shortfall: first.violation } });
  }
  const best = SOLVERS[method](problem, model.rule, watch);
  if (best.kind === "stopped") return solution("feasible", first.flow);
  if (best.kind !== "optimal") throw new Error(`Feasible feeds came out ${best.kind}.`);
  const full = capUse(network, data, best.flow.slice(0, data.sources.length)).filter(isFull);
  const isHeld = new Set(full.flatMap(({ members }) => members));
  // A price above `dearestRoute` then means that no further channel can reach the site.
  const prices = marginalPrices(problem, best, (node) =>
    node >= siteCount && !isHeld.has(node - siteCount) ? 0 : 2 * units.dearestRoute + 1,
  );
  return solution("optimal", best.flow, {
    prices: { sites: prices.slice(0, siteCount), sources: prices.slice(siteCount) },
  });
}

/** Without what runs both ways on a link. Its two arcs are neighbours, after the supplies. */
function netted(flow: readonly number[], sourceCount: number): number[] {
  return flow.map((amount, arc) =>
    arc < sourceCount ? amount : Math.max(0, amount - flow[sourceCount + ((arc - sourceCount) ^ 1)]),
  );
}

/** Of the many prices that prove the flow optimal, the highest under `ceiling`. */
function marginalPrices(
  problem: FlowProblem,
  { flow, prices }: OptimalFlow,
  ceiling: (node: number) => number,
): number[] {
  const state = {
    ...problem,
    flow,
    prices: [...prices],
    base: integerBoundary(prices.length, problem.arcs, flow),
  };
  raisePrices(
    state,
    residualOf(state),
    prices.map((price, node) => ceiling(node) - price),
  );
  return state.prices;
}

function refuseUnsuited({ network, method }: StudyInput<FeedsOptions>, { sources, sinks }: FeedData): void {
  const refuse = (place: string, message: string) => {
    throw new InputError([{ place, message }]);
  };
  if (sources.length === 0) refuse(SOURCES_SHEET.title, "add a site that can supply the service");
  if (sinks.length === 0) refuse(SINKS_SHEET.title, "add a site that needs at least one channel");
  if (sources.length > MOST_SOURCES)
    refuse(
      SOURCES_SHEET.title,
      `there can be at most ${MOST_SOURCES}, not ${formatNumber(sources.length, 0)}`,
    );
  const nodes = network.sites.length + sources.length;
  if (nodes > (MOST_NODES[method] ?? Infinity))
    refuse(
      METHOD,
      `"${method}" is too slow for more than ${MOST_NODES[method]} sites and data centres, and there are ${formatNumber(nodes, 0)}; choose "auto"`,
    );
}
