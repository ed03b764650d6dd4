import { MAX_CHANNELS, type Network } from "../../model/network";
import type { Lightpath, Plan } from "../../model/plan";
import type { Solution, SolveControl, Status, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { weightOf } from "../graph/graph";
import { Random } from "../random";
import { Assignment } from "./assignment";
import { explainWaiting } from "./blocking";
import { Bound } from "./bound";
import { DEFAULT_METHOD, type RwaOptions } from "./description";
import type { MethodResult } from "./method";
import { proveBound, runMethod } from "./run-method";
import type { RwaDetails } from "./details";
import { fillGaps, placeFirstFit } from "./greedy";
import { RoutePool } from "./pool";
import { readProblem, refuseOversize, tooManyChannels } from "./problem";
import { sortByRoutability, type Routability } from "./routability";
import { Router } from "./router";
import { carryMostTraffic, useFewestChannels, type SearchContext } from "./search";
import { closeEmptyChannels, tidy } from "./tidy";

/** The part of the time that the search may take; the rest is for tidying. */
const SEARCH_SHARE = 0.95;
/** Tidying gets this much work even after Stop: a fraction of a second. */
const LEAST_TIDYING_WORK = 20_000_000;

export async function solveRwa(
  { network, options, seed, method }: StudyInput<RwaOptions>,
  control: SolveControl,
): Promise<Solution<RwaDetails>> {
  const fewest = options.objective === "fewest-channels";
  control.report({ phase: "Finding routes" });
  const routability = sortByRoutability(readProblem(network, options));
  const { problem, shortest } = routability;
  refuseOversize(problem, options);

  const progress: { phase: string; objective?: number } = { phase: "Finding routes" };
  const bound = new Bound(problem, options.objective, () => report(progress.phase));
  const provenBound = () => bound.best.bound + (fewest ? 0 : routability.undecided);
  function report(phase: string, objective = progress.objective) {
    Object.assign(progress, { phase, objective });
    control.report({
      ...progress,
      bound: provenBound(),
      measure: fewest ? "Channels used" : "Circuits carried",
    });
  }

  const assignment = new Assignment(problem);
  const pool = new RoutePool(shortest);
  const byLength = new Router(problem, problem.lengths);
  const scoreOfPlan = () =>
    !fewest ? assignment.placed : assignment.isComplete ? assignment.channelsUsed() : undefined;
  let extras: Omit<MethodResult, "circuits"> = {};
  if (method !== DEFAULT_METHOD) {
    await proveBound(bound, pool, control);
    extras = await runMethod(
      method,
      { problem, options, seed, bound: bound.best.bound },
      assignment,
      control,
    );
  } else {
    // Long routes first need the fewest channels; short ones first fit the most circuits.
    const longestFirst = [...shortest.keys()].sort((one, other) => shortest[other].cost - shortest[one].cost);
    placeFirstFit(assignment, pool, fewest ? longestFirst : longestFirst.toReversed());
    fillGaps(assignment, byLength);
    report("First plan", scoreOfPlan());

    const budget = new Budget(control).part(SEARCH_SHARE);
    const context: SearchContext = { assignment, pool, random: new Random(seed), budget, report };
    await (fewest ? useFewestChannels : carryMostTraffic)(context, bound);
    if (fewest && !assignment.isComplete) {
      if (!bound.best.overfull && bound.best.bound > MAX_CHANNELS) throw tooManyChannels();
      const quietly = { ...context, report: () => report("Fitting as much as possible") };
      await carryMostTraffic(quietly, new Bound(problem, "most-traffic", () => {}));
    }

    report("Shortening routes");
    if (fewest && assignment.isComplete) assignment.setWidth(assignment.channelsUsed());
    const tidying: Budget = new Budget({
      shouldStop: () => tidying.work > LEAST_TIDYING_WORK && control.shouldStop(),
      secondsLeft: () => Infinity,
    });
    tidy(assignment, byLength, shortest, tidying);
    fillGaps(assignment, byLength);
    closeEmptyChannels(assignment);
  }
  report("Done", scoreOfPlan());

  const channelsUsed = assignment.channelsUsed();
  const objective = fewest ? channelsUsed : assignment.placed;
  const plan = planOf(assignment, routability, network);
  const usesUnstated = problem.links.some((link) => link.channels === undefined);
  if (options.channels !== undefined) plan.channels = options.channels;
  else if (fewest && usesUnstated && channelsUsed > network.defaultChannels) plan.channels = channelsUsed;

  let status: Status = objective === provenBound() ? "optimal" : "feasible";
  if (fewest && plan.blocked.some(({ reason }) => reason === "no-spectrum" || reason === "not-placed"))
    status = bound.best.overfull || routability.lacksChannels ? "infeasible" : "unknown";
  const details: RwaDetails = {
    circuitsAsked: plan.blocked.reduce((sum, { circuits }) => sum + circuits, assignment.placed),
    circuitsGranted: assignment.placed,
    channelsUsed,
    linkPrices: bound.linkPrices(),
    methodDetails: extras.details,
    methodNotes: extras.notes,
  };
  return { status, objective, bound: provenBound(), plan, details, files: extras.files };
}

/** In the order of the network's demands. The shorter route of a pair is the working one. */
function planOf(assignment: Assignment, { problem, shortest, blocked }: Routability, network: Network): Plan {
  const { requests, links, fibres, lengths } = problem;
  const granted = new Int32Array(requests.length);
  const lightpaths = assignment
    .slots()
    .sort((one, other) => assignment.channelOf[2 * one] - assignment.channelOf[2 * other])
    .flatMap((slot) => {
      const { demand, duplex } = requests[assignment.requestOf[slot]];
      const circuit = granted[assignment.requestOf[slot]]++;
      return (assignment.routingOf[slot]?.routes ?? [])
        .map((route, index) => ({ route, channel: assignment.channelOf[2 * slot + index] }))
        .sort((one, other) => weightOf(one.route, lengths) - weightOf(other.route, lengths))
        .map(({ route, channel }, rank): Lightpath => ({
          demand: demand.id,
          circuit,
          role: rank === 0 ? "working" : "protection",
          links: fibres.linksOf(route, duplex).map((link) => links[link].id),
          channel,
        }));
    });
  const position = new Map(network.demands.map(({ id }, index) => [id, index]));
  const byDemand = (one: { demand: string }, other: { demand: string }) =>
    (position.get(one.demand) ?? 0) - (position.get(other.demand) ?? 0);
  return {
    lightpaths: lightpaths.sort(byDemand),
    blocked: [...blocked, ...explainWaiting(assignment, shortest, network)].sort(byDemand),
  };
}
