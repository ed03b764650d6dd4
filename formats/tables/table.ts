import type { TableCorrection, TableKind } from "../../model/import";
import type { Grid, Row } from "./grid";
import type { Mapping } from "./mapping";
import type { MatrixShape } from "./matrix-shape";

/** A grid with its meaning decided. */
export interface Table {
  grid: Grid;
  correction: TableCorrection;
  kind: TableKind;
  header?: Row;
  /** One for every column, empty where there is none. */
  headings: string[];
  body: Row[];
  /** The text above the header. */
  title: string;
  /** What its name or title calls it. */
  namedAs: TableKind[];
  mapping: Mapping;
  matrix?: MatrixShape;
  /** Why Spanwise skips it, unless the planner chose that. */
  skipped?: string;
}

export function nameOf({ grid }: Pick<Table, "grid">): string {
  return grid.name ?? grid.fileName;
}
