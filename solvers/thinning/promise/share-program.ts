import type { SolveControl } from "../../../model/study";
import type { Program, ProgramSolution } from "../../lp/program";
import { generateColumns } from "../../survivability/generation";
import type { State } from "../problem";
import { PathProgram } from "../rerouting/path-program";
import { availableIn, type Routes } from "../rerouting/routes";

const SHARE_COLUMN = 0;

/** The largest share of every volume, up to 1, that one state can carry. */
export class ShareProgram {
  readonly paths: PathProgram;

  constructor(
    routes: Routes,
    program: Program,
    private readonly installed: Float64Array,
  ) {
    const { connections } = routes.problem;
    this.paths = new PathProgram(routes, program, 0);
    program.addColumns([
      {
        cost: -1,
        upper: 1,
        indices: [...connections.keys()],
        values: connections.map(({ volume }) => -volume / this.paths.unit),
      },
    ]);
  }

  /** On the paths that it has or, with `anyPath`, on all. Null if it was stopped. */
  async solve(state: State, anyPath: boolean, control: SolveControl) {
    const { paths } = this;
    paths.enter(state, availableIn(state, this.installed));
    let answer: { share: number; solution: ProgramSolution } | undefined;
    await generateColumns(paths.program, control, (solution) => {
      const share = Math.min(1, Math.max(0, solution.values[SHARE_COLUMN]));
      if (anyPath && share < 1 && paths.price(state, solution).added) return true;
      answer = { share, solution };
      return false;
    });
    return answer ?? null;
  }
}
