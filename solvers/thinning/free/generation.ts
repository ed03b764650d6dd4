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
/** States of several links wait until the bound is this near the master: with poor paths, too many look tight. */
const RIPE = 0.97;
/** One state program per this many rows of the master keeps a repair about as dear as a solve. */
const ROWS_PER_REPAIR = 50;
/** A design that is being sized at Stop is finished only if that is quick. */
const SIZES_AFTER_STOP = 100_000;

export class Generation {
  private effort = FIRST_EFFORT;
  private grace = SIZES_AFTER_STOP;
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
    for (let rows = 1; ;) {
      const solution = master.solve(budget, rows === 0);
      if (!solution) return false;
      const paths = await this.price(solution, budget);
      const isRipe = paths.length === 0 || this.best.bound >= RIPE * solution.objective;
      rows = await this.separate(solution.values, budget, isRipe);
      const added = rows + master.addPaths(paths);
      this.report();
      if (budget.shouldStop()) return false;
      if (added === 0 && isRipe) return true;
      if (added === 0 && (rows = await this.separate(solution.values, budget)) === 0)
        return !budget.shouldStop();
    }
  }

  /** Makes a valid design of a solution that still lacks rows, by buying capacity wherever a state does not fit. */
  private async repair(values: Float64Array, budget: Budget): Promise<void> {
    const { problem, master, best } = this;
    const draft = this.draftOf(values);
    const allowance = values.slice(0, problem.cost.length);
    let programsLeft = master.program.rowCount / ROWS_PER_REPAIR;
    for (let state = 0; state < problem.states.length; state++) {
      let sizes = draft.thin(state, allowance);
      if (budget.shouldStop() && (this.grace -= sizes.size) < 0) return;
      if (draft.mayImprove(state, sizes, allowance) && programsLeft-- > 0)
        sizes = (await bestSizes(draft, state, allowance, budget)) ?? sizes;
      if (!draft.adopt(state, sizes)) continue;
      if (costOf(problem, draft.capacity) >= best.cost) return;
      draft.capacity.forEach((amount, link) => (allowance[link] = Math.max(allowance[link], amount)));
    }
    this.offer(draft);
  }

  /** Sizes every state exactly. The worst of those that do not fit join the master; returns how many. */
  private async verify(values: Float64Array, budget: Budget): Promise<number> {
    const { problem, master, thickening } = this;
    const draft = this.draftOf(values);
    const asSolved = new Draft(problem, master.tunnels(values), thickening);
    const allowance = values.subarray(0, problem.cost.length);
    const unfit: { state: number; overload: number }[] = [];
    for (let state = 0; state < problem.states.length; state++) {
      let sizes = draft.thin(state, allowance);
      if (budget.shouldStop() && (this.grace -= sizes.size) < 0) return 0;
      if (draft.mayImprove(state, sizes, allowance))
        sizes = (await bestSizes(draft, state, allowance, budget)) ?? sizes;
      draft.adopt(state, sizes);
      if (draft.isGreedyExact(state) || master.hasBlock(state)) continue;
      const overload = Math.max(draft.overload(state, sizes, allowance), asSolved.shortfall(state));
      if (overload > LEAST_OVERLOAD) unfit.push({ state, overload });
    }
    this.offer(draft);
    if (budget.shouldStop()) return 0;
    const worst = unfit.sort((one, other) => other.overload - one.overload).slice(0, BLOCKS_PER_ROUND);
    master.addBlocks(worst.map(({ state }) => state));
    return worst.length;
  }

  /** Adds the rows or states that a solution violates, and returns how many. */
  async separate(values: Float64Array, budget: Budget, isRipe = true): Promise<number> {
    const rows = this.master.tightenCuts(values) + this.master.openCuts(values, isRipe ? Infinity : 1);
    if (rows === 0 && isRipe) return this.verify(values, budget);
    await this.repair(values, budget);
    return rows;
  }

  private draftOf(values: Float64Array): Draft {
    const { problem, master, thickening } = this;
    return new Draft(problem, survivingTunnels(problem, master.tunnels(values), thickening), thickening);
  }

  private offer(draft: Draft): void {
    const cost = costOf(this.problem, draft.installed());
    if (cost < this.best.cost) Object.assign(this.best, { design: draft.design(), cost });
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
