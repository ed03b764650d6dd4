/**
 * A state's degraded links, taken together, must hold the least total load that the tunnels can put on them.
 * That is all that a state of one link asks, and most of what others do, at no column per tunnel.
 *
 * A connection owed h, whose tunnel p has nominal size xₚ and crosses nₚ of the links, loads them with at least
 * k·h − Σ xₚ·max(0, k − nₚ) for every whole k, and with exactly the largest of these. Rows are added as violated.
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

export class TotalCut {
  private readonly lengths: Map<number, number>;
  private readonly shares = new Map<number, Share>();
  /** Its capacity row, once it is in the master. */
  private row?: number;

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout,
    private readonly state: State,
  ) {
    this.lengths = new Map(state.degraded.map(({ link }) => [link, 1]));
  }

  get isOpen(): boolean {
    return this.row !== undefined;
  }

  /** By how much a solution of the master overloads the links. */
  violation(values: Float64Array): number {
    const load = this.needs(values).reduce((sum, need) => sum + need.load, 0);
    return this.state.degraded.reduce(
      (rest, { link, availability }) => rest - availability * values[link],
      load,
    );
  }

  /** Flush before `tighten`. */
  open(): void {
    const capacity: Entries = this.state.degraded.map(({ link, availability }) => [link, -availability]);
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
        [surplusColumn(connection), level],
      ];
      for (const { path, column } of candidates[connection])
        entries.push([column, -Math.min(level, lengthOf(path, this.lengths))]);
      const forgiven = this.problem.connections[connection].volume - this.owed(connection);
      share.rowByLevel.set(level, batch.row(entries, { lower: -level * forgiven }));
      added++;
    }
    return added;
  }

  entriesOf({ connection, path }: Omit<Candidate, "column">): Entries {
    const rows = this.shares.get(connection)?.rowByLevel;
    if (!rows) return [];
    const crossings = lengthOf(path, this.lengths);
    return [...rows].map(([level, row]) => [row, -Math.min(level, crossings)]);
  }

  addDuals(duals: Float64Array, byConnection: StateDuals[]): void {
    for (const [connection, { rowByLevel }] of this.shares)
      for (const [level, row] of rowByLevel) {
        const weight = duals[row];
        if (weight <= 0) continue;
        const own = byConnection[connection];
        own.rewards.push({ lengths: this.lengths, level, weight });
        own.base -= weight * level;
        own.value += weight * level * this.owed(connection);
      }
  }

  private owed(connection: number): number {
    return owedVolume(this.problem, connection, this.state);
  }

  private needs(values: Float64Array): Need[] {
    const { candidates, candidatesOn } = this.layout;
    const crossings = new Map<number, number>();
    const connections = new Set<number>();
    for (const link of this.lengths.keys())
      for (const { connection, column } of candidatesOn[link]) {
        if (!(values[column] > 0)) continue;
        crossings.set(column, (crossings.get(column) ?? 0) + 1);
        connections.add(connection);
      }
    const needs: Need[] = [];
    for (const connection of connections) {
      let [rest, load, level] = [this.owed(connection), 0, 0];
      for (; level < this.lengths.size; level++) {
        for (const { column } of candidates[connection])
          if (values[column] > 0 && (crossings.get(column) ?? 0) === level) rest -= values[column];
        if (rest <= 1e-10) break;
        load += rest;
      }
      if (level > 0) needs.push({ connection, level, load });
    }
    return needs;
  }
}
