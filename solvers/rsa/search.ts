/** The default method: rounds of pricing, each followed by a longer spell of annealing. */
import type { Budget } from "../budget";
import type { Random } from "../random";
import { FlexAnnealer } from "./annealer";
import { endOf, type Assignment, type Placed } from "./assignment";
import type { FlexBound } from "./bound";
import { Cover } from "./cover";
import { areaOf, spectrumCost, type Layout } from "./layouts";
import type { LayoutPool } from "./pool";
import { FlexPricing } from "./pricing";

/**
 * In units of a typical carrier's worth: the weight of the prices, the charge for the cells of a typical layout whatever
 * their price, the temperatures at which a cycle starts and ends, and the annealer's creep.
 */
const TUNING = {
  "most-traffic": { price: 0.7, area: 0.03, hot: 0.1, cold: 0.005, creep: 1e-3 },
  "least-spectrum": { price: 2, area: 0.1, hot: 0.05, cold: 0.015, creep: 1e-3 },
  "least-cost": { price: 1, area: 0.05, hot: 0.05, cold: 0.01, creep: 1e-3 },
};
/** What a typical carrier's equipment costs beside its worth, for least cost. */
const EQUIPMENT_WEIGHT = 4;
const FIRST_PRICING_ROUNDS = 8;
const LATER_PRICING_ROUNDS = 3;
/** The most of the time left that one spell of pricing may take. */
const PRICING_SHARE = 0.3;
const FIRST_WORK_PER_REQUEST = 20_000;
const CYCLE_GROWTH = 1.5;
/** The noise of each pass that looks for further routes. */
const NOISES = [0, 0.3, 0.6, 1, 1.5];
/** The part of the way to the bound by which the band is narrowed each time everything fits. */
const NARROWING_SHARE = 0.05;
/** Each greedy plan aims at a band wider than the bound by this part. */
const REBUILD_MARGINS = [0.2, 0.1, 0.05, 0.02];

export interface SearchContext {
  assignment: Assignment;
  pool: LayoutPool;
  random: Random;
  budget: Budget;
  /** In the unit of the bound. */
  onImproved(objective: number): void;
}

/** Leaves the best plan in the assignment. For a goal other than most traffic, it must be complete to begin with. */
export function search(context: SearchContext, bound: FlexBound): void {
  new Search(context, bound).run();
}

class Search {
  private readonly pricing: FlexPricing;
  private readonly annealer: FlexAnnealer;
  private readonly tuning;
  /** Null while the assignment itself is the best. */
  private best: Placed[] | null = null;
  private bestByRank: Float64Array;
  /** In the bound's unit. */
  private objective: number;

  constructor(
    private readonly context: SearchContext,
    private readonly bound: FlexBound,
  ) {
    const { assignment, pool, random } = context;
    this.pricing = new FlexPricing(bound, pool);
    this.annealer = new FlexAnnealer(assignment, pool, random);
    this.tuning = TUNING[bound.goal];
    this.annealer.creep = this.tuning.creep;
    this.bestByRank = assignment.gbpsByRank.slice();
    this.objective = this.measure();
  }

  run(): void {
    const { assignment, budget, pool } = this.context;
    const { goal } = this.bound;
    if (goal !== "most-traffic") {
      this.best = [...assignment.carriers];
      this.bound.evaluate(
        new Float64Array(assignment.problem.fibres.count),
        pool,
        budget.part(PRICING_SHARE),
      );
    }
    if (goal === "least-cost" && !this.isOver()) {
      this.guide(0, budget.part(PRICING_SHARE));
      this.rebuild(Infinity);
    }
    let work = FIRST_WORK_PER_REQUEST * pool.of.length;
    for (let cycle = 0; !this.isOver(); cycle++, work *= CYCLE_GROWTH) {
      this.pricing.improve(
        cycle === 0 ? FIRST_PRICING_ROUNDS : LATER_PRICING_ROUNDS,
        budget.part(PRICING_SHARE),
      );
      if (this.isOver()) break;
      this.guide(this.tuning.price, budget.part(PRICING_SHARE));
      if (goal === "most-traffic") this.carryMore(work, cycle === 0);
      else if (goal === "least-spectrum") this.narrow(work, cycle === 0);
      else this.cheapen(work, cycle);
    }
    if (this.best) assignment.restore(this.best);
  }

