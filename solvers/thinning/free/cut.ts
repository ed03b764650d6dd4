/**
 * Give some links of a state a length each. Their capacity, summed by length, must hold the least load, summed by
 * length, that the tunnels can put on them. That needs no column per tunnel, and few such cuts settle most states.
 *
 * A connection owed h, whose tunnel p may reach size xₚ and has length nₚ, adds at least k·h − Σ xₚ·max(0, k − nₚ)
 * for every level k, and exactly that at the length of the last tunnel it needs. Rows are added as violated.
 */
import { owedVolume, type Problem, type State } from "../problem";
import type { Candidate, Entries, Layout, StateDuals } from "./layout";
import { lengthOf } from "./prices";

interface Share {
  /** The column of the connection's load. */
  column: number;
  rowByLevel: Map<number, number>;
}

interface Need {
  connection: number;
  level: number;
  load: number;
}

export class Cut {
  /** By link: what a unit of its capacity is worth to the cut. */
  private readonly worth: Entries;
  private readonly shares = new Map<number, Share>();
  /** Its capacity row, once it is in the master. */
  private row?: number;

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly state: State,
    readonly lengths: ReadonlyMap<number, number>,
    private readonly thickening: number,
  ) {
    const availability = new Map(state.degraded.map((entry) => [entry.link, entry.availability]));
    this.worth = [...lengths].map(([link, length]) => [link, length * (availability.get(link) ?? 1)]);
  }

  get isOpen(): boolean {
    return this.row !== undefined;
  }

  /** By how much a solution of the master overloads the links. */
  violation(values: Float64Array): number {
    const load = this.needs(values).reduce((sum, need) => sum + need.load, 0);
    return this.worth.reduce((rest, [link, worth]) => rest - worth * values[link], load);
  }

  /** Flush before `tighten`. */
  open(): void {
    const capacity: Entries = this.worth.map(([link, worth]) => [link, -worth]);
    this.row ??= this.layout.batch.row(capacity, { upper: 0 });
  }

  /** Adds the rows that the solution violates, and returns how many. */
  tighten(values: Float64Array): number {
    const { batch, candidates, surplusColumn } = this.layout;
    let added = 0;
    for (const { connection, level, load } of this.needs(values)) {
      let share = this.shares.get(connection);
      if (share && (share.rowByLevel.has(level) || load <= values[share.column])) continue;
      share ??= { column: batch.column([[this.row!, 1]]), rowByLevel: new Map() };
      this.shares.set(connection, share);
      // Written with the surplus, the row needs only the tunnels that cross the links.
      const entries: Entries = [
        [share.column, 1],
        [surplusColumn(connection), this.thickening * level],
      ];
      for (const { path, column } of candidates[connection])
        entries.push([column, -this.thickening * Math.min(level, lengthOf(path, this.lengths))]);
      const forgiven = this.thickening * this.problem.connections[connection].volume - this.owed(connection);
      share.rowByLevel.set(level, batch.row(entries, { lower: -level * forgiven }));
      added++;
    }
    return added;
  }

  entriesOf({ connection, path }: Omit<Candidate, "column">): Entries {
    const rows = this.shares.get(connection)?.rowByLevel;
    if (!rows) return [];
    const length = lengthOf(path, this.lengths);
    return [...rows].map(([level, row]) => [row, -this.thickening * Math.min(level, length)]);
  }

  addDuals(duals: Float64Array, byConnection: StateDuals[]): void {
    for (const [connection, { rowByLevel }] of this.shares)
      for (const [level, row] of rowByLevel) {
        const weight = duals[row];
        if (weight <= 0) continue;
        const own = byConnection[connection];
        own.rewards.push({ lengths: this.lengths, level, weight: this.thickening * weight });
        own.base -= this.thickening * weight * level;
        own.value += weight * level * this.owed(connection);
      }
  }

  private owed(connection: number): number {
    return owedVolume(this.problem, connection, this.state);
  }

  private needs(values: Float64Array): Need[] {
    const { candidates, candidatesOn } = this.layout;
    const lengthByColumn = new Map<number, number>();
    const connections = new Set<number>();
    for (const [link, length] of this.lengths)
      for (const { connection, column } of candidatesOn[link]) {
        if (!(values[column] > 0)) continue;
        lengthByColumn.set(column, (lengthByColumn.get(column) ?? 0) + length);
        connections.add(connection);
      }
    const needs: Need[] = [];
    for (const connection of connections) {
      const shortestFirst = candidates[connection]
        .filter(({ column }) => values[column] > 0)
        .map(({ column }) => ({ column, length: lengthByColumn.get(column) ?? 0 }))
        .sort((one, other) => one.length - other.length);
      let [rest, load, level] = [this.owed(connection), 0, 0];
      for (const { column, length } of shortestFirst) {
        if (rest <= 1e-10) break;
        load += rest * (length - level);
        level = length;
        rest -= this.thickening * values[column];
      }
      if (level > 0) needs.push({ connection, level, load });
    }
    return needs;
  }
}
