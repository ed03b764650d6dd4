/**
 * From a greedy design to a good one with a bound: column generation, a dive to whole channels, then integer
 * programs over ever more columns. The best valid design is kept throughout.
 */
import type { SolveControl } from "../../../model/study";
import { withProgram, type ProgramSolution } from "../../lp/program";
import { shareOf } from "../generation";
import { costOf, fits, fixedRoutes, loadsOf, type Design } from "./design";
import { lowest, type Item, type Master } from "./master";
import { Pool } from "./pool";

/** A gap that is not worth the planner's wait. */
const NEGLIGIBLE_GAP = 1e-4;
const WIDENING = { first: 40, factor: 3, most: 4000, seconds: 4, copies: 6 };
const DIVE_STEPS = 40;

export class DesignSearch {
  design: Design | null = null;
  cost = Infinity;
  bound: number;
  /** Of the last relaxation solved. */
  duals: Float64Array | null = null;
  /** The relaxation's optimum, once exact pricing has proven it. */
  relaxation: number | null = null;
  private readonly start: Design;

  constructor(
    readonly master: Master,
    private readonly control: SolveControl,
  ) {
    this.bound = master.boundAt(new Float64Array(master.rows.length));
    this.start = master.complete({ routes: fixedRoutes(master.problem), cycles: [] });
    this.offer(this.start);
  }

  /** No design within the capacities could cost as much as the bound. */
  get isInfeasible(): boolean {
    const { capacities, space } = this.master.problem;
    const most = capacities.reduce((sum, channels, link) => sum + (channels * space.costs[link] || 0), 0);
    return !this.design && this.bound > most * (1 + 1e-6) + 1e-6;
  }

  get isSettled(): boolean {
    return this.isInfeasible || this.cost - this.bound <= NEGLIGIBLE_GAP * this.bound;
  }

  offer(rough: Design): void {
    const design = this.master.complete(rough);
    const cost = costOf(this.master.problem, design);
    if (cost < this.cost && fits(this.master.problem, design)) [this.design, this.cost] = [design, cost];
  }

  report(phase: string): void {
    const objective = this.design ? this.cost : undefined;
    this.control.report({ phase, objective, bound: Math.min(this.bound, this.cost), measure: "Total cost" });
  }

  /** Without `widen`, it ends after the dive. */
  async run(clock: SolveControl, widen: boolean): Promise<void> {
    if (this.master.problem.connections.length === 0 || clock.shouldStop()) return;
    const { whole } = this.master.problem;
    const items = await withProgram("minimize", async (program) => {
      const pool = new Pool(this.master, program);
      pool.include(this.start);
      const solution = await this.relax(pool, shareOf(clock, whole ? 0.65 : 1));
      if (whole && solution && !this.isSettled) await this.dive(pool, solution, shareOf(clock, 0.6));
      return pool.items;
    });
    if (whole && widen) await this.widen(items, clock);
    this.report("Finished");
  }

  private raiseBound(bound: number): void {
    const { whole, space } = this.master.problem;
    const step = whole && space.costs.every(Number.isInteger) ? space.costs.reduce(commonDivisor, 0) : 0;
    this.bound = Math.max(this.bound, step > 0 ? step * Math.ceil((bound * (1 - 2e-6)) / step) : bound);
  }

  private async relax(pool: Pool, clock: SolveControl): Promise<ProgramSolution | null> {
    const { master } = this;
    const quickClock = shareOf(clock, 0.6);
    const quick = await pool.generate((duals) => {
      this.report("Generating cycles");
      return master.price(duals, quickClock);
    }, quickClock);
    if (quick.solution) this.offer(pool.designOf(quick.solution.values));
    this.report("Proving a bound");
    this.raiseBound(await master.relaxedBound(shareOf(clock, 0.6)));
    const exact = await pool.generate(async (duals) => {
      this.report("Proving a bound");
      const items = master.price(duals, clock);
      return items.length > 0 ? items : master.priceExactly(duals, clock);
    }, clock);
    const solution = exact.solution ?? quick.solution;
    if (!solution) return null;
    this.offer(pool.designOf(solution.values));
    this.duals = solution.duals;
    if (exact.converged) this.raiseBound((this.relaxation = master.boundAt(solution.duals)));
    return solution;
  }

