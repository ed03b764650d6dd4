/** The frame around every method: what can be routed, the bound, the plan, its status and the blocked reasons. */
import { InputError } from "../../model/errors";
import type { Solution, SolveControl, Status, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { Random } from "../random";
import { CHANNEL_UNSOUGHT } from "../untried";
import { Assignment } from "./assignment";
import { explainWaiting } from "./blocking";
import { Bound } from "./bound";
import { DEFAULT_METHOD, type RwaOptions } from "./description";
import type { RwaDetails } from "./details";
import { planOf } from "./plan-of";
import { RoutePool } from "./pool";
import { planByPricesWithin } from "./price-guided";
import { readProblem, refuseOversize } from "./problem";
import { sortByRoutability } from "./routability";
import { proveBound, runMethod } from "./run-method";
import { gainOfRearranging, meetsEveryBound, tallyPriorities } from "./tallies";

/** The part of the time that the search may take; the rest is for tidying. */
const SEARCH_SHARE = 0.95;
/** The part that planning around a kept plan may take; the rest shows what rearranging would gain. */
const KEEPING_SHARE = 0.6;
const STEPS_PER_UNIT_OF_WORK = 1e6;
/** Routes are sought for this long even after Stop: about half a second. */
const LEAST_ROUTING_WORK = 60_000_000;
/** Kept back for writing out, checking and showing the plan. */
const FINISHING_SECONDS_PER_DEMAND = 5e-5;
const MOST_FINISHING_SHARE = 0.3;

export async function solveRwa(
  input: StudyInput<RwaOptions>,
  control: SolveControl,
): Promise<Solution<RwaDetails>> {
  const { options, basis } = input;
  const work = input.method === DEFAULT_METHOD ? options.work : undefined;
  const budget = new Budget(
    control,
    secondsToFinish(input, control),
    STEPS_PER_UNIT_OF_WORK * (work ?? Infinity),
  );
  if (!basis) return solveOnce(input, control, budget);

  const keeping = await solveOnce(input, control, budget.part(KEEPING_SHARE));
  const fewest = options.objective === "fewest-channels";
  const isCrowded = keeping.plan?.blocked.some(({ reason }) => reason === "no-spectrum");
  if (!keeping.details.lightpathsKept || !(fewest || isCrowded) || budget.shouldStop()) return keeping;
  const quietly: SolveControl = {
    shouldStop: () => control.shouldStop(),
    secondsLeft: () => control.secondsLeft(),
    assistants: control.assistants,
    assist: (task, payload) => control.assist(task, payload),
    report: () =>
      control.report({
        phase: "Trying a free rearrangement",
        objective: keeping.objective ?? undefined,
        bound: keeping.bound ?? undefined,
        measure: measureOf(options),
      }),
  };
  const free = await solveOnce({ ...input, basis: undefined }, quietly, budget);
  keeping.details.rearranged = gainOfRearranging(keeping, free, basis.plan, fewest);
  return keeping;
}

function secondsToFinish({ network }: StudyInput<RwaOptions>, control: SolveControl): number {
  return Math.min(
    FINISHING_SECONDS_PER_DEMAND * network.demands.length,
    MOST_FINISHING_SHARE * control.secondsLeft(),
  );
}

function measureOf({ objective }: RwaOptions): string {
  return objective === "fewest-channels" ? "Channels used" : "Circuits carried";
}

async function solveOnce(
  input: StudyInput<RwaOptions>,
  control: SolveControl,
  budget: Budget,
): Promise<Solution<RwaDetails>> {
  const { network, options, seed, method, basis } = input;
  const fewest = options.objective === "fewest-channels";
  if (options.reach && method !== DEFAULT_METHOD)
    throw new InputError(
      'This method cannot respect optical reach. Choose the method "Price-guided search", or plan without reach.',
    );
  control.report({ phase: "Finding routes" });
  const routability = sortByRoutability(
    readProblem(network, options, basis?.plan),
    budget.atLeast(LEAST_ROUTING_WORK),
  );
  const { problem, shortest } = routability;
  const { fixed } = problem;
  refuseOversize(problem, options);

  // The search counts only the circuits that it places itself.
  const beside = fewest ? 0 : fixed.circuits;
  const undecided = fewest ? 0 : routability.undecided.reduce((sum, { asked }) => sum + asked, 0);
  const progress: { phase: string; objective?: number } = { phase: "Finding routes" };
  const bound = new Bound(problem, options.objective, () => report(progress.phase));
  const provenBound = () => bound.best.bound + beside + undecided;
  function report(phase: string, found?: number) {
    Object.assign(progress, { phase, objective: found === undefined ? progress.objective : found + beside });
    control.report({ ...progress, bound: provenBound(), measure: measureOf(options) });
  }

  const assignment = new Assignment(problem);
  const pool = new RoutePool(shortest);
  let boundsByRank = new Map<number, Bound>();
  let gapsFilled = false;
  let ofMethod: Awaited<ReturnType<typeof runMethod>> = {};
  if (method === DEFAULT_METHOD) {
    const context = { assignment, pool, random: new Random(seed), budget: budget.part(SEARCH_SHARE), report };
    ({ bounds: boundsByRank, gapsFilled } = await planByPricesWithin(
      context,
      bound,
      shortest,
      input,
      control,
      budget,
    ));
  } else {
    await proveBound(bound, pool, control);
    ofMethod = await runMethod(
      method,
      { problem, options, seed, bound: bound.best.bound, shortest },
      assignment,
      control,
    );
    boundsByRank.set(
      problem.requests.reduce((last, { rank }) => Math.max(last, rank), 0),
      bound,
    );
  }

  const channelsUsed = assignment.channelsUsed();
  const granted = assignment.placed + fixed.circuits;
  const objective = fewest ? channelsUsed : granted;
  report("Done", fewest && !assignment.isComplete ? undefined : objective - beside);
  const waiting = explainWaiting(assignment, shortest, network, gapsFilled, budget.atLeast());
  if (method === DEFAULT_METHOD && !gapsFilled)
    for (const entry of waiting) if (entry.reason === "not-placed") entry.detail = CHANNEL_UNSOUGHT;
  const plan = planOf(assignment, [...routability.blocked, ...waiting], network);
  const usesUnstated = problem.links.some((link) => link.channels === undefined);
  if (options.reach) plan.withinReach = true;
  if (options.channels !== undefined) plan.channels = options.channels;
  else if (fewest && usesUnstated && channelsUsed > network.defaultChannels)
    plan.defaultChannels = channelsUsed;

  const priorities = fewest ? undefined : tallyPriorities(network, plan, routability, boundsByRank);
  let status: Status = objective === provenBound() && meetsEveryBound(priorities) ? "optimal" : "feasible";
  if (fewest && plan.blocked.some(({ reason }) => reason === "no-spectrum" || reason === "not-placed"))
    status = bound.best.overfull || routability.lacksChannels ? "infeasible" : "unknown";
  const { files, ...methodFields } = ofMethod;
  const details: RwaDetails = {
    circuitsAsked: plan.blocked.reduce((sum, { circuits }) => sum + circuits, granted),
    circuitsGranted: granted,
    channelsUsed,
    linkPrices: bound.linkPrices(),
    ...(priorities && { priorities }),
    ...(basis && { lightpathsKept: fixed.kept, lightpathsDropped: fixed.dropped }),
    ...(routability.unsearched > 0 && { circuitsUnsearched: routability.unsearched }),
    ...methodFields,
  };
  return { status, objective, bound: provenBound(), plan, details, files };
}
