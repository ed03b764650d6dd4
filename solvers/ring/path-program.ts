/** The path program: a column for what each pair sends its dearer way, and a row for each link. */
import type { SolveControl } from "../../model/study";
import { withProgram } from "../lp/program";
import { loadsOf, turnCost, type RingProblem } from "./problem";

/** Brings the units of cost into the range that HiGHS's tolerances suit. */
const UNITS_PER_COST = 1e6;

export interface ProgramRouting {
  clockwise: number[];
  /** In units. Zero where the program is in whole channels. */
  prices: number[];
  proven: boolean;
}

/** Null if stopped before it found a routing. */
export function routeByProgram(
  problem: RingProblem,
  control: SolveControl,
  { whole = false, extra = 0 } = {},
): Promise<ProgramRouting | "impossible" | null> {
  const { capacities, channels, start } = problem;
  const cheapest = channels.map((amount, pair) => (turnCost(problem, 2 * pair) >= 0 ? amount : 0));
  const links = [...capacities.keys()];
  return withProgram("minimize", (program) => {
    program.setOptions(whole ? { mip_rel_gap: 0 } : { presolve: "off" });
    program.addRows(
      loadsOf(problem, cheapest).map((load, link) => ({ upper: capacities[link] + extra - load })),
    );
    program.addColumns(
      channels.map((upper, pair) => ({
        cost: Math.abs(turnCost(problem, 2 * pair)) / UNITS_PER_COST,
        upper,
        integer: whole,
        indices: links,
        values: links.map((link) =>
          (link >= start[2 * pair] && link < start[2 * pair + 1]) === cheapest[pair] > 0 ? -1 : 1,
        ),
      })),
    );
    const outcome = program.solve(control);
    if (outcome === "infeasible" || outcome === "infeasible-or-unbounded") return "impossible";
    const solution = outcome === "optimal" || (whole && outcome === "stopped") ? program.solution() : null;
    if (!solution) return null;
    return {
      clockwise: channels.map((amount, pair) => {
        const value = solution.values[pair];
        const half = Math.abs(Math.round(2 * value)) / 2;
        const turned = whole ? Math.abs(Math.round(value)) : Math.abs(value - half) < 1e-7 ? half : value;
        return cheapest[pair] > 0 ? amount - turned : turned;
      }),
      prices: links.map((link) => (whole ? 0 : Math.max(0, -solution.duals[link] * UNITS_PER_COST))),
      proven: outcome === "optimal",
    };
  });
}
