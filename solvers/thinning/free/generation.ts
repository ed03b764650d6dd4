/** Grows the master by rows, states and paths until none is missing, keeping the best valid design and bound. */
import { Budget } from "../../budget";
import { weightOf } from "../../graph/graph";
import type { ProgramSolution } from "../../lp/program";
import type { Design, Problem } from "../problem";
import { dualBound, type ConnectionDuals } from "./bound";
import { costOf, Draft } from "./draft";
import type { Candidate } from "./layout";
import { LEAST_OVERLOAD, type Master } from "./master";
import type { Pricer } from "./pricing";
import { arcWeights, Routes } from "./routes";
import { survivingTunnels } from "./start";
import { bestSizes } from "./state-program";

/** Search steps per connection, raised only when a round that was cut short finds nothing. */
const FIRST_EFFORT = 200_000;
const BLOCKS_PER_ROUND = 8;

export class Generation {
  private effort = FIRST_EFFORT;
  private costDistances?: number[];

  constructor(
    private readonly problem: Problem,
    readonly master: Master,
    private readonly pricer: Pricer,
    private readonly thickening: number,
    readonly best: { design: Design; cost: number; bound: number },
    private readonly report: () => void,
  ) {}

  /** True if the linear program was solved to its end. */
  async run(budget: Budget): Promise<boolean> {
    const { master } = this;
    for (;;) {
      const solution = master.solve(budget);
      if (!solution) return false;
      const { values } = solution;
      const paths = await this.price(solution, budget);
      const rows = master.tightenCuts(values) + master.openCuts(values);
      const blocks = await this.settle(values, rows === 0 ? budget : null);
      const added = master.addPaths(paths);
      this.report();
      if (budget.shouldStop()) return false;
      if (rows + blocks + added === 0) return true;
    }
  }

  /**
   * Makes a valid design of a solution of the master, and keeps it if it is the best. With a budget, states that
   * greedy sizes overload get a program, and the worst that still do not fit join the master; returns how many.
   */
  async settle(values: Float64Array, budget: Budget | null): Promise<number> {
    const { problem, master, thickening, best } = this;
    const draft = new Draft(
      problem,
      survivingTunnels(problem, master.tunnels(values), thickening),
      thickening,
    );
    const allowance = values.subarray(0, problem.cost.length);
    const unfit: { state: number; overload: number }[] = [];
    const solved = new Draft(problem, master.tunnels(values), thickening);
    for (let state = 0; state < problem.states.length; state++) {
      let sizes = draft.thin(state, allowance);
      if (budget) {
        const isGreedyExact = thickening === 1 && problem.states[state].degraded.length === 1;
        if (
          !isGreedyExact &&
          draft.overload(state, sizes, allowance) > LEAST_OVERLOAD / 100 &&
          !budget.shouldStop()
        )
          sizes = (await bestSizes(draft, state, allowance, budget)) ?? sizes;
        const overload = Math.max(draft.overload(state, sizes, allowance), solved.shortfall(state));
        if (overload > LEAST_OVERLOAD && !isGreedyExact && !master.hasBlock(state))
          unfit.push({ state, overload });
      }
      draft.adopt(state, sizes);
    }
    const cost = costOf(problem, draft.installed());
    if (cost < best.cost) Object.assign(best, { design: draft.design(), cost });
    if (budget?.shouldStop()) return 0;
    const worst = unfit.sort((one, other) => other.overload - one.overload).slice(0, BLOCKS_PER_ROUND);
    master.addBlocks(worst.map(({ state }) => state));
    return worst.length;
  }

  /** Raises the bound, and returns paths of negative price. */
  private async price(solution: ProgramSolution, budget: Budget): Promise<Omit<Candidate, "column">[]> {
    const { problem, best } = this;
    const { nominal, byConnection } = this.master.duals(solution.duals);
    const costDistances = (this.costDistances ??= this.distances(problem.cost));
    const nominalDistances = this.distances(nominal);
    const paths: Omit<Candidate, "column">[] = [];
    const duals: ConnectionDuals[] = [];
    let complete = true;
    for (const [connection, entry] of problem.connections.entries()) {
      if (budget.shouldStop()) return [];
      const { base, rewards, value } = byConnection[connection];
      const pricing = await this.pricer.price(
        entry,
        { nominal, base, rewards },
        new Budget(budget, 0, this.effort),
      );
      for (const { path } of pricing.paths) paths.push({ connection, path });
      complete &&= pricing.complete;
      duals.push({
        volume: entry.volume,
        base,
        stateValue: value,
        floor: pricing.floor,
        nominalDistance: nominalDistances[connection],
        costDistance: costDistances[connection],
      });
    }
    best.bound = Math.max(best.bound, dualBound(duals));
    if (complete || paths.length > 0 || this.effort === Infinity) return paths;
    this.effort = this.effort > 1000 * FIRST_EFFORT ? Infinity : 8 * this.effort;
    return this.price(solution, budget);
  }

  private distances(byLink: Float64Array): number[] {
    const routes = new Routes(this.problem);
    const weights = arcWeights(byLink);
    return this.problem.connections.map((connection) =>
      weightOf(routes.cheapest(connection, weights)!, weights),
    );
  }
}
