/** The price-guided search: rounds of pricing and of annealing in turn, until the plan meets the bound. */
import type { Budget } from "../budget";
import type { Random } from "../random";
import { Annealer, type Tuning } from "./annealer";
import type { Assignment } from "./assignment";
import type { Bound } from "./bound";
import { fillGaps, placeFirstFit } from "./greedy";
import { RoutePool } from "./pool";
import { Pricing } from "./pricing";
import { totalCircuits } from "./problem";
import { isSmallEnoughToSolve, solveRelaxation } from "./relaxation";
import { hopsOfAll, Router, type Routing } from "./router";

const TUNINGS: Record<Bound["objective"], Tuning> = {
  // Circuits that need scarce links are the ones to leave out.
  "most-traffic": { priceShare: 0.5, lengthCharge: 0.03, costCredit: 0, hot: 0.05, cold: 0.005, creep: 1e-4 },
  // All must get in, so those circuits keep their places and the easy ones move around them.
  "fewest-channels": {
    priceShare: 4,
    lengthCharge: 0.5,
    costCredit: 2,
    hot: 0.015,
    cold: 0.002,
    creep: 1e-2,
  },
};

/** Of the time left, for seeking routes for the circuits that first fit leaves out. */
const GAP_SHARE = 0.1;
/** Over the shortest routes of all circuits. */
const HEAVY_HOPS = 500_000;
const FIRST_PRICING_ROUNDS = 16;
const LATER_PRICING_ROUNDS = 6;
/** Of the work of the cycle before. */
const LATER_PRICING_SHARE = 0.08;
/** No one speed of creep suits every network, so the cycles take these multiples in turn. */
const CREEP_FACTORS = [1, 0.25, 2.5];
/** Short cycles first, so that an early Stop finds a cooled plan; each is longer than the last. */
const FIRST_CYCLE_WORK_PER_CIRCUIT = 2_000;
const CYCLE_GROWTH = 1.6;
/** The part of the gap to the bound that is closed each time every circuit fits. */
const GAP_SHARE_PER_STEP = 0.2;
/** Easy cases meet the bound before this cycle, and never load the LP solver. */
const EXACT_BOUND_CYCLE = 2;

export interface SearchContext {
  assignment: Assignment;
  pool: RoutePool;
  random: Random;
  budget: Budget;
  /** Called with each phase, and with the circuits or channels of each better plan. */
  report(phase: string, objective?: number): void;
  /** Where several threads search: this one's number, from 0, and the best objective of any. */
  member?: number;
  teamObjective?(): number;
}

/** Fills the empty assignment with a first plan, then improves it. `shortest`: by request. */
export async function searchFromScratch(
  context: SearchContext,
  bound: Bound,
  shortest: readonly Routing[],
): Promise<void> {
  const { assignment, pool } = context;
  const fewest = bound.objective === "fewest-channels";
  // Long routes first need the fewest channels; short ones first fit the most circuits.
  const longestFirst = [...shortest.keys()].sort((one, other) => shortest[other].cost - shortest[one].cost);
  // Heavy traffic on its shortest routes piles up so high that merely placing it would take much of the time.
  const balanced =
    fewest && hopsOfAll(assignment.problem, shortest) > HEAVY_HOPS ? new Pricing(bound, pool) : undefined;
  const firstRoutes = balanced ? new RoutePool(balanced.balance(context.budget.part(0.4))) : pool;
  if (bound.best.bound <= 1) balanced?.tryCuts(context.budget.part(0.7));
  placeFirstFit(assignment, firstRoutes, fewest ? longestFirst : longestFirst.toReversed());
  fillFirstGaps(context, assignment);
  const channels = assignment.isComplete ? assignment.channelsUsed() : undefined;
  context.report("First plan", fewest ? channels : assignment.placed);
  await (fewest ? useFewestChannels(context, bound, balanced) : carryMostTraffic(context, bound));
}

/** On a very large network this leaves time for prices, which make better use of the gaps. */
export function fillFirstGaps({ budget }: SearchContext, assignment: Assignment): void {
  const byLength = new Router(assignment.problem, assignment.problem.lengths);
  fillGaps(assignment, byLength, budget.part(GAP_SHARE).atLeast());
}

/** Leaves the plan with most circuits in the assignment, which must start with a plan that has no gaps. */
export async function carryMostTraffic(context: SearchContext, bound: Bound): Promise<void> {
  const { assignment, pool, random, budget } = context;
  const annealer = new Annealer(assignment, pool, random);
  const isDone = () => annealer.mostPlaced >= bound.best.bound;
  const cycles = new Cycles(context, bound, annealer);
  if (isDone() || !cycles.start()) return;

  const firstPlan = assignment.snapshot();
  const firstByRank = assignment.placedByRank.slice();
  const { rankOf } = assignment;
  const width = Math.min(assignment.problem.fibres.maxChannels, 2 * assignment.width);
  assignment.clear();
  assignment.setWidth(width);
  const cheapestFirst = [...pool.of.keys()].sort(
    (one, other) => rankOf[one] - rankOf[other] || pool.of[one][0].cost - pool.of[other][0].cost,
  );
  placeFirstFit(assignment, pool, cheapestFirst, { router: annealer.router, budget });
  if (!budget.shouldStop()) fillGaps(assignment, annealer.router, budget.part(GAP_SHARE).atLeast());
  if (assignment.leadOver(firstByRank) < 0) assignment.restore({ ...firstPlan, width });
  annealer.forgetBest();

  let reported = 0;
  await cycles.run(() => {
    if (annealer.mostPlaced > reported) context.report("Searching", (reported = annealer.mostPlaced));
    return isDone() || assignment.isComplete;
  });
  annealer.restoreBest();
}

