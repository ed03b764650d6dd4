/** Runs a method from the literature: the bound is ours, the plan is the method's alone. */
import type { Solution, SolveControl } from "../../model/study";
import { counted } from "../../model/units";
import { Budget } from "../budget";
import { linkOf } from "../graph/graph";
import type { Assignment } from "./assignment";
import type { Bound } from "./bound";
import type { RwaDetails } from "./details";
import { meetsLimits } from "./limits";
import type { MethodTask } from "./method";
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

/** Counts the pinned and kept circuits back in. Requests that have no others go last, so that positions hold. */
function withFixedCircuits(task: MethodTask): MethodTask {
  const { problem, options, bound } = task;
  const { fixed } = problem;
  if (fixed.circuits === 0) return task;
  const all = [...new Set([...problem.requests, ...fixed.placed.map(({ request }) => request)])];
  const position = new Map(all.map((request, index) => [request, index]));
  const requests = all.map((request) => {
    const held = fixed.numbers.get(request.demand.id)?.size ?? 0;
    return { ...request, asked: request.asked + held, circuits: request.circuits + held };
  });
  return {
    ...task,
    problem: { ...problem, requests },
    bound: options.objective === "most-traffic" ? bound + fixed.circuits : bound,
    kept: fixed.placed.map((circuit) => ({ ...circuit, request: position.get(circuit.request) ?? -1 })),
  };
}

/** Fills the empty assignment with the method's circuits. */
export async function runMethod(
  id: string,
  task: MethodTask,
  assignment: Assignment,
  control: SolveControl,
): Promise<Pick<RwaDetails, "methodDetails" | "methodNotes"> & Pick<Solution, "files">> {
  const { fibres, requests } = task.problem;
  const {
    circuits,
    details,
    notes = [],
    files,
  } = await (await loadMethod(id))(withFixedCircuits(task), control);
  const used = circuits.reduce((most, { channels }) => Math.max(most, ...channels), assignment.width - 1) + 1;
  // One empty channel stands for all the channels above it.
  assignment.setWidth(Math.max(used, Math.min(fibres.maxChannels, used + 1)));
  let refused = 0;
  for (const { request, routes, channels } of circuits) {
    if (assignment.missing[request] === 0)
      throw new Error(`The method placed too many circuits of demand ${requests[request].demand.id}.`);
    const routing = { routes: routes.map((path) => fibres.routeOf(path, requests[request].duplex)), cost: 0 };
    const avoided = requests[request].avoidance?.links ?? [];
    const trespasses = routes.some((path) => path.some((arc) => avoided.includes(linkOf(arc))));
    if (trespasses || !meetsLimits(routing.routes, requests[request], task.problem)) refused++;
    else assignment.place(request, routing, channels[0], channels[1] ?? channels[0]);
  }
  const refusal = `This method does not know latency limits or places to pass or avoid, so ${counted(refused, "circuit")} that broke them had to be left out.`;
  return { files, methodDetails: details, methodNotes: refused > 0 ? [...notes, refusal] : notes };
}
