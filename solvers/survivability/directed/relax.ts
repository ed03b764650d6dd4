import type { SolveControl } from "../../../model/study";
import { generateColumns } from "../generation";
import type { Design } from "./design";
import type { Master } from "./master";

/** Prices routes and cycles until none is worth adding. Returns the last solution's values, if there was one. */
export async function relax(
  master: Master,
  control: SolveControl,
  onRound: (design: Design, bound: number | null) => void,
): Promise<Float64Array | null> {
  let last: Float64Array | null = null;
  await generateColumns(master.program, control, async ({ values, duals, objective }) => {
    last = values;
    const { candidates, saving } = await master.price(duals, control);
    onRound(master.designOf(values), saving === null ? null : objective - saving);
    const columns = master.enlist(candidates);
    master.program.addColumns(columns);
    return columns.length > 0;
  });
  return last;
}