  /** Rounds up the cycles nearest to a whole copy, and prices again to mend the rest. */
  private async dive(pool: Pool, root: ProgramSolution, clock: SolveControl): Promise<void> {
    let solution: ProgramSolution | null = root;
    while (solution && solution.objective + this.master.fixedCost < this.cost) {
      this.report("Rounding to whole channels");
      const { values } = solution;
      const columns = pool.items.flatMap((item, index) =>
        "cycle" in item && values[pool.first + index] > 1e-6 ? pool.first + index : [],
      );
      const shortfall = (column: number) => Math.ceil(values[column] - 1e-6) - values[column];
      const fractional = columns.filter((column) => shortfall(column) > 1e-6);
      if (fractional.length === 0) return;
      for (const column of columns)
        pool.program.setColumnBounds(column, Math.floor(values[column] + 1e-6), Infinity);
      for (const column of lowest(fractional, Math.ceil(fractional.length / DIVE_STEPS), shortfall))
        pool.program.setColumnBounds(column, Math.ceil(values[column]), Infinity);
      const pricingClock = shareOf(clock, 1 / Math.min(fractional.length, DIVE_STEPS));
      ({ solution } = await pool.generate((duals) => this.master.price(duals, pricingClock), clock));
      if (solution) this.offer(pool.designOf(solution.values));
    }
  }

  /**
   * A design that uses a column left out costs at least the relaxation plus that column's reduced cost, so the
   * integer bound holds for all designs up to that sum.
   */
  private async widen(generated: readonly Item[], clock: SolveControl): Promise<void> {
    const { master, duals, relaxation } = this;
    const { connections, joint } = master.problem;
    const mostCopies = joint
      ? connections.reduce((sum, { channels }) => sum + channels, 0)
      : Math.ceil(Math.max(...loadsOf(master.problem, { routes: fixedRoutes(master.problem) })));
    for (
      let count = WIDENING.first;
      duals && !this.isSettled && !clock.shouldStop();
      count *= WIDENING.factor
    ) {
      this.report("Improving the whole-channel design");
      const isLast = !master.nearest || count > WIDENING.most;
      const near = master.nearest?.(duals, count, this.cost - master.boundAt(duals));
      const seconds = WIDENING.seconds * Math.sqrt(count / WIDENING.first);
      await withProgram("minimize", (program) => {
        const pool = new Pool(master, program);
        pool.add([...generated, ...(near?.items ?? [])]);
        const start = this.design && pool.include(this.design);
        program.makeInteger(pool.items.map((_, index) => pool.first + index));
        program.setOptions({ mip_rel_gap: NEGLIGIBLE_GAP / 2 });
        const proves = near && near.threshold > 0 && relaxation !== null;
        // The solver spends long, and ignores the clock, on whole numbers with wide ranges.
        pool.items.forEach((item, index) => {
          const nearStart = start && !proves ? start[pool.first + index] + WIDENING.copies : Infinity;
          const useful = "path" in item ? connections[item.connection].channels : mostCopies;
          program.setColumnBounds(pool.first + index, 0, Math.min(nearStart, useful));
        });
        if (start) program.startFrom(start);
        const roundClock = isLast ? clock : shareOf(clock, Math.min(1, seconds / clock.secondsLeft()));
        if (roundClock.shouldStop()) return;
        const outcome = program.solve(roundClock);
        const solution = program.solution();
        if (!solution || (outcome !== "optimal" && outcome !== "stopped")) return;
        this.offer(pool.designOf(solution.values.map(Math.round)));
        if (proves)
          this.raiseBound(Math.min(master.fixedCost + program.integerBound(), relaxation + near.threshold));
      });
      if (isLast) return;
    }
  }
}

function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}
