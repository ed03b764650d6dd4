/** The restricted master: link capacities and nominal tunnels, with as much of each state as was found to matter. */
import type { Budget } from "../../budget";
import { linkOf } from "../../graph/graph";
import type { Program, ProgramSolution } from "../../lp/program";
import type { Problem, Tunnel } from "../problem";
import { Batch, type Candidate, type Entries, type Layout, type StateDuals } from "./layout";
import { StateBlock } from "./state-block";
import { TotalCut } from "./total-cut";

/** Amounts are in mean volumes; an overload under this is rounding. */
export const LEAST_OVERLOAD = 1e-7;

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;

export class Master {
  private readonly layout: Layout;
  private readonly known = new Set<string>();
  /** By state; none under thickening, where every link is watched. */
  private readonly cuts: TotalCut[];
  private readonly blocks = new Map<number, StateBlock>();

  /** Rows and columns start with one per link, then one per connection. */
  constructor(
    private readonly problem: Problem,
    readonly program: Program,
    private readonly thickening: number,
  ) {
    const { cost, connections, states } = problem;
    const batch = new Batch(program);
    cost.forEach((each) => batch.row([[batch.column([], each), -1]], { upper: 0 }));
    for (const { volume } of connections)
      batch.row([[batch.column([]), -1]], { lower: volume, upper: volume });
    batch.flush();
    this.layout = {
      batch,
      candidates: connections.map(() => []),
      candidatesOn: Array.from(cost, () => []),
      surplusColumn: (connection) => cost.length + connection,
    };
    this.cuts = thickening > 1 ? [] : states.map((state) => new TotalCut(problem, this.layout, state));
  }

  /** The last basis stays feasible after new paths alone, which suits the primal simplex method. */
  solve(budget: Budget, isFeasible: boolean): ProgramSolution | null {
    const { program } = this;
    if (isFeasible) {
      program.setOptions({ simplex_strategy: PRIMAL_SIMPLEX });
      const outcome = program.solve(budget);
      program.setOptions({ simplex_strategy: DUAL_SIMPLEX });
      if (outcome === "optimal") return program.solution();
    }
    return program.solve(budget) === "optimal" ? program.solution() : null;
  }

  /** Returns how many were new. */
  addPaths(paths: readonly Omit<Candidate, "column">[]): number {
    const { batch, candidates, candidatesOn } = this.layout;
    const parts = this.parts();
    const fresh: Candidate[] = [];
    for (const { connection, path } of paths) {
      const key = `${connection}:${path}`;
      if (this.known.has(key)) continue;
      this.known.add(key);
      const entries: Entries = path.map((arc) => [linkOf(arc), 1]);
      entries.push([this.problem.cost.length + connection, 1]);
      for (const part of parts) entries.push(...part.entriesOf({ connection, path }));
      const candidate = { connection, path, column: batch.column(entries) };
      fresh.push(candidate);
      candidates[connection].push(candidate);
      for (const arc of path) candidatesOn[linkOf(arc)].push(candidate);
    }
    for (const block of this.blocks.values()) block.include(fresh);
    batch.flush();
    return fresh.length;
  }

  /** Adds the rows that the solution violates in the cuts that are open, and returns how many. */
  tightenCuts(values: Float64Array): number {
    return this.tighten(
      this.cuts.filter((cut) => cut.isOpen && cut.violation(values) > LEAST_OVERLOAD),
      values,
    );
  }

  /** Opens the most violated cuts among the states with the fewest links, which often settle larger ones too. */
  openCuts(values: Float64Array, mostLinks: number): number {
    const { states, cost } = this.problem;
    const sizes = [...new Set(states.map(({ degraded }) => degraded.length))].sort(
      (one, other) => one - other,
    );
    for (const size of sizes) {
      if (size > mostLinks) break;
      const violated = this.cuts
        .filter((cut, state) => !cut.isOpen && states[state].degraded.length === size)
        .map((cut) => ({ cut, violation: cut.violation(values) }))
        .filter(({ violation }) => violation > LEAST_OVERLOAD)
        .sort((one, other) => other.violation - one.violation)
        .slice(0, size === 1 ? cost.length : Math.ceil(cost.length / 2))
        .map(({ cut }) => cut);
      if (violated.length === 0) continue;
      for (const cut of violated) cut.open();
      this.layout.batch.flush();
      return this.tighten(violated, values);
    }
    return 0;
  }

  hasBlock(state: number): boolean {
    return this.blocks.has(state);
  }

  addBlocks(states: readonly number[]): void {
    const { problem, layout, thickening } = this;
    for (const state of states) this.blocks.set(state, new StateBlock(problem, layout, state, thickening));
    layout.batch.flush();
    for (const state of states) this.blocks.get(state)!.include(layout.candidates.flat());
    layout.batch.flush();
  }

  /** Those in use. */
  tunnels(values: Float64Array): Tunnel[] {
    return this.layout.candidates
      .flat()
      .filter(({ column }) => values[column] > 1e-11)
      .map(({ connection, path, column }) => ({ connection, path, nominal: values[column] }));
  }

  duals(duals: Float64Array): { nominal: Float64Array; byConnection: StateDuals[] } {
    const { cost, connections } = this.problem;
    const byConnection = connections.map((_, index): StateDuals => ({
      base: duals[cost.length + index],
      rewards: [],
      value: 0,
    }));
    for (const part of this.parts()) part.addDuals(duals, byConnection);
    return { nominal: cost.map((_, link) => Math.max(0, -duals[link])), byConnection };
  }

  private parts(): (TotalCut | StateBlock)[] {
    return [...this.cuts.filter(({ isOpen }) => isOpen), ...this.blocks.values()];
  }

  private tighten(cuts: readonly TotalCut[], values: Float64Array): number {
    const added = cuts.reduce((sum, cut) => sum + cut.tighten(values), 0);
    this.layout.batch.flush();
    return added;
  }
}
