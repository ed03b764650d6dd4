/** The least expected cost in installed capacity, by the interpolated budget search of Fleischer and others. */
import type { SolveControl } from "../../../model/study";
import { expectedCostOf, type Flow, type Instance } from "./instance";
import { Loads } from "./loads";
import { cheapestFlow } from "./oracle";
import { largestGrowth } from "./packing";

const MAX_BUDGETS = 30;

export interface CheapFlow {
  flow: Flow;
  costBound: number;
}

/** `fitting` must fit. Ends within 1 + `tolerance` of the bound, unless Stop or its count of budgets comes first. */
export function leastExpectedCost(
  instance: Instance,
  fitting: Flow,
  tolerance: number,
  control: Pick<SolveControl, "shouldStop">,
): CheapFlow {
  const costOf = (flow: Flow) => expectedCostOf(instance, flow);
  const unlimited = cheapestFlow(instance, ({ expectedCost }) => expectedCost);
  const best = { flow: blendToFit(instance, unlimited, fitting), costBound: costOf(unlimited) };
  let budget = (best.costBound + costOf(best.flow)) / 2;
  let accuracy = tolerance;
  for (let tried = 0; tried < MAX_BUDGETS; tried++) {
    const gap = costOf(best.flow) - best.costBound;
    if (gap <= tolerance * best.costBound + 1e-12 || control.shouldStop()) break;
    const { flow, factor, costBound } = largestGrowth(instance, { tolerance: accuracy, budget }, control);
    const candidate = blendToFit(instance, flow, fitting);
    if (costOf(candidate) < costOf(best.flow)) best.flow = candidate;
    // A factor below 1 proves nothing by itself: only the prices may raise the lower bracket.
    best.costBound = Math.max(best.costBound, costBound);
    const width = costOf(best.flow) - best.costBound;
    if (width > 0.7 * gap) accuracy /= 2;
    budget = Math.min(Math.max(budget / factor, best.costBound + width / 4), best.costBound + 0.75 * width);
  }
  return best;
}

/** As much of `wanted` as is sure to fit: congestion is convex. */
function blendToFit(instance: Instance, wanted: Flow, fitting: Flow): Flow {
  const over = new Loads(instance, wanted).congestion();
  if (over <= 1) return wanted;
  const under = new Loads(instance, fitting).congestion();
  const share = Math.max(0, (1 - under) / (over - under));
  return wanted.map((channels, choice) => share * channels + (1 - share) * fitting[choice]);
}
