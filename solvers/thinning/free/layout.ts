/** What the parts of the master share: its paths, and a batch of new rows and columns. */
import type { Path } from "../../graph/graph";
import type { Column, Program, Row } from "../../lp/program";
import type { Reward } from "./prices";

/** A path in the master, with the column of its nominal size. */
export interface Candidate {
  connection: number;
  path: Path;
  column: number;
}

export type Entries = [index: number, value: number][];

/** One connection's duals from the states. `value` is their share of the dual objective. */
export interface StateDuals {
  base: number;
  rewards: Reward[];
  value: number;
}

/** Numbers rows and columns at once but hands them over together, since each call to HiGHS copies its matrix. */
export class Batch {
  private columns: Column[] = [];
  private rows: Row[] = [];

  constructor(private readonly program: Program) {}

  /** A column's entries may name only rows that were flushed; a row's, any column. */
  column(entries: Entries, cost = 0): number {
    return this.program.columnCount + this.columns.push({ cost, ...sparse(entries) }) - 1;
  }

  row(entries: Entries, bounds: Pick<Row, "lower" | "upper">): number {
    return this.program.rowCount + this.rows.push({ ...bounds, ...sparse(entries) }) - 1;
  }

  flush(): void {
    this.program.addColumns(this.columns);
    this.program.addRows(this.rows);
    this.columns = [];
    this.rows = [];
  }
}

function sparse(entries: Entries) {
  const kept = entries.filter(([, value]) => value !== 0);
  return { indices: kept.map(([index]) => index), values: kept.map(([, value]) => value) };
}

/** Column `link` is that link's capacity. */
export interface Layout {
  batch: Batch;
  /** By connection. */
  candidates: Candidate[][];
  /** By link. */
  candidatesOn: Candidate[][];
  /** The column of what a connection reserves beyond its volume. */
  surplusColumn(connection: number): number;
}
