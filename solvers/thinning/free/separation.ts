/** Holds a solution of the master against all states: adds what it violates, and makes a valid design of it. */
import type { Budget } from "../../budget";
import type { Design, Problem } from "../problem";
import type { Cut } from "./cut";
import { LEAST_OVERLOAD } from "./cut-pool";
import { costOf, Draft } from "./draft";
import type { Master } from "./master";
import { survivingTunnels } from "./start";
import { bestSizes } from "./state-program";

const CUTS_PER_STATE = 20;
const BLOCKS_PER_ROUND = 8;
/** States are sized exactly once the cuts lack less than this share of the rows. */
const NEARLY_TIGHT = 0.02;
/** One state program per this many rows of the master keeps a repair about as dear as a solve. */
const ROWS_PER_REPAIR = 50;
/** A design that is being sized at Stop is finished only if that is quick. */
const SIZES_AFTER_STOP = 100_000;

/** The cheapest valid design and the highest bound so far. */
export interface Best {
  design: Design;
  cost: number;
  bound: number;
}

interface Unfit {
  state: number;
  overload: number;
  lengths: Map<number, number>;
}

export class Separator {
  private grace = SIZES_AFTER_STOP;
  private readonly cutCounts = new Map<number, number>();

  constructor(
    private readonly problem: Problem,
    readonly master: Master,
    private readonly thickening: number,
    readonly best: Best,
  ) {}

  /** Returns 0 if nothing was violated. Unless `isRipe`, it looks at cuts of one link only. */
  async separate(values: Float64Array, budget: Budget, isRipe = true): Promise<number> {
    const rows = this.master.cuts.separate(values, isRipe ? Infinity : 1);
    const isNearlyTight = isRipe && rows <= NEARLY_TIGHT * this.master.program.rowCount;
    const added = rows + (isNearlyTight ? await this.verify(values, budget, rows === 0) : 0);
    if (added > 0) await this.repair(values, budget);
    return added;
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
        sizes = (await bestSizes(draft, state, allowance, "cost", budget))?.sizes ?? sizes;
      if (!draft.adopt(state, sizes)) continue;
      if (costOf(problem, draft.capacity) >= best.cost) return;
      draft.capacity.forEach((amount, link) => (allowance[link] = Math.max(allowance[link], amount)));
    }
    this.offer(draft);
  }

  /**
   * Sizes every state exactly. The worst of those that do not fit join the master; returns 0 if all fit.
   * `isTight`: the solution violates no open cut.
   */
  private async verify(values: Float64Array, budget: Budget, isTight: boolean): Promise<number> {
    const { problem, master, thickening } = this;
    const draft = this.draftOf(values);
    const asSolved = new Draft(problem, master.tunnels(values), thickening);
    const allowance = values.subarray(0, problem.cost.length);
    const unfit: Unfit[] = [];
    for (let state = 0; state < problem.states.length; state++) {
      const greedy = draft.thin(state, allowance);
      if (budget.shouldStop() && (this.grace -= greedy.size) < 0) return 0;
      const fit = draft.mayImprove(state, greedy, allowance)
        ? await bestSizes(draft, state, allowance, "overload", budget)
        : null;
      const sizes = fit?.sizes ?? greedy;
      draft.adopt(state, sizes);
      if (draft.isGreedyExact(state) || master.hasBlock(state)) continue;
      const [shortfall, overload] = [asSolved.shortfall(state), draft.overload(state, sizes, allowance)];
      if (shortfall > LEAST_OVERLOAD) {
        const lost = problem.states[state].degraded.filter(({ availability }) => availability === 0);
        unfit.push({ state, overload: shortfall, lengths: new Map(lost.map(({ link }) => [link, 1])) });
      } else if (overload > LEAST_OVERLOAD)
        unfit.push({ state, overload, lengths: fit?.lengths ?? new Map() });
    }
    this.offer(draft);
    return budget.shouldStop() ? 0 : this.admit(unfit, values, isTight);
  }

  /** A state joins by a cut. It is written out in full once cuts have failed to settle it. */
  private admit(unfit: Unfit[], values: Float64Array, isTight: boolean): number {
    const { problem, master, cutCounts } = this;
    const worst = unfit
      .sort((one, other) => other.overload - one.overload)
      .slice(0, Math.ceil(problem.cost.length / 2));
    const cuts = new Set<Cut>();
    const blocks: number[] = [];
    for (const { state, lengths } of worst) {
      const cut = master.cuts.cutFor(state, lengths);
      if (cut.isOpen && !isTight) continue;
      cutCounts.set(state, (cutCounts.get(state) ?? 0) + 1);
      const helps = !cut.isOpen && cut.violation(values) > LEAST_OVERLOAD;
      if (helps && cutCounts.get(state)! <= CUTS_PER_STATE) cuts.add(cut);
      else if (blocks.length < BLOCKS_PER_ROUND) blocks.push(state);
    }
    master.cuts.enforce([...cuts], values);
    master.addBlocks(blocks);
    return worst.length;
  }

  private draftOf(values: Float64Array): Draft {
    const { problem, master, thickening } = this;
    return new Draft(problem, survivingTunnels(problem, master.tunnels(values), thickening), thickening);
  }

  private offer(draft: Draft): void {
    const cost = costOf(this.problem, draft.installed());
    if (cost < this.best.cost) Object.assign(this.best, { design: draft.design(), cost });
  }
}
