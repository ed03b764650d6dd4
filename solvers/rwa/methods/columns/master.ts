/**
 * The configuration master of Jaumard and Daryalal, (1)–(6), or its compact form, (7)–(10). Channels with the
 * same free fibres form a group with a row of its own, which gives the incremental model, (11)–(18).
 */
import type { Budget } from "../../../budget";
import type { Program } from "../../../lp/program";
import type { Circuit, Task } from "../task";

/** Circuits that can share any one channel of a group. */
interface Configuration {
  group: number;
  circuits: Circuit[];
  /** Circuits by need. */
  counts: Map<number, number>;
}

/** The channels of each group. */
export function channelGroups({ spectrum }: Task): number[][] {
  const groups = new Map<string, number[]>();
  for (let channel = 0; channel < spectrum.width; channel++) {
    let key = "";
    for (let fibre = 0; fibre < spectrum.fibres.count; fibre++)
      key += spectrum.isFree(fibre, channel) ? "1" : "0";
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(channel);
  }
  return [...groups.values()];
}

export class Master {
  readonly configurations: Configuration[] = [];
  /** By configuration, in the last relaxation solved. */
  private shares: ArrayLike<number> = [];
  private readonly held: number[] = [];
  private readonly known = new Map<string, number>();
  private readonly isCompact: boolean;
  private readonly firstColumn: number;

  constructor(
    private readonly program: Program,
    private readonly task: Task,
    private readonly groups: readonly (readonly number[])[],
  ) {
    const { needs } = task;
    this.isCompact = task.options.compactMaster;
    // Added columns leave the basis primal feasible.
    program.setOptions({ simplex_strategy: 4 });
    program.addRows(needs.map(({ circuits }) => ({ upper: this.isCompact ? circuits : 0 })));
    program.addRows(groups.map(({ length }) => ({ upper: length })));
    if (!this.isCompact)
      program.addColumns(
        needs.map(({ circuits }, need) => ({ cost: 1, upper: circuits, indices: [need], values: [1] })),
      );
    this.firstColumn = program.columnCount;
  }

  /** Returns its index, which is an earlier one if the master has its like. */
  add(group: number, circuits: Circuit[]): number {
    const key = `${group} ${circuits
      .map(({ need }) => need)
      .sort((one, other) => one - other)
      .join()}`;
    const earlier = this.known.get(key);
    if (earlier !== undefined) return earlier;
    const counts = new Map<number, number>();
    for (const { need } of circuits) counts.set(need, (counts.get(need) ?? 0) + 1);
    this.program.addColumns([
      {
        cost: this.isCompact ? circuits.length : 0,
        indices: [...counts.keys(), this.task.needs.length + group],
        values: [...[...counts.values()].map((count) => (this.isCompact ? count : -count)), 1],
      },
    ]);
    this.known.set(key, this.configurations.length);
    return this.configurations.push({ group, circuits, counts }) - 1;
  }

  /** A configuration improves the relaxation if its circuits' `worths` exceed the `costs` of its group. */
  relax(budget: Budget): { value: number; worths: Float64Array; costs: Float64Array } | null {
    const solution = this.program.solve(budget) === "optimal" ? this.program.solution() : null;
    if (!solution) return null;
    const { objective, duals, values } = solution;
    const needCount = this.task.needs.length;
    this.shares = values.slice(this.firstColumn);
    const worths = duals.slice(0, needCount).map((dual) => (this.isCompact ? 1 - dual : dual));
    return { value: objective, worths, costs: duals.slice(needCount) };
  }

  /** The circuits of each configuration of the group that the last relaxation uses. */
  inUse(group: number): Circuit[][] {
    return this.configurations
      .filter((configuration, index) => configuration.group === group && this.shares[index] > 0)
      .map(({ circuits }) => circuits);
  }

  /** Whole copies of the relaxation's configurations, then whichever adds most, until the channels run out. */
  rounded(): number[] {
    const left = this.task.needs.map(({ circuits }) => circuits);
    const room = this.groups.map(({ length }) => length);
    const chosen: number[] = [];
    const gainOf = ({ group, counts, circuits }: Configuration) => {
      let gain = 0;
      if (room[group] > 0) for (const [need, count] of counts) gain += Math.min(count, left[need]);
      return this.isCompact && gain < circuits.length ? 0 : gain;
    };
    const choose = (index: number) => {
      const { group, counts } = this.configurations[index];
      for (const [need, count] of counts) left[need] = Math.max(0, left[need] - count);
      room[group]--;
      chosen.push(index);
    };
    this.configurations.forEach((configuration, index) => {
      for (let copies = 1; copies <= (this.shares[index] ?? 0) + 1e-6 && gainOf(configuration) > 0; copies++)
        choose(index);
    });
    for (;;) {
      const gains = this.configurations.map(gainOf);
      const most = gains.reduce((one, other) => Math.max(one, other), 0);
      if (most === 0) return chosen;
      choose(gains.indexOf(most));
    }
  }

  /**
   * Holds the relaxation to its whole copies or, failing that, to one more copy of the configuration nearest to whole.
   * Returns all that is held, or null if there is nothing more to hold.
   */
  holdMore(): number[] | null {
    const before = this.held.length;
    const copies = this.configurations.map(() => 0);
    for (const index of this.held) copies[index]++;
    const hold = (index: number) => {
      this.held.push(index);
      this.program.setColumnBounds(this.firstColumn + index, ++copies[index], Infinity);
    };
    const spare = (index: number) => (this.shares[index] ?? 0) - copies[index];
    for (const index of copies.keys()) while (spare(index) > 1 - 1e-6) hold(index);
    if (this.held.length === before) {
      const nearest = copies.reduce((best, _, index) => (spare(index) > spare(best) ? index : best), 0);
      if (spare(nearest) > 1e-6) hold(nearest);
    }
    return this.held.length > before ? [...this.held] : null;
  }

  release(): void {
    for (const index of this.held.splice(0))
      this.program.setColumnBounds(this.firstColumn + index, 0, Infinity);
  }

  /** The integer program over the configurations so far, from the choice `start`. */
  solveInteger(start: readonly number[], budget: Budget): number[] {
    const { program, firstColumn, configurations } = this;
    if (configurations.length === 0 || budget.shouldStop()) return [];
    program.makeInteger(configurations.map((_, index) => firstColumn + index));
    const values = new Float64Array(program.columnCount);
    for (const index of start) values[firstColumn + index]++;
    if (!this.isCompact) for (const { need } of this.circuitsOf(start)) values[need]++;
    program.setOptions({ simplex_strategy: 1, presolve: "off" });
    program.startFrom(values);
    program.solve(budget);
    const copies = program.solution()?.values.slice(firstColumn) ?? [];
    return [...copies].flatMap((count, index) => Array.from({ length: Math.round(count) }, () => index));
  }

  /** Gives each chosen configuration a channel, and drops circuits beyond what is needed. */
  circuitsOf(chosen: readonly number[]): Circuit[] {
    const left = this.task.needs.map(({ circuits }) => circuits);
    const taken = this.groups.map(() => 0);
    return chosen.flatMap((index) => {
      const { group, circuits } = this.configurations[index];
      const channel = this.groups[group][taken[group]++];
      return circuits
        .filter(({ need }) => left[need]-- > 0)
        .map(({ need, lightpaths: [{ path }] }) => ({ need, lightpaths: [{ path, channel }] }));
    });
  }
}
