import type { SolveControl } from "../../../model/study";
import type { Design } from "./design";
import type { Master } from "./master";

export function shareOf(control: SolveControl, share: number): SolveControl {
  const kept = control.secondsLeft() < Infinity ? (1 - share) * control.secondsLeft() : 0;
  const secondsLeft = () => control.secondsLeft() - kept;
  return { ...control, secondsLeft, shouldStop: () => control.shouldStop() || secondsLeft() <= 0 };
}

export async function relax(
  master: Master,
  control: SolveControl,
  onRound: (design: Design, bound: number | null) => void,
): Promise<Float64Array | null> {
  let values: Float64Array | null = null;
  while (master.program.solve(control) === "optimal") {
    const solution = master.program.solution()!;
    values = solution.values;
    const { candidates, saving } = await master.price(solution.duals, control);
    onRound(master.designOf(values), saving === null ? null : solution.objective - saving);
    const columns = master.enlist(candidates);
    if (columns.length === 0) break;
    master.program.addColumns(columns);
  }
  return values;
}
