/** The best schedule and bounds over the grids tried so far. */
import type { SolveControl } from "../../model/study";
import { costsOf, holdingRate, totalOf } from "./costs";
import type { BacklogDetails, BoundRule, Phase, Proof } from "./details";
import { coarsen, expand, refine, type Grid, type Rule, type Terms } from "./grids";
import { columnsPerStep, solveExpansion, type Model } from "./time-expansion";

/** Larger programs take hours, and gigabytes. */
export const MOST_COLUMNS = 400_000;
export const PROVEN_GAP = 1e-7;
/** A round that leaves more of the gap than this is followed by halving every interval. */
const STALLED_SHARE = 0.97;

export class GridSearch {
  phases: Phase[] = [];
  cost = Infinity;
  readonly proofs = new Map<BoundRule, Proof>();
  readonly rounds: BacklogDetails["rounds"] = [];

  constructor(
    private readonly model: Model,
    private readonly control: SolveControl,
  ) {}

  get bound(): number {
    return Math.min(this.cost, Math.max(0, ...[...this.proofs.values()].map(({ value }) => value)));
  }

  fits(intervals: number): boolean {
    return intervals * columnsPerStep(this.model) <= MOST_COLUMNS;
  }

  /** Keeps the cheapest schedule on the grid if it costs at most `acceptable`. */
  async schedule(grid: Grid, acceptable = this.cost): Promise<"solved" | "infeasible" | "stopped"> {
    const { result } = await this.solve(grid, "trapezoid");
    if (typeof result === "string") return result;
    const cost = totalOf(costsOf(this.model.backlog, result.phases));
    if (cost <= acceptable) [this.phases, this.cost] = [result.phases, cost];
    return "solved";
  }

  /** Returns, by interval, how far the bound's own flow is from its charge there; null if there is no bound. */
  async prove(grid: Grid, rule: BoundRule): Promise<number[] | null> {
    if (!this.fits((rule === "midpoint" ? 2 : 1) * grid.length)) return null;
    const { result, charges, trapezoids } = await this.solve(grid, rule);
    if (typeof result === "string") return null;
    if (result.proof.value > (this.proofs.get(rule)?.value ?? -Infinity)) this.proofs.set(rule, result.proof);
    const rates = result.phases.map((phase) => holdingRate(this.model.backlog, phase));
    const valueOf = (terms: Terms) => terms.reduce((sum, [step, weight]) => sum + weight * rates[step], 0);
    return charges.map((terms, interval) => Math.abs(valueOf(trapezoids[interval]) - valueOf(terms)));
  }

  noteRound(grid: Grid): void {
    this.rounds.push({ intervals: grid.length - 1, cost: this.cost, bound: this.bound });
  }

  /** Refines `start`, already scheduled, until the bound is within `tolerance`. Returns the last grid. */
  async adapt(start: Grid, rule: BoundRule, tolerance: number): Promise<Grid> {
    for (let [grid, lastGap] = [start, Infinity]; ;) {
      const gaps = await this.prove(grid, rule);
      this.noteRound(grid);
      if (!gaps || this.cost <= (1 + tolerance) * this.bound) return grid;
      // The secant rule can lose more at a sudden change of interval length than any interval's own gap shows.
      const isStalled = this.cost - this.bound > STALLED_SHARE * lastGap;
      lastGap = this.cost - this.bound;
      const finer = refine(grid, isStalled ? null : gaps, this.model.backlog.shortestInterval);
      if (finer.length === grid.length || !this.fits(finer.length)) return grid;
      if ((await this.schedule(finer)) !== "solved") return grid;
      grid = finer;
    }
  }

  /** Fewer changes of rate are easier to carry out. It at most doubles the gap, and keeps within the tolerance. */
  async simplify(tolerance: number): Promise<void> {
    const { backlog } = this.model;
    const room = Math.min(this.cost - this.bound, (1 + tolerance) * this.bound - this.cost);
    const budget = Math.max(room, 1e-12 * this.cost);
    const rates = this.phases.map((phase) => holdingRate(backlog, phase));
    const grid = coarsen(this.phases, rates, backlog.changes, budget);
    if (grid.length - 1 < this.phases.length - backlog.changes.length)
      await this.schedule(grid, this.cost + budget);
  }

  private async solve(grid: Grid, rule: Rule) {
    this.control.report({
      phase: `${rule === "trapezoid" ? "Scheduling" : "Bounding the cost"} over ${grid.length - 1} intervals`,
      measure: "Cost",
      ...(this.cost < Infinity && { objective: this.cost, bound: this.bound }),
    });
    const { steps, charges, trapezoids } = expand(grid, this.model.backlog.changes, rule);
    return { charges, trapezoids, result: await solveExpansion(this.model, steps, charges, this.control) };
  }
}
