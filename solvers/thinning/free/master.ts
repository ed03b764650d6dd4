/** The restricted master: link capacities and nominal tunnels, with as much of each state as was found to matter. */
import type { Budget } from "../../budget";
import { linkOf } from "../../graph/graph";
import type { Program, ProgramSolution } from "../../lp/program";
import type { Problem, Tunnel } from "../problem";
import { Batch, type Candidate, type Entries, type Layout, type StateDuals } from "./layout";
import { StateBlock } from "./state-block";
import type { Cut } from "./cut";
import { CutPool } from "./cut-pool";

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;

export class Master {
  private readonly layout: Layout;
  private readonly known = new Set<string>();
  readonly cuts: CutPool;
  private readonly blocks = new Map<number, StateBlock>();

  /** Rows and columns start with one per link, then one per connection. */
  constructor(
    private readonly problem: Problem,
    readonly program: Program,
    private readonly thickening: number,
  ) {
    const { cost, connections } = problem;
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
    this.cuts = new CutPool(problem, this.layout, thickening);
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

  private parts(): (Cut | StateBlock)[] {
    return [...this.cuts.openCuts(), ...this.blocks.values()];
  }
}
