/**
 * Global rerouting: the cheapest capacity in which each state's traffic can be routed afresh, and so a bound on
 * every kind of thinning. Pióro, Fouquet, Nace and Poss, "Optimizing flow thinning protection in multicommodity
 * networks with variable link capacity", section 2.3; solved here by cuts or, on large networks, by balancing.
 */
import { InputError } from "../../../model/errors";
import { withPrograms } from "../../lp/program";
import { shareOf } from "../../survivability/generation";
import type { Problem, Solver } from "../problem";
import { Master } from "./master";
import { Plan } from "./plan";
import { Routes } from "./routes";
import { BALANCED_GAP, Search } from "./search";
import { StateRouter } from "./state-router";

/** States × connections: the design holds a size for each. */
const MAX_SIZES = 5_000_000;
/** Connections × links. Beyond this, one state takes so long to route exactly that the balancer goes first. */
const MAX_CUT_SIZE = 8000;

/** Refuses what cannot be solved state by state. */
export function requireListedStates({ states, connections, polytope }: Problem, model: string): void {
  if (polytope)
    throw new InputError(
      `${model} needs a list of states. List them, or choose affine rules for a polytope.`,
    );
  if (states.length * connections.length > MAX_SIZES)
    throw new InputError(
      `${model} keeps sizes for every demand in every state, and ${connections.length} demands in ${states.length} states are too many. Plan for fewer states.`,
    );
}

export const solveRerouting: Solver = async ({ problem }, control) => {
  requireListedStates(problem, "Global rerouting");
  const routes = new Routes(problem);
  const plan = new Plan(routes);
  if (problem.connections.length === 0) return { design: plan.design(), bound: 0 };

  const notes: string[] = [];
  const bound = await withPrograms("minimize", 2, async ([capacities, paths]) => {
    const master = new Master(routes, plan.states, capacities);
    const search = new Search(routes, plan, master, new StateRouter(routes, paths));
    const large = problem.connections.length * problem.graph.linkCount > MAX_CUT_SIZE;
    if (!large || !search.balance(control)) await search.relax(control);
    else if (!problem.moduleSize)
      notes.push(
        `On a network this large, global rerouting ends within ${100 * BALANCED_GAP}% of its bound.`,
      );
    if (problem.moduleSize) {
      await search.dropModules(problem.moduleSize, shareOf(control, 0.5));
      await search.solveInModules(problem.moduleSize, control);
    }
    return search.bound;
  });
  return { design: plan.design(), bound: Math.min(bound, plan.best.cost), notes };
};
