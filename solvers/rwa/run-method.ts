/** Runs a method from the literature: the bound is ours, the plan is the method's alone. */
import type { SolveControl } from "../../model/study";
import { Budget } from "../budget";
import type { Assignment } from "./assignment";
import type { Bound } from "./bound";
import type { MethodResult, MethodTask } from "./method";
import { loadMethod } from "./methods";
import type { RoutePool } from "./pool";
import { Pricing } from "./pricing";
import { isSmallEnoughToSolve, solveRelaxation } from "./relaxation";

/** The most of the time that the bound may take from the method. */
const BOUND_SHARE = 0.1;
const PRICING_ROUNDS = 30;

export async function proveBound(bound: Bound, pool: RoutePool, control: SolveControl): Promise<void> {
  if (pool.of.length === 0) return;
  const budget = new Budget(control).part(BOUND_SHARE);
  const pricing = new Pricing(bound, pool);
  if (bound.objective === "fewest-channels") pricing.balance(budget);
  pricing.improve(PRICING_ROUNDS, budget);
  if (isSmallEnoughToSolve(bound.problem) && !budget.shouldStop()) await solveRelaxation(bound, pool, budget);
}

/** Fills the empty assignment with the method's circuits. */
export async function runMethod(
  id: string,
  task: MethodTask,
  assignment: Assignment,
  control: SolveControl,
): Promise<Omit<MethodResult, "circuits">> {
  const { fibres, requests } = task.problem;
  const { circuits, ...rest } = await (await loadMethod(id))(task, control);
  const used = circuits.reduce((most, { channels }) => Math.max(most, ...channels), -1) + 1;
  // One empty channel stands for all the channels above it.
  assignment.setWidth(Math.max(used, Math.min(fibres.maxChannels, used + 1)));
  for (const { request, routes, channels } of circuits) {
    if (assignment.missing[request] === 0)
      throw new Error(`The method placed too many circuits of demand ${requests[request].demand.id}.`);
    const routing = { routes: routes.map((path) => fibres.routeOf(path, requests[request].duplex)), cost: 0 };
    assignment.place(request, routing, channels[0], channels[1] ?? channels[0]);
  }
  return rest;
}
