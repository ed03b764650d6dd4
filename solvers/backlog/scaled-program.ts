/** A minimisation over bounded columns, solved in units that suit HiGHS and answered in the caller's. */
import type { SolveControl } from "../../model/study";
import { withProgram } from "../lp/program";

export interface BoxedColumn {
  cost: number;
  upper: number;
  /** The rows already keep it below `upper`, which then serves only the bound. */
  isUpperImplied?: boolean;
  indices: number[];
  values: number[];
}

export interface LimitRow {
  limit: number;
  /** Else the row may be anything up to its limit. */
  isExact: boolean;
}

export interface ScaledSolution {
  values: Float64Array;
  duals: Float64Array;
  /** What the duals prove, whatever the tolerances they were found with. */
  bound: number;
}

const WIDEST_COST_RANGE = 1e8;

function costUnitOf(columns: readonly BoxedColumn[]): number {
  const sizes = Float64Array.from(columns, ({ cost }) => Math.abs(cost))
    .filter((size) => size > 0)
    .sort();
  return sizes.length > 0 ? Math.max(sizes[sizes.length >> 1], sizes.at(-1)! / WIDEST_COST_RANGE) : 1;
}

export function solveScaled(
  rows: readonly LimitRow[],
  columns: readonly BoxedColumn[],
  unit: number,
  control: SolveControl,
): Promise<ScaledSolution | "infeasible" | "stopped"> {
  const costUnit = costUnitOf(columns);
  return withProgram("minimize", (program) => {
    program.addRows(
      rows.map(({ limit, isExact }) => ({ lower: isExact ? limit / unit : undefined, upper: limit / unit })),
    );
    program.addColumns(
      columns.map((column) => ({
        ...column,
        cost: column.cost / costUnit,
        upper: column.isUpperImplied ? Infinity : column.upper / unit,
      })),
    );
    const outcome = program.solve(control);
    if (outcome === "stopped") return outcome;
    if (outcome === "infeasible" || outcome === "infeasible-or-unbounded") return "infeasible";
    const solution = outcome === "optimal" && program.solution();
    if (!solution) throw new Error("HiGHS could not solve the backlog's linear program.");
    const duals = solution.duals.map(
      (dual, row) => costUnit * (rows[row].isExact ? dual : Math.min(0, dual)),
    );
    let bound = rows.reduce((sum, { limit }, row) => sum + limit * duals[row], 0);
    for (const { cost, upper, indices, values } of columns)
      bound +=
        upper *
        Math.min(
          0,
          indices.reduce((left, row, entry) => left - values[entry] * duals[row], cost),
        );
    return { values: solution.values.map((value) => value * unit), duals, bound };
  });
}
