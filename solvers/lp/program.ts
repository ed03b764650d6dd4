/** Linear and mixed-integer programs, on the persistent interface of HiGHS. */
import type { Highs, InterruptCallbackEvent, Model, OptionValue } from "highs";
import type { SolveControl } from "../../model/study";

/** Bounds default to none. `indices` are columns, each at most once. */
export interface Row {
  lower?: number;
  upper?: number;
  indices?: readonly number[];
  values?: readonly number[];
}

/** Bounds default to 0 and none. `indices` are rows, each at most once. */
export interface Column extends Row {
  cost: number;
  integer?: boolean;
}

export type Outcome =
  "optimal" | "infeasible" | "unbounded" | "infeasible-or-unbounded" | "stopped" | "failed";

export interface ProgramSolution {
  objective: number;
  values: Float64Array;
  /** By row: how the objective changes as the row's bound rises. Only for an optimal linear program. */
  duals: Float64Array;
}

let runtime: Promise<Highs> | undefined;

/** Lends an empty program to `use`, and frees it however that ends. HiGHS loads at the first call. */
export async function withProgram<Result>(
  sense: "minimize" | "maximize",
  use: (program: Program) => Result | Promise<Result>,
): Promise<Result> {
  const highs = await (runtime ??= import("highs").then(({ default: load }) => load()));
  const model = highs.createModel();
  try {
    model.options.set("output_flag", false);
    model.changeObjectiveSense(highs.constants.objectiveSense[sense]);
    return await use(new Program(highs, model));
  } finally {
    model.dispose();
  }
}

/** Lends several programs at once. */
export function withPrograms<Result>(
  sense: "minimize" | "maximize",
  count: number,
  use: (programs: Program[]) => Result | Promise<Result>,
): Promise<Result> {
  const gather = async (programs: Program[]): Promise<Result> =>
    programs.length === count
      ? use(programs)
      : withProgram(sense, (program) => gather([...programs, program]));
  return gather([]);
}

/** It may grow between solves; each starts from the basis of the last. */
export class Program {
  rowCount = 0;
  columnCount = 0;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {}

  /** By their names in HiGHS. */
  setOptions(options: Readonly<Record<string, OptionValue>>): void {
    this.model.options.set(options);
  }

  /** Returns the index of the first. */
  addRows(rows: readonly Row[]): number {
    const first = this.rowCount;
    if (rows.length === 0) return first;
    this.model.addRows({
      ...boundsOf(rows, -Infinity),
      matrix: { format: "csr", numRows: rows.length, numCols: this.columnCount, ...entriesOf(rows) },
    });
    this.rowCount += rows.length;
    return first;
  }

  /** Returns the index of the first. */
  addColumns(columns: readonly Column[]): number {
    const first = this.columnCount;
    if (columns.length === 0) return first;
    this.model.addCols({
      ...boundsOf(columns, 0),
      cost: Float64Array.from(columns, ({ cost }) => cost),
      matrix: { format: "csc", numRows: this.rowCount, numCols: columns.length, ...entriesOf(columns) },
    });
    this.columnCount += columns.length;
    this.makeInteger(columns.flatMap(({ integer }, index) => (integer ? [first + index] : [])));
    return first;
  }

  makeInteger(columns: readonly number[]): void {
    if (columns.length === 0) return;
    const types = new Int32Array(columns.length).fill(this.highs.constants.variableType.integer);
    this.model.changeColsIntegrality({ kind: "set", indices: columns }, types);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.model.changeRowBounds(row, lower, upper);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  /** A known solution for the integer search to start from. */
  startFrom(values: Float64Array): void {
    this.model.setSolution({ colValue: values });
  }

  /** Blocks until it is solved, Stop is pressed or the time is up. */
  solve(control: Pick<SolveControl, "shouldStop" | "secondsLeft">): Outcome {
    try {
      return control.shouldStop() ? "stopped" : this.run(control);
    } catch (error) {
      // HiGHS throws where the numbers defeat it, which is one more way to fail.
      if (error instanceof Error && error.message.includes("HiGHS status")) return "failed";
      throw error;
    }
  }

  private run(control: Pick<SolveControl, "shouldStop" | "secondsLeft">): Outcome {
    const { callbackType, modelStatus } = this.highs.constants;
    // Presolve makes no callbacks, so it needs a limit of its own.
    this.model.zeroAllClocks();
    this.model.options.set("time_limit", Math.min(1e9, Math.max(1e-3, control.secondsLeft())));
    const poll = (event: InterruptCallbackEvent): undefined => {
      if (control.shouldStop()) event.interrupt();
    };
    const result = this.model.run({
      [callbackType.simplexInterrupt]: poll,
      [callbackType.ipmInterrupt]: poll,
      [callbackType.mipInterrupt]: poll,
    });
    switch (result.modelStatus) {
      case modelStatus.optimal:
      case modelStatus.empty:
        return "optimal";
      case modelStatus.infeasible:
        return "infeasible";
      case modelStatus.unbounded:
        return "unbounded";
      case modelStatus.unboundedOrInfeasible:
        return "infeasible-or-unbounded";
      case modelStatus.interrupted:
      case modelStatus.timeLimit:
      case modelStatus.iterationLimit:
      case modelStatus.solutionLimit:
        return "stopped";
      default:
        return "failed";
    }
  }

  /** The best feasible solution of the last solve, if it found one. */
  solution(): ProgramSolution | null {
    if (this.model.info.get("primal_solution_status") !== this.highs.constants.solutionStatus.feasible)
      return null;
    const { colValue, rowDual } = this.model.getSolution();
    return { objective: this.model.getObjectiveValue(), values: colValue, duals: rowDual };
  }

  /** The bound that the last integer search proved. */
  integerBound(): number {
    return Number(this.model.info.get("mip_dual_bound"));
  }
}

function boundsOf(lines: readonly Row[], defaultLower: number) {
  return {
    lower: Float64Array.from(lines, ({ lower }) => lower ?? defaultLower),
    upper: Float64Array.from(lines, ({ upper }) => upper ?? Infinity),
  };
}

function entriesOf(lines: readonly Row[]) {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, index) => (starts[index + 1] = starts[index] + (line.indices?.length ?? 0)));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, index) => {
    if (line.indices?.length !== line.values?.length) throw new Error("Each index needs one value.");
    indices.set(line.indices ?? [], starts[index]);
    values.set(line.values ?? [], starts[index]);
  });
  return { starts, indices, values };
}