/**
 * Leaves the complete plan with fewest channels in the assignment or, failing that, the fullest plan found. It
 * gives up as soon as the bound shows that the circuits cannot all fit.
 */
async function useFewestChannels(context: SearchContext, bound: Bound, balanced?: Pricing): Promise<void> {
  const { assignment, pool, random, budget } = context;
  const { maxChannels } = assignment.problem.fibres;
  let best = assignment.snapshot();
  let fewest = assignment.isComplete ? assignment.channelsUsed() : Infinity;
  const annealer = new Annealer(assignment, pool, random, true);
  const cycles = new Cycles(context, bound, annealer, balanced);
  const isDone = () => fewest <= bound.best.bound || bound.best.overfull || bound.best.bound > maxChannels;
  if (isDone() || !cycles.start()) return;

  if (!isDone() && !(balanced && assignment.isComplete)) {
    const firstPlaced = assignment.placed;
    const width = Math.min(maxChannels, 2 * assignment.width);
    assignment.clear();
    assignment.setWidth(bound.best.bound);
    const dearestFirst = [...pool.of.keys()].sort(
      (one, other) => pool.of[other][0].cost - pool.of[one][0].cost,
    );
    placeFirstFit(assignment, pool, dearestFirst, { router: annealer.router, budget });
    if (assignment.placed < firstPlaced || assignment.channelsUsed() > fewest) assignment.restore(best);
    if (!assignment.isComplete) assignment.setWidth(Math.max(width, assignment.width));
    annealer.forgetBest();
  }

  let completedInCycle = 0;
  await cycles.run((cycle) => {
    if (isDone()) return true;
    // A long step down may have gone below what can be reached.
    const next = Math.max(bound.best.bound, Math.min(fewest, context.teamObjective?.() ?? Infinity) - 1);
    const isTooLow = assignment.width < (cycle > completedInCycle + 1 ? next : bound.best.bound);
    if (!assignment.isComplete && fewest < Infinity && (isTooLow || assignment.width > next))
      assignment.setWidth(next);
    while (assignment.isComplete) {
      fewest = assignment.channelsUsed();
      best = assignment.snapshot();
      context.report("Searching", fewest);
      if (isDone()) break;
      completedInCycle = cycle;
      assignment.setWidth(fewest - Math.ceil(GAP_SHARE_PER_STEP * (fewest - bound.best.bound)));
      annealer.forgetBest();
    }
    return isDone();
  });
  if (fewest < Infinity) assignment.restore(best);
  else if (assignment.placed < best.routingOf.filter(Boolean).length) assignment.restore(best);
  if (bound.best.overfull) await cycles.tightenBound();
}

/** Cooling cycles of growing length, with better prices and a better bound between them. */
class Cycles {
  private readonly pricing: Pricing;
  private readonly tuning: Tuning;
  private triedExactBound = false;

  constructor(
    private readonly context: SearchContext,
    private readonly bound: Bound,
    private readonly annealer: Annealer,
    private readonly balanced?: Pricing,
  ) {
    this.pricing = balanced ?? new Pricing(bound, context.pool);
    this.tuning = TUNINGS[bound.objective];
  }

  /** Finds the first prices. False if there is no time to use them. */
  start(): boolean {
    this.context.report("Pricing the links");
    const budget = this.context.budget.part(this.balanced ? 0.2 : 0.4);
    if (this.bound.objective === "fewest-channels" && !this.balanced) this.pricing.balance(budget);
    this.pricing.improve(FIRST_PRICING_ROUNDS, budget);
    this.pricing.prove(this.context.budget.part(0.6));
    if (this.context.budget.shouldStop()) return false;
    this.annealer.guideBy(this.pricing.prices, this.tuning);
    return !this.context.budget.shouldStop();
  }

  /** `isDone` is asked after each batch of moves, and may change the assignment. */
  async run(isDone: (cycle: number) => boolean): Promise<void> {
    const { assignment, budget } = this.context;
    const { hot, cold } = this.tuning;
    const circuits = Math.min(totalCircuits(assignment.problem), 2 * assignment.placed + 100);
    let length = FIRST_CYCLE_WORK_PER_CIRCUIT * circuits;
    for (let cycle = 1; !isDone(cycle); cycle++, length *= CYCLE_GROWTH) {
      this.context.report("Searching");
      for (const start = budget.work; budget.work < start + length;) {
        const inTime = this.annealer.advance(hot * (cold / hot) ** ((budget.work - start) / length), budget);
        if (isDone(cycle) || !inTime) return;
      }
      this.annealer.restoreHigherRanks();
      const pricingEnds = budget.work + LATER_PRICING_SHARE * length;
      const pricingBudget = budget.part(0.15);
      do this.pricing.improve(LATER_PRICING_ROUNDS, pricingBudget);
      while (budget.work < pricingEnds && !pricingBudget.shouldStop() && !isDone(cycle));
      if (cycle >= EXACT_BOUND_CYCLE && !isDone(cycle)) await this.tightenBound();
      const factor = CREEP_FACTORS[(cycle + (this.context.member ?? 0)) % CREEP_FACTORS.length];
      this.annealer.guideBy(this.pricing.prices, { ...this.tuning, creep: factor * this.tuning.creep });
    }
  }

  async tightenBound(): Promise<void> {
    const { pool, budget } = this.context;
    if (this.triedExactBound || !isSmallEnoughToSolve(this.bound.problem)) return;
    this.triedExactBound = true;
    this.context.report("Proving the bound");
    await solveRelaxation(this.bound, pool, budget.part(0.3));
  }
}
