/** One rule's design for a network: from the numbered problem to the stored plan, its cost and its status. */
import { InputError } from "../../model/errors";
import { endsLabel, itemLabel } from "../../model/lookup";
import type { Solution, SolveControl } from "../../model/study";
import { shareOf } from "../survivability/generation";
import { AUTO_METHOD } from "./description";
import type { ThinningDetails } from "./details";
import { NoFormulaError } from "./formulas";
import type { Outcome } from "./problem";
import { readProblem, type ReadProblem } from "./read-problem";
import { unprotectedCost } from "./routes";
import { solveRule, storedRule, variantOf } from "./rules";
import type { ThinningTask } from "./settle";
import { storedPlan } from "./stored-plan";

/** A design this close to its bound counts as optimal: the linear programs are no more exact. */
export const OPTIMAL_GAP = 1e-6;

/** Of the time: for global rerouting in a thread of its own, or before the design in the same one. */
const YARDSTICK_SHARES = { beside: 0.5, before: 0.15 };

export type ThinningSolution = Solution<ThinningDetails>;

export function detailsOf(
  { options }: ThinningTask,
  { problem, states, connections }: ReadProblem,
): ThinningDetails {
  return {
    ...variantOf(options),
    stateCount: states.length,
    unprotectedCost: unprotectedCost(problem),
    cutOff: states.flatMap(({ name, cutOff }) =>
      cutOff ? { state: name, demands: cutOff.flatMap((index) => connections[index].demands) } : [],
    ),
    stress: [],
    solverNotes: [],
  };
}

/** `known` is a bound from elsewhere. */
function judged(solution: ThinningSolution, known: number | null = null): ThinningSolution {
  const { objective, bound: own, plan } = solution;
  if (!plan || objective === null || (own ?? known) === null) return solution;
  const best = Math.max(own ?? 0, known ?? 0);
  // A bound further above the cost than rounding explains is left for the check to find.
  const bound = best > objective && best <= objective * (1 + OPTIMAL_GAP) ? objective : best;
  return {
    ...solution,
    bound,
    status: objective - bound <= OPTIMAL_GAP * objective ? "optimal" : "feasible",
  };
}

export async function designRule(
  task: ThinningTask,
  control: SolveControl,
  read = readProblem(task, control),
): Promise<ThinningSolution> {
  const { network, options } = task;
  const { problem } = read;
  const details = detailsOf(task, read);
  const nothing = { objective: null, bound: null, plan: null };
  let outcome: Outcome = { design: { capacity: problem.cost.map(() => 0), tunnels: [] }, bound: 0 };
  try {
    if (problem.connections.length > 0)
      outcome = await solveRule(task, problem, { ...control, assistants: 0 });
  } catch (error) {
    if (!(error instanceof NoFormulaError)) throw error;
    const lost = error.lost.map((link) => itemLabel(network, "links", read.links[link].id)).join(", ");
    const refusal = `${endsLabel(network, read.connections[error.connection])} is not carried with these links down: ${lost}. ${error.message}`;
    return {
      ...nothing,
      status: error.isProven ? "infeasible" : "unknown",
      details: { ...details, refusal },
    };
  }
  const { design, bound, notes = [] } = outcome;
  details.solverNotes = notes;
  if (options.rule === "link-flow-bound")
    return {
      status: control.shouldStop() ? "feasible" : "optimal",
      objective: bound,
      bound,
      plan: null,
      details,
    };
  if (!design) return { ...nothing, status: "unknown", bound, details };
  const objective = design.capacity.reduce((sum, channels, link) => sum + channels * problem.cost[link], 0);
  return judged({
    status: "feasible",
    objective,
    bound,
    plan: storedPlan(read, design, storedRule(options)),
    details,
  });
}

/** Also a task for an assistant. */
export async function reroutingYardstick(
  { task, share }: { task: ThinningTask; share: number },
  control: SolveControl,
): Promise<ThinningDetails["globalRerouting"]> {
  const options = { ...task.options, rule: "global-rerouting" as const, moduleSize: undefined };
  try {
    const { objective, bound } = await designRule(
      { ...task, options, method: AUTO_METHOD },
      { ...shareOf(control, share), report: () => undefined },
    );
    return objective === null ? undefined : { cost: objective, bound };
  } catch (error) {
    // The rule itself may manage a size that global rerouting declines.
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}

export async function designWithYardstick(
  task: ThinningTask,
  control: SolveControl,
): Promise<ThinningSolution> {
  const { rule, paths } = task.options;
  const read = readProblem(task, control);
  if (rule === "global-rerouting" || read.connections.length === 0) return designRule(task, control, read);

  let yardstick: Promise<unknown>;
  if (control.assistants > 0)
    yardstick = control.assist("reroutingYardstick", { task, share: YARDSTICK_SHARES.beside });
  else {
    control.report({ phase: "Solving global rerouting, as a yardstick" });
    await (yardstick = reroutingYardstick({ task, share: YARDSTICK_SHARES.before }, control));
  }
  const [solution, found] = await Promise.all([designRule(task, control, read), yardstick]);
  const globalRerouting = found as ThinningDetails["globalRerouting"];
  // Path diversity excuses more demands than rerouting does, and fixed paths can differ between rules.
  const isBound = rule !== "path-diversity" && paths === undefined;
  return judged(
    { ...solution, details: { ...solution.details, globalRerouting } },
    isBound ? globalRerouting?.bound : null,
  );
}