  private isOver(): boolean {
    return this.context.budget.shouldStop() || this.isOptimal();
  }

  private isOptimal(): boolean {
    const { assignment } = this.context;
    const { requests } = assignment.problem;
    if (!this.bound.isMetBy(this.objective)) return false;
    const lowest = this.bestByRank.length - 1;
    return (
      this.bound.goal !== "most-traffic" ||
      assignment.waiting.every((index) => requests[index].rank === lowest)
    );
  }

  private measure(): number {
    const { assignment } = this.context;
    const { pins, slotsPerCell } = assignment.problem;
    if (this.bound.goal === "most-traffic") return assignment.gbpsCarried() + pins.gbps;
    return this.bound.goal === "least-cost"
      ? assignment.price + pins.price
      : assignment.cellsUsed() * slotsPerCell;
  }

  /** Sets the layouts' costs from the prices, and adds routes that are cheap under them. */
  private guide(priceShare: number, budget: Budget): void {
    const { assignment, pool, random } = this.context;
    const { prices } = this.pricing;
    const { goal } = this.bound;
    const { requests, stepGbps } = assignment.problem;
    const meanOf = (amount: (layout: Layout, request: number) => number) =>
      pool.of.reduce((sum, [[layout]], request) => sum + amount(layout, request), 0) / pool.of.length || 1;
    const typicalGbps = meanOf(({ steps }, request) => Math.min(steps * stepGbps, requests[request].gbps));
    const unit =
      goal === "most-traffic"
        ? typicalGbps
        : goal === "least-cost"
          ? meanOf(({ price }) => price) / EQUIPMENT_WEIGHT
          : meanOf((layout) => spectrumCost(layout, prices));
    const areaCharge = (priceShare > 0 ? this.tuning.area : 1e-6) / meanOf(areaOf);
    const costs = prices.map((price) => (priceShare * price) / unit + areaCharge);
    pool.reprice(costs, goal === "least-cost" ? 1 / unit : 0);
    for (const noise of NOISES) this.pricing.diversify(costs, noise, random, budget);
    // Prices that differ by orders of magnitude would hide some routes for ever.
    this.pricing.diversify(
      costs.map(() => 1),
      Math.max(...NOISES),
      random,
      budget,
    );
    this.annealer.guide(goal !== "most-traffic", typicalGbps);
  }

  /** Anneals from hot to cold for so much work, or until `isDone`. */
  private anneal(work: number, isDone: () => boolean): void {
    const { budget } = this.context;
    const { hot, cold } = this.tuning;
    const [start, seconds] = [budget.work, budget.secondsLeft()];
    for (let done = 0; done < 1 && !isDone();) {
      if (!this.annealer.advance(hot * (cold / hot) ** done, budget)) return;
      // The last cycle must still get cold.
      done = Math.max(
        (budget.work - start) / work,
        seconds < Infinity ? 1 - budget.secondsLeft() / seconds : 0,
      );
    }
  }

  private keepIfCheaper(): void {
    const { assignment } = this.context;
    if (!assignment.isComplete || this.measure() >= this.objective - 1e-9) return;
    this.objective = this.measure();
    this.best = [...assignment.carriers];
    this.context.onImproved(this.objective);
  }

  /** Priority by priority, from the highest. */
  private carryMore(work: number, isFirst: boolean): void {
    const { assignment } = this.context;
    const { requests } = assignment.problem;
    const watcher = {
      beforeLoss: () => void (this.best ??= [...assignment.carriers]),
      afterInsert: () => {
        if (assignment.leadOver(this.bestByRank) <= 0) return;
        this.best = null;
        this.bestByRank.set(assignment.gbpsByRank);
        this.objective = this.measure();
        this.context.onImproved(this.objective);
      },
    };
    this.annealer.watcher = watcher;
    if (isFirst) {
      watcher.beforeLoss();
      this.rebuild(Infinity);
      watcher.afterInsert();
    }
    for (const rank of this.bestByRank.keys()) {
      if (this.best) assignment.restore(this.best);
      this.best = null;
      this.annealer.rank = rank;
      const isServed = () => !assignment.waiting.some((index) => requests[index].rank === rank);
      this.anneal(work / this.bestByRank.length, () => isServed() || (!this.best && this.isOptimal()));
    }
    if (this.best) assignment.restore(this.best);
    this.best = null;
  }

