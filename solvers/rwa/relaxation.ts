/** The flow relaxation solved exactly, by generating routings as columns. Its duals are the best prices. */
import type { Budget } from "../budget";
import { withProgram, type Column } from "../lp/program";
import type { Bound } from "./bound";
import type { RoutePool } from "./pool";
import type { Problem } from "./problem";
import { Router, type Routing } from "./router";

/** Above this the simplex method takes longer than the bound is worth. */
const MAX_ROWS = 4_000;
const WORK_PER_ROW = 4;
const FIRST_COLUMNS_PER_REQUEST = 3;

export function isSmallEnoughToSolve({ requests, fibres }: Problem): boolean {
  return requests.length + fibres.count <= MAX_ROWS;
}

/** Offers `bound` every set of prices on the way. */
export async function solveRelaxation(bound: Bound, pool: RoutePool, budget: Budget): Promise<void> {
  for (;;) {
    const before = bound.best.bound;
    await generateColumns(bound, pool, budget);
    // A higher channel bound changes the capacities, and so perhaps the bottleneck.
    if (bound.objective === "most-traffic" || bound.best.overfull || bound.best.bound === before) return;
  }
}

function generateColumns(bound: Bound, pool: RoutePool, budget: Budget): Promise<void> {
  const { problem } = bound;
  const { requests, fibres } = problem;
  const carryAll = bound.objective === "fewest-channels";
  const capacities = [...bound.capacities()];
  const columnOf = (request: number, { routes }: Routing): Column => {
    // A relaxed routing may cross a fibre twice.
    const uses = new Map([[fibres.count + request, 1]]);
    for (const fibre of routes.flat()) uses.set(fibre, (uses.get(fibre) ?? 0) + 1);
    return { cost: carryAll ? 0 : 1, indices: [...uses.keys()], values: [...uses.values()] };
  };

  // The solver asks once per simplex step, which makes its work countable.
  const metered = {
    shouldStop: () => !budget.spend(WORK_PER_ROW * (requests.length + fibres.count)),
    secondsLeft: () => budget.secondsLeft(),
  };

  return withProgram("maximize", (program) => {
    program.addRows(
      capacities.map((channels, f) => ({ upper: (carryAll ? 0 : channels) - problem.fixed.load[f] })),
    );
    program.addRows(requests.map(({ circuits }) => ({ lower: carryAll ? circuits : 0, upper: circuits })));
    if (carryAll) {
      // The factor by which the capacities would have to grow.
      const lit = [...capacities.keys()].filter((fibre) => capacities[fibre] > 0);
      program.addColumns([
        { cost: -1, indices: lit, values: lit.map((f) => -capacities[f] / bound.best.bound) },
      ]);
    }
    const enough = bound.best.bound;
    let columns = pool.of.flatMap((routings, request) =>
      routings.slice(0, FIRST_COLUMNS_PER_REQUEST).map((routing) => columnOf(request, routing)),
    );
    while (columns.length > 0) {
      program.addColumns(columns);
      const solution = program.solve(metered) === "optimal" && program.solution();
      if (!solution) return;
      // More columns only raise the objective, so it may already rule out a better bound.
      if (solution.objective >= (carryAll ? -enough : bound.best.bound) - 1e-7) return;

      const prices = Float64Array.from(capacities, (channels, f) =>
        channels > 0 ? Math.max(0, solution.duals[f]) : 0,
      );
      // Among routes of equal price, those of few hops are the likeliest to help.
      const router = new Router(
        problem,
        prices.map((price) => price + 1e-10),
      );
      columns = requests.flatMap((request, index) => {
        const routing = router.relaxed(request);
        const gain = (carryAll ? 0 : 1) - solution.duals[fibres.count + index] - (routing?.cost ?? Infinity);
        return routing && gain > 1e-6 ? [columnOf(index, routing)] : [];
      });
      bound.evaluate(prices, budget);
      // New columns leave the basis feasible, which suits the primal simplex method.
      program.setOptions({ simplex_strategy: 4 });
    }
  });
}
