import { InputError } from "../../../model/errors";
import type { SolveControl } from "../../../model/study";
import { linkOf, type Path } from "../../graph/graph";
import { priceOf } from "../../survivability/baselines/state-trees";
import type { Design, FormulaShape, Problem, Solver, Tunnel } from "../problem";
import { inModules } from "../rerouting/plan";
import { priceOfPath } from "../rerouting/routes";
import { unprotectedCost } from "./capacity-program";
import { listPaths } from "./listed-paths";
import { PolytopeProgram } from "./polytope-program";

const NO_RULE =
  "No affine rule of this kind carries the traffic in every state on these paths: a formula that falls to 0 when either of two links is lost is negative when both are. Let formulae read more links, allow longer paths, or choose quadratic rules or free thinning on listed states.";

/** Affine thinning or rerouting over the polytope and the listed states, exact over all allowed paths. */
export const solveCompactPolytope: Solver<{ shape: FormulaShape }> = async ({ problem, shape }, control) => {
  if (shape.form !== "affine")
    throw new InputError(
      "One program over the polytope holds for affine rules only. Choose an affine rule, or the automatic method with listed states.",
    );
  const paths = listPaths(problem);
  const whole = new PolytopeProgram(problem, shape, paths);
  const least = unprotectedCost(problem);
  const fallback = await separateDesign(problem, shape, paths, control);
  control.report({
    phase: "Solving one program over the polytope",
    objective: priceOf(fallback.capacity, problem.cost),
    bound: least,
    measure: "Cost",
  });
  const { values, bound } = await whole.program.solve(control);
  if (values) return { design: whole.designIn(values), bound };
  return {
    design: fallback,
    bound: least,
    notes: ["The program was not finished, so in this design each demand has capacity of its own."],
  };
};

/**
 * The design that Stop returns, with no capacity shared. A connection takes one steady tunnel where it has a path that
 * is never cut, and otherwise a small program of its own, which Stop does not end. Capacity is unlimited, so rules
 * exist for all connections if they exist for each.
 */
async function separateDesign(
  problem: Problem,
  shape: FormulaShape,
  paths: readonly Path[][],
  control: SolveControl,
): Promise<Design> {
  const { cost, states, polytope } = problem;
  const levels = (polytope?.levels ?? []).filter(({ count }) => count > 0);
  const least = cost.map(() => Math.min(1, ...levels.map(({ availability }) => availability)));
  for (const { degraded } of states)
    for (const { link, availability } of degraded) least[link] = Math.min(least[link], availability);
  const prices = cost.map((each, link) => (least[link] > 0 ? each / least[link] : Infinity));
  const unhurried = { ...control, shouldStop: () => false, secondsLeft: () => Infinity };

  const capacity = new Float64Array(cost.length);
  const tunnels: Tunnel[] = [];
  for (const [connection, own] of paths.entries()) {
    const { volume } = problem.connections[connection];
    const [path] = own
      .filter((each) => priceOfPath(each, prices) < Infinity)
      .sort((one, other) => priceOfPath(one, prices) - priceOfPath(other, prices));
    if (path) {
      tunnels.push({
        connection,
        path,
        nominal: volume,
        formula: { constant: volume, linear: [], pairs: [] },
      });
      for (const arc of path) capacity[linkOf(arc)] += volume / least[linkOf(arc)];
      continue;
    }
    const alone = new PolytopeProgram(
      {
        ...problem,
        moduleSize: undefined,
        connections: [problem.connections[connection]],
        states: states.map(({ degraded, owed, exempt }) => ({
          degraded,
          owed: exempt?.has(connection) ? 0 : owed,
        })),
      },
      shape,
      [own],
    );
    const { values, infeasible } = await alone.program.solve(unhurried);
    if (!values) throw infeasible ? new InputError(NO_RULE) : new Error("HiGHS failed on a demand's rules.");
    const design = alone.designIn(values);
    tunnels.push(...design.tunnels.map((tunnel) => ({ ...tunnel, connection })));
    design.capacity.forEach((channels, link) => (capacity[link] += channels));
  }
  return { capacity: inModules(capacity, problem.moduleSize), tunnels };
}
