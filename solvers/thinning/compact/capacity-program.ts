/** A linear program written row by row and solved once. Its first columns are the links' capacities. */
import { InputError } from "../../../model/errors";
import type { SolveControl } from "../../../model/study";
import { withProgram, type Column, type Row } from "../../lp/program";
import type { Problem } from "../problem";
import { Plan } from "../rerouting/plan";
import { Routes } from "../rerouting/routes";

/** Columns with their factors. A column may recur. */
export type Terms = [column: number, factor: number][];

/** Rows and columns together. Larger programs take HiGHS many minutes. */
export const MAX_LINES = 150_000;

export const times = (factor: number, terms: Terms): Terms =>
  terms.map(([column, each]) => [column, factor * each]);

export const valueOf = (terms: Terms, values: Float64Array): number =>
  terms.reduce((sum, [column, factor]) => sum + factor * values[column], 0);

export function rowOf(terms: Terms, lower: number, upper: number): Row {
  const merged = new Map<number, number>();
  for (const [column, factor] of terms) merged.set(column, (merged.get(column) ?? 0) + factor);
  const indices = [...merged.keys()].filter((column) => merged.get(column) !== 0);
  return { lower, upper, indices, values: indices.map((column) => merged.get(column)!) };
}

/** The cost of the cheapest paths with nothing degraded. */
export const unprotectedCost = (problem: Problem): number =>
  new Plan(new Routes({ ...problem, states: [] })).unprotectedCost;

export class CapacityProgram {
  readonly columns: Column[];
  readonly rows: Row[] = [];
  private entries = 0;

  /** `tooLarge` is what the planner reads if it outgrows the limit. */
  constructor(
    private readonly problem: Problem,
    private readonly tooLarge: string,
  ) {
    this.columns = Array.from(problem.cost, (cost) => ({ cost: cost * (problem.moduleSize ?? 1) }));
  }

  /** The link's capacity in channels. */
  capacity(link: number): Terms {
    return [[link, this.problem.moduleSize ?? 1]];
  }

  column(lower = 0): number {
    this.checkSize();
    return this.columns.push({ cost: 0, lower }) - 1;
  }

  row(terms: Terms, lower: number, upper: number): void {
    this.entries += terms.length;
    this.checkSize();
    this.rows.push(rowOf(terms, lower, upper));
  }

  atMost(terms: Terms, upper = 0): void {
    this.row(terms, -Infinity, upper);
  }

  /** `values` is null if it was stopped before it had any, or is infeasible. */
  solve(control: SolveControl) {
    const { cost, moduleSize } = this.problem;
    return withProgram("minimize", (program) => {
      program.addColumns(this.columns);
      program.addRows(this.rows);
      program.setOptions({ solver: "ipm" });
      const outcome = program.solve(control);
      const relaxed = outcome === "optimal" ? program.solution() : null;
      if (!relaxed) return { values: null, bound: 0, infeasible: outcome.startsWith("infeasible") };
      let [values, bound] = [relaxed.values, relaxed.objective];
      if (moduleSize) {
        values = values.map((value, column) => (column < cost.length ? Math.ceil(value - 1e-9) : value));
        control.report({ phase: "Choosing whole modules", bound, measure: "Cost" });
        program.setOptions({ solver: "choose", mip_rel_gap: 0 });
        program.makeInteger([...cost.keys()]);
        program.startFrom(values);
        if (!control.shouldStop()) {
          program.solve(control);
          const whole = program.solution();
          if (whole) [values, bound] = [whole.values, Math.max(bound, program.integerBound())];
        }
      }
      return { values, bound, infeasible: false };
    });
  }

  capacityIn(values: Float64Array): Float64Array {
    const { cost, moduleSize } = this.problem;
    return cost.map((_, link) =>
      Math.max(0, moduleSize ? moduleSize * Math.round(values[link]) : values[link]),
    );
  }

  private checkSize(): void {
    if (this.columns.length + this.rows.length > MAX_LINES || this.entries > 20 * MAX_LINES)
      throw new InputError(this.tooLarge);
  }
}
