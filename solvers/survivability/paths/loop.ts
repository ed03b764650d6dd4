import type { Program, ProgramSolution } from "../../lp/program";
import type { Control } from "./settings";
export async function loop(
  program: Program,
  control: Control,
  round: (solution: ProgramSolution) => Promise<boolean>,
) {
  while (program.solve(control) === "optimal" && (await round(program.solution()!)));
}
