/** The column-generation loop that every scheme shares: solve the master, price, repeat. */
import type { SolveControl } from "../../model/study";
import type { Program, ProgramSolution } from "../lp/program";

type Clock = Pick<SolveControl, "shouldStop" | "secondsLeft">;

/** `control`, ending after `share` of the time that is left. */
export function shareOf<Control extends Clock>(control: Control, share: number): Control {
  const reserved = Number.isFinite(control.secondsLeft()) ? (1 - share) * control.secondsLeft() : 0;
  const secondsLeft = () => control.secondsLeft() - reserved;
  return { ...control, secondsLeft, shouldStop: () => control.shouldStop() || secondsLeft() <= 0 };
}

/**
 * `round` gets each optimal solution of the master, adds the columns or rows that it calls for, and says whether
 * it added any. It keeps its own incumbent and bound: only it knows whether its pricing was exact.
 */
export async function generateColumns(
  master: Program,
  clock: Clock,
  round: (solution: ProgramSolution) => boolean | Promise<boolean>,
): Promise<"converged" | "infeasible" | "stopped"> {
  for (;;) {
    const outcome = master.solve(clock);
    if (outcome === "infeasible" || outcome === "infeasible-or-unbounded") return "infeasible";
    const solution = outcome === "optimal" && master.solution();
    if (!solution) return "stopped";
    if (!(await round(solution))) return clock.shouldStop() ? "stopped" : "converged";
  }
}
