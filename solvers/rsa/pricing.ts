import type { Budget } from "../budget";
import type { Random } from "../random";
import { Router } from "../rwa/router";
import type { FlexBound } from "./bound";
import { Cover } from "./cover";
import { areaOf, spectrumCost, type Layout } from "./layouts";
import type { LayoutPool } from "./pool";
import type { FlexRequest } from "./problem";

const STEPS_PER_ROUND = 30;
/** Steps are small, so the next cheapest layout is nearly always among the first few. */
const LAYOUTS_PER_RATE = 5;
/** Of the first price: low enough not to matter, high enough to recover. */
const PRICE_FLOOR = 1e-4;

/**
 * Prices a cell of each fibre by its scarcity, as the wavelength study prices channels. Each step sends every request
 * by its cheapest mix of pooled layouts, then raises the prices of overloaded fibres and lowers the rest. Each round
 * of steps ends with true cheapest routes, which give a bound and new layouts.
 */
export class FlexPricing {
  /** By fibre, averaged over the recent steps: in Gb/s, in money or, for least spectrum, in no unit. */
  readonly prices: Float64Array;
  private readonly current: Float64Array;
  /** By fibre: the recent mean square of its overload, which sets the size of its steps. */
  private readonly variance: Float64Array;
  private readonly firstPrice: number;
  private readonly priceShare: number;
  private readonly cover = new Cover();
  private rounds = 0;

  constructor(
    readonly bound: FlexBound,
    private readonly pool: LayoutPool,
  ) {
    const { cells, stepGbps } = bound.problem;
    const sumOf = (amount: (layout: Layout) => number) =>
      pool.of.reduce((sum, [[first]]) => sum + amount(first), 0);
    const worth = {
      "most-traffic": 0.5 * stepGbps * sumOf(({ steps }) => steps),
      "least-cost": 0.1 * sumOf(({ price }) => price) || 1,
      "least-spectrum": pool.of.length,
    };
    this.firstPrice = worth[bound.goal] / sumOf(areaOf);
    this.priceShare = Number(bound.goal === "least-cost");
    const isScarce = (count: number) => count > 0 && (count < Infinity || bound.goal === "least-spectrum");
    this.current = cells.map((count) => (isScarce(count) ? this.firstPrice : 0));
    this.prices = this.current.slice();
    this.variance = cells.map(() => 0.25);
  }

  improve(rounds: number, budget: Budget): void {
    const { pool, prices, current } = this;
    for (let round = 0; round < rounds; round++) {
      this.rounds++;
      const stepSize = 0.6 / (2 + this.rounds);
      const recentShare = 1 / (STEPS_PER_ROUND * (0.3 + this.rounds / 10));
      pool.reprice(prices.slice(), this.priceShare);
      for (let step = 0; step < STEPS_PER_ROUND; step++) {
        if (!this.step(stepSize, budget)) return;
        prices.forEach((price, f) => (prices[f] = price + recentShare * (current[f] - price)));
      }
      pool.reprice(prices.slice(), this.priceShare);
      if (!this.bound.evaluate(prices, pool, budget)) return;
      this.addRoutings(
        prices,
        budget,
        ({ protection, limits, avoidance }) =>
          this.bound.isLarge || Boolean(protection !== "none" || limits || avoidance),
      );
    }
    this.polish(budget);
  }

  /** Adds the routings that are cheapest under `costs`, each shaken at random by a factor of up to e^`noise`. */
  diversify(costs: Float64Array, noise: number, random: Random, budget: Budget): void {
    this.addRoutings(
      costs.map((cost) => cost * Math.exp(noise * (2 * random.next() - 1))),
      budget,
    );
  }

  private addRoutings(
    costs: Float64Array,
    budget: Budget,
    isWanted: (request: FlexRequest) => boolean = () => true,
  ): void {
    const { problem } = this.bound;
    const router = new Router(problem, costs);
    for (const [index, request] of problem.requests.entries()) {
      if (!isWanted(request)) continue;
      const routing = router.route(request);
      const work = typeof routing === "string" ? 0 : this.pool.add(index, routing.routes);
      if (!budget.spend(work + router.takeWork())) return;
    }
  }

  private step(stepSize: number, budget: Budget): boolean {
    const { current, variance, bound } = this;
    const { cells, slotsPerCell } = bound.problem;
    const load = bound.pinned.slice();
    if (!budget.spend(this.loadCheapest(load))) return false;
    const isRelative = bound.goal === "least-spectrum";
    const width = isRelative ? Math.max(1, bound.value / slotsPerCell) : Infinity;
    const capacities = cells.map((count) => Math.min(count, width));
    const valueOf = (amounts: Float64Array) =>
      amounts.reduce((sum, amount, f) => sum + amount * current[f], 0);
    // For least spectrum only relative prices count, so loads are compared with their mean.
    const level = isRelative ? valueOf(load) / valueOf(capacities) : 1;
    const scale = isRelative ? bound.problem.requests.length / valueOf(load) : 1;
    for (let fibre = 0; fibre < current.length; fibre++) {
      if (current[fibre] === 0) continue;
      const overload = Math.min(4, load[fibre] / (capacities[fibre] * level) - 1);
      variance[fibre] += 0.05 * (overload * overload - variance[fibre]);
      const change = (stepSize * overload) / (Math.sqrt(variance[fibre]) + 0.01);
      const price = scale * current[fibre] * Math.exp(change);
      current[fibre] = Math.min(
        this.firstPrice / PRICE_FLOOR,
        Math.max(PRICE_FLOOR * this.firstPrice, price),
      );
    }
    return true;
  }

  /** Returns the work done. */
  private loadCheapest(load: Float64Array): number {
    const { current, cover, priceShare, pool } = this;
    const { problem, goal } = this.bound;
    const offers: { steps: number; cost: number; layout: Layout }[] = [];
    let work = 0;
    problem.requests.forEach((request, index) => {
      const rates = pool.of[index];
      for (let rate = 0; rate < rates.length; rate++) {
        const layouts = rates[rate];
        const offer = (offers[rate] ??= { steps: 0, cost: 0, layout: layouts[0] });
        offer.steps = layouts[0].steps;
        offer.cost = Infinity;
        for (let at = 0; at < layouts.length && at < LAYOUTS_PER_RATE; at++) {
          const cost = spectrumCost(layouts[at], current) + priceShare * layouts[at].price;
          if (cost >= offer.cost) continue;
          offer.cost = cost;
          offer.layout = layouts[at];
        }
      }
      cover.solve(offers, request.steps, rates.length);
      let left = request.steps;
      if (goal === "most-traffic") left = cover.mostProfitable(left, problem.stepGbps, request.gbps).steps;
      while (left > 0) {
        const { steps, layout } = offers[cover.choices[left]];
        for (const { fibres, cells } of layout.pieces) for (const fibre of fibres) load[fibre] += cells;
        left -= steps;
      }
      work += rates.length * (60 + request.steps);
    });
    return work + 10 * load.length;
  }

  /** The best prices are often 0 on most fibres, and equal across one cut. The steps only come near that. */
  private polish(budget: Budget): void {
    const dearest = this.prices.reduce((most, price) => Math.max(most, price), 0);
    const variants = [(price: number) => (price > 0.02 * dearest ? price : 0)];
    if (this.bound.goal === "least-spectrum")
      for (const levels of [1, 2, 6]) variants.push((price) => Math.round((levels * price) / dearest));
    for (const variant of variants) this.bound.evaluate(this.prices.map(variant), null, budget);
  }
}