  /** Closes the top cells each time everything fits. */
  private narrow(work: number, isFirst: boolean): void {
    const { assignment, budget } = this.context;
    const { slotsPerCell } = assignment.problem;
    if (isFirst) {
      for (const share of REBUILD_MARGINS)
        this.rebuild(Math.ceil((this.bound.value / slotsPerCell) * (1 + share)));
      assignment.restore(this.best!);
    }
    this.anneal(work, () => {
      if (!assignment.isComplete) return false;
      this.keepIfCheaper();
      if (this.isOptimal()) return true;
      const gap = (this.objective - this.bound.value) / slotsPerCell;
      assignment.narrowTo(this.objective / slotsPerCell - Math.max(1, Math.floor(NARROWING_SHARE * gap)));
      budget.spend(10 * assignment.carriers.length);
      return false;
    });
  }

  /** Each time everything fits, takes out some demands that pay more than they might, and fits them in again. */
  private cheapen(work: number, cycle: number): void {
    const { assignment, pool, random, budget } = this.context;
    const { requests } = assignment.problem;
    if (cycle < 2) this.rebuild(Infinity);
    else assignment.restore(this.best!);
    const cover = new Cover();
    const leastPrices = requests.map(({ steps }, index) => {
      const offers = pool.of[index].flat().map(({ steps, price }) => ({ steps, cost: price }));
      return cover.solve(offers, steps).costs[steps];
    });
    this.anneal(work, () => {
      if (!assignment.isComplete) return false;
      this.keepIfCheaper();
      const paid = new Float64Array(requests.length);
      for (const { request, layout } of assignment.carriers) paid[request] += layout.price;
      const dear = [...requests.keys()].filter((index) => paid[index] > leastPrices[index] + 1e-9);
      if (dear.length === 0 || this.isOptimal()) return true;
      const chosen = [random.pick(dear), random.pick(dear), random.below(requests.length)];
      for (const carrier of assignment.carriers.filter(({ request }) => chosen.includes(request)))
        assignment.remove(carrier);
      budget.spend(10 * assignment.carriers.length);
      return false;
    });
  }

  /** A new plan, greedily: each carrier takes its cheapest layout that ends by `target`, or else the one that ends lowest. */
  private rebuild(target: number): void {
    const { assignment, pool, budget } = this.context;
    const { requests } = assignment.problem;
    const cover = new Cover();
    const keys = pool.of.map(([[layout]]) =>
      this.bound.goal === "most-traffic" ? layout.cost / layout.steps : -areaOf(layout),
    );
    const order = [...requests.keys()].sort(
      (one, other) => requests[one].rank - requests[other].rank || keys[one] - keys[other],
    );
    assignment.restore([]);
    for (const request of order) {
      const rates = pool.of[request];
      const { costs } = cover.solve(
        rates.map(([cheapest]) => cheapest),
        requests[request].steps,
      );
      for (let missing; (missing = assignment.missing[request]) > 0;) {
        const total = ({ cost, steps }: Layout) => cost + costs[Math.max(0, missing - steps)];
        let best: Placed | undefined;
        for (const layout of rates.flat().sort((one, other) => total(one) - total(other))) {
          const firsts = assignment.lowestFits(layout, best && endOf(best) - 1);
          if (firsts) best = { request, layout, firsts };
          if (!budget.spend(100 + assignment.width)) return;
          if (best && endOf(best) <= target) break;
        }
        if (!best) break;
        assignment.place(best);
      }
    }
    if (this.bound.goal !== "most-traffic") this.keepIfCheaper();
  }
}
