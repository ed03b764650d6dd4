import { inlineControl } from "../../../testing/control";
import { costOf } from "../design";
import { designCycles } from "../solve";
import { problemOf } from "./numbered";

/** Stops early at a cost of `until`, or within `gap` of the bound. */
export async function plan(network, options, { method = "", until = -1, gap = -1, ...limits } = {}) {
  const inner = inlineControl(limits);
  const isGood = ({ objective, bound } = {}) => objective <= until || objective <= (1 + gap) * bound;
  const control = { ...inner, shouldStop: () => inner.shouldStop() || isGood(inner.reports.at(-1)) };
  const request = { ...problemOf(network, options), scheme: options.scheme, method, seed: 1 };
  const { problem, search } = await designCycles(request, control);
  const spareCost = costOf(problem, { cycles: search.design?.cycles });
  const details = { spareCost, workingCost: search.cost - spareCost };
  return {
    objective: search.cost,
    bound: search.bound,
    status: search.isInfeasible ? "infeasible" : "feasible",
    details,
  };
}
