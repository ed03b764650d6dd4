/** A state written out in the master, with a size for each tunnel that crosses a watched link. */
import { linkOf } from "../../graph/graph";
import { owedVolume, type Problem } from "../problem";
import { watchedLinks } from "./draft";
import type { Candidate, Entries, Layout, StateDuals } from "./layout";

export class StateBlock {
  private readonly linkRows = new Map<number, number>();
  /** Only for connections with a tunnel on a watched link; the nominal demand covers the others. */
  private readonly demandRows = new Map<number, number>();

  /** Flush before `include`. */
  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly state: number,
    private readonly thickening: number,
  ) {
    for (const [link, availability] of watchedLinks(problem, state, thickening))
      this.linkRows.set(link, layout.batch.row([[link, -availability]], { upper: 0 }));
  }

  /** A tunnel clear of the watched links counts at its nominal size. */
  entriesOf(candidate: Omit<Candidate, "column">): Entries {
    const row = this.demandRows.get(candidate.connection);
    return row === undefined || this.rowsCrossed(candidate).length > 0 ? [] : [[row, 1]];
  }

  /** Gives sizes to candidates that have their nominal columns: to all of a connection's that have none yet. */
  include(fresh: readonly Candidate[]): void {
    const { batch, candidates } = this.layout;
    const newRows = new Map<number, Entries>();
    for (const candidate of fresh) {
      const { connection } = candidate;
      const entries: Entries = this.rowsCrossed(candidate).map((row) => [row, 1]);
      if (entries.length === 0 || this.owed(connection) === 0) continue;
      const demandRow = this.demandRows.get(connection);
      const size = batch.column(demandRow === undefined ? entries : [...entries, [demandRow, 1]]);
      batch.row(
        [
          [size, 1],
          [candidate.column, -this.thickening],
        ],
        { upper: 0 },
      );
      if (demandRow === undefined) newRows.set(connection, [...(newRows.get(connection) ?? []), [size, 1]]);
    }
    for (const [connection, entries] of newRows) {
      for (const candidate of candidates[connection])
        if (this.rowsCrossed(candidate).length === 0) entries.push([candidate.column, 1]);
      this.demandRows.set(connection, batch.row(entries, { lower: this.owed(connection) }));
    }
  }

  addDuals(duals: Float64Array, byConnection: StateDuals[]): void {
    const lengths = new Map<number, number>();
    for (const [link, row] of this.linkRows) if (duals[row] < 0) lengths.set(link, -duals[row]);
    for (const [connection, row] of this.demandRows) {
      if (duals[row] <= 0) continue;
      byConnection[connection].rewards.push({ lengths, level: duals[row], weight: this.thickening });
      byConnection[connection].value += duals[row] * this.owed(connection);
    }
  }

  private owed(connection: number): number {
    return owedVolume(this.problem, connection, this.problem.states[this.state]);
  }

  private rowsCrossed({ path }: Pick<Candidate, "path">): number[] {
    return path.flatMap((arc) => this.linkRows.get(linkOf(arc)) ?? []);
  }
}
