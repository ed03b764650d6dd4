/** The same problem as a linear program, for networks too large for circuit cancelling. */
import { InputError } from "../../model/errors";
import type { Solution, SolveControl } from "../../model/study";
import { withProgram, type Outcome } from "../lp/program";
import type { Delivery, DeliveryDetails } from "./details";
import { doubtOf, linearModel, type Goal } from "./linear-model";
import type { DeliveryProblem } from "./problem";

/** Less than this is the solver's rounding. */
const NOISE = 1e-11;
/** A result is called optimal if rounding can hide no more than this share of its cost. */
const CLOSE = 1e-7;

/** A power of two by which to divide costs that are mostly tiny or huge: the solver's tolerances are absolute. */
function costUnitOf({ hops, sources }: DeliveryProblem): number {
  const costs = [...hops.map(({ cost }) => cost), ...sources.map(({ price }) => price)];
  const positive = costs.filter((cost) => cost > 0).sort((a, b) => a - b);
  const median = positive[positive.length >> 1] ?? 1;
  // Scaling up stops short of the size at which the solver takes the dearest cost for infinite.
  const least = Math.min(1, (positive.at(-1) ?? 1) / 1e9);
  return 2 ** Math.round(Math.log2(Math.max(median > 1e6 ? median / 1e3 : Math.min(1, median), least)));
}

function minimise(
  problem: DeliveryProblem,
  goal: Goal,
  control: SolveControl,
): Promise<{ outcome: Outcome; delivery: Delivery | null }> {
  const { sites, hops, sources, sinks } = problem;
  const [model, unit] = [linearModel(problem, goal), goal === "cost" ? costUnitOf(problem) : 1];
  const firstShort = hops.length + sources.length;
  return withProgram("minimize", (program) => {
    program.addRows(model.rows);
    program.addColumns(model.columns.map((column) => ({ ...column, cost: column.cost / unit })));
    const outcome = program.solve(control);
    if (outcome !== "optimal") return { outcome, delivery: null };
    // A program without columns has no solution to read.
    const { objective = 0, values = [], duals = [] } = program.solution() ?? {};
    const amountOf = (column: number) => (values[column] > NOISE ? values[column] : 0);
    const isSome = ({ amount }: { amount: number }) => amount > 0;
    const value = Math.max(0, unit * objective);
    const prices = model.rows.map((_, row) => unit * duals[row] || 0);
    const doubt = doubtOf(model, values, prices);
    const bound = doubt > CLOSE * (1 + value) ? Math.max(0, value - doubt) : value;
    const delivery = {
      sent: hops.map(({ link, forward }, hop) => ({ link, forward, amount: amountOf(hop) })).filter(isSome),
      supplied: sources.map(({ site }, source) => ({ site, amount: amountOf(hops.length + source) })),
      short: sinks.map(({ site }, sink) => ({ site, amount: amountOf(firstShort + sink) })).filter(isSome),
      value,
      proof: { bound, prices: sites.map((site, row) => ({ site, amount: prices[row] })) },
    };
    return { outcome, delivery };
  });
}

export async function solveByProgram(
  problem: DeliveryProblem,
  control: SolveControl,
): Promise<Solution<DeliveryDetails>> {
  control.report({ phase: "Solving the linear program" });
  const cheapest = await minimise(problem, "cost", control);
  const method = "lp";
  if (cheapest.delivery) {
    const { delivery } = cheapest;
    const [objective, bound] = [Number(delivery.value), Number(delivery.proof!.bound)];
    const status = bound === objective ? "optimal" : "feasible";
    return { status, objective, bound, plan: null, details: { method, delivery } };
  }
  control.report({ phase: "Finding the bottleneck" });
  const { outcome, delivery } =
    cheapest.outcome === "stopped" ? cheapest : await minimise(problem, "shortfall", control);
  if (outcome !== "stopped" && !delivery?.proof?.bound)
    throw new InputError(
      "The costs, needs or delivery ratios span too wide a range for the linear program. Narrow the range, or choose exact circuit cancelling.",
    );
  const status = delivery ? "infeasible" : "unknown";
  return { status, objective: null, bound: null, plan: null, details: { method, delivery } };
}
