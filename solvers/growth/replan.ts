/** How far planning afresh would reach. Traffic only grows, so a year that fits, or cannot, settles those beyond it. */
import { InputError } from "../../model/errors";
import type { SolveControl, StudyInput } from "../../model/study";
import { Budget } from "../budget";
import { rwaEngine } from "../rwa/engine";
import type { GrowthOptions } from "./description";
import type { Projection, Replan, Replanning } from "./details";
import { replanInput } from "./replan-input";

/** Of the time left, for one year. */
const SHARE = 0.4;

export async function replan(
  input: StudyInput<GrowthOptions>,
  projection: Projection,
  control: SolveControl,
): Promise<Replanning> {
  const found: Replanning = { lastFit: null, firstOverfull: null };
  if (projection.blocking.length === 0) return found;
  const firstBlocked = projection.blocking[0].year;
  let open = [...projection.years.keys()].slice(firstBlocked);
  // Strides double, since the answer is usually near and far years are the slowest to plan.
  for (let stride = 0; open.length > 0 && !control.shouldStop(); stride = 2 * stride + 1) {
    const year = open[Math.min(stride, (open.length - 1) >> 1)];
    const asked = projection.years[year].circuitsAsked;
    control.report({ phase: `Replanning year ${year}` });
    const attempt = await planYear(input, projection, year, control);
    if (!attempt) open = open.filter((other) => other < year);
    else if (attempt.solution.objective === asked) {
      found.lastFit = attempt;
      open = open.filter((other) => other > year);
    } else if ((attempt.solution.bound ?? Infinity) < asked) {
      found.firstOverfull = attempt;
      open = open.filter((other) => other < year);
    } else open = open.filter((other) => other !== year);
  }
  return found;
}

/** Null if the year has more circuits than can be planned. */
async function planYear(
  input: StudyInput<GrowthOptions>,
  projection: Projection,
  year: number,
  control: SolveControl,
): Promise<Replan | null> {
  const time = new Budget(control).part(SHARE);
  let isOverfull = false;
  try {
    const solution = await rwaEngine.solve(replanInput(input, projection, year), {
      shouldStop: () => isOverfull || time.shouldStop(),
      secondsLeft: () => time.secondsLeft(),
      report: ({ bound = Infinity }) => void (isOverfull ||= bound < projection.years[year].circuitsAsked),
      assistants: 0,
      assist: () => Promise.reject(new Error("Replanning has no assistants.")),
    });
    return { year, solution };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
