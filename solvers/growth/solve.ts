import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { planFor } from "../failures/plan-for";
import type { GrowthOptions } from "./description";
import type { GrowthDetails } from "./details";
import { growAround } from "./grow";
import { replan } from "./replan";

/** The objective is the first year that blocks, and the bound the first in which every plan must. */
export async function solveGrowth(
  input: StudyInput<GrowthOptions>,
  control: SolveControl,
): Promise<Solution<GrowthDetails>> {
  const { network, basis, options } = input;
  const { plan, note } = await planFor(network, basis, control);
  const projection = growAround(network, plan, options, control);
  const replanning = await replan(input, projection, control);
  const objective = projection.blocking.at(0)?.year ?? null;
  const bound = replanning.firstOverfull?.year ?? null;
  const isOpen = objective === null && projection.years.length <= options.years;
  return {
    status: isOpen ? "unknown" : bound !== null && objective === bound ? "optimal" : "feasible",
    objective,
    bound,
    plan: null,
    details: { ...projection, ...replanning, planNote: note },
  };
}
