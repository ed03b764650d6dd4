/** The default method from start to end: a first plan, the search, then tidying. */
import { MAX_CHANNELS } from "../../model/network";
import type { SolveControl, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { Bound } from "./bound";
import type { RwaOptions } from "./description";
import { fillGaps } from "./greedy";
import { serveByPriority } from "./priorities";
import { tooManyChannels } from "./problem";
import { Router, type Routing } from "./router";
import { carryMostTraffic, type SearchContext } from "./search";
import { searchAsTeam } from "./team";
import { closeEmptyChannels, tidy } from "./tidy";

/** Of the time left after the search; the rest is for filling the gaps that tidying opens. */
const TIDYING_SHARE = 0.7;

/** Fills the empty assignment, leaving no gaps. Returns the bounds by rank, where the requests differ in priority. */
export async function planByPrices(
  context: SearchContext,
  bound: Bound,
  shortest: readonly Routing[],
  input: StudyInput<RwaOptions>,
  control: SolveControl,
): Promise<Map<number, Bound>> {
  const { assignment } = context;
  const { bounds, gapsFilled } = await planByPricesWithin(
    context,
    bound,
    shortest,
    input,
    control,
    new Budget(control),
  );
  if (!gapsFilled) fillGaps(assignment, new Router(assignment.problem, assignment.problem.lengths));
  return bounds;
}

/** Like `planByPrices`, but all of it ends with `whole`. Also says whether every waiting circuit was tried once more. */
export async function planByPricesWithin(
  context: SearchContext,
  bound: Bound,
  shortest: readonly Routing[],
  input: StudyInput<RwaOptions>,
  control: SolveControl,
  whole: Budget,
): Promise<{ bounds: Map<number, Bound>; gapsFilled: boolean }> {
  const { assignment, report } = context;
  const { problem } = assignment;
  const { requests } = problem;
  const fewest = bound.objective === "fewest-channels";
  const hasPriorities = requests.some(({ rank }) => rank !== requests[0].rank);
  const byLength = new Router(problem, problem.lengths);
  let bounds = new Map(requests.slice(0, 1).map(({ rank }) => [rank, bound]));

  if (fewest || !hasPriorities) await searchAsTeam(context, bound, shortest, input, control);
  else bounds = await serveByPriority(context, bound, shortest);

  if (fewest && !assignment.isComplete) {
    if (!bound.best.overfull && bound.best.bound > MAX_CHANNELS) throw tooManyChannels();
    const quietly = { ...context, report: () => report("Fitting as much as possible") };
    const trafficBound = new Bound(problem, "most-traffic", () => {});
    if (hasPriorities && !context.budget.shouldStop()) await serveByPriority(quietly, trafficBound, shortest);
    else await carryMostTraffic(quietly, trafficBound);
  }

  report("Shortening routes");
  if (fewest && assignment.isComplete) assignment.setWidth(assignment.channelsUsed());
  tidy(assignment, byLength, shortest, whole.part(TIDYING_SHARE).atLeast());
  const gapsFilled = fillGaps(assignment, byLength, whole.atLeast());
  if (problem.fixed.circuits === 0) closeEmptyChannels(assignment);
  return { bounds, gapsFilled };
}
