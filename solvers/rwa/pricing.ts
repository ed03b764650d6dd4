import type { Budget } from "../budget";
import { relaxedDistance, type Bound } from "./bound";
import type { RoutePool } from "./pool";
import { Router, weightOfRouting, type Routing } from "./router";

const STEPS_PER_ROUND = 12;
/** Of the dearest price: low enough not to matter, high enough to recover. */
const PRICE_FLOOR = 1e-5;

/**
 * Prices the fibres by solving the flow relaxation approximately. Each step sends every request along its
 * cheapest pooled routing, then raises the prices of overloaded fibres and lowers the rest. Each round of steps
 * ends with true shortest paths, which give a bound and new routings for the pool.
 */
export class Pricing {
  /** By fibre, averaged over the recent steps. A circuit is worth 1. */
  readonly prices: Float64Array;
  private rounds = 0;
  private readonly current: Float64Array;
  /** By fibre: the recent mean square of its overload, which sets the size of its steps. */
  private readonly variance: Float64Array;

  constructor(
    private readonly bound: Bound,
    private readonly pool: RoutePool,
  ) {
    const { fibres } = bound.problem;
    const hops = pool.of.reduce((sum, [{ routes }]) => sum + routes.flat().length, 0) / pool.of.length;
    this.current = fibres.channels.map((channels) => (channels > 0 ? 0.5 / hops : 0));
    this.prices = this.current.slice();
    this.variance = new Float64Array(fibres.count).fill(0.25);
  }

  improve(rounds: number, budget: Budget): void {
    for (let round = 0; round < rounds; round++) {
      if (!this.extendPool(budget)) return;
      this.rounds++;
      const capacities = this.bound.capacities();
      const stepSize = 0.6 / (2 + this.rounds);
      const recentShare = 1 / (STEPS_PER_ROUND * (0.5 + this.rounds / 8));
      for (let step = 0; step < STEPS_PER_ROUND; step++) {
        if (!this.step(capacities, stepSize, budget)) return;
        this.prices.forEach((price, f) => (this.prices[f] = price + recentShare * (this.current[f] - price)));
      }
    }
    this.polish(budget);
  }

  private step(capacities: Float64Array, stepSize: number, budget: Budget): boolean {
    const { current, variance } = this;
    const { problem, objective } = this.bound;
    const worth = objective === "most-traffic" ? 1 : Infinity;
    const load = new Float64Array(current.length);
    let dearestRouting = 0;
    for (let request = 0; request < problem.requests.length; request++) {
      const routings = this.pool.of[request];
      let cheapest: Routing | null = null;
      let least = worth;
      for (let index = 0; index < routings.length; index++) {
        const price = weightOfRouting(routings[index], current);
        if (price >= least) continue;
        least = price;
        cheapest = routings[index];
      }
      if (!budget.spend(routings.length * (4 + routings[0].routes[0].length))) return false;
      if (!cheapest) continue;
      dearestRouting = Math.max(dearestRouting, least);
      const { circuits } = problem.requests[request];
      for (const route of cheapest.routes) for (const fibre of route) load[fibre] += circuits;
    }

    // Where everything must be carried only relative prices count, so loads are compared with their mean.
    const valueOf = (amounts: Float64Array) =>
      amounts.reduce((sum, amount, f) => sum + amount * current[f], 0);
    const level = worth === 1 ? 1 : valueOf(load) / valueOf(capacities);
    const scale = worth === 1 ? 1 : 1 / dearestRouting;
    const floor = PRICE_FLOOR * current.reduce((most, price) => Math.max(most, price), 1e-3);
    for (let fibre = 0; fibre < current.length; fibre++) {
      if (capacities[fibre] === 0) continue;
      const overload = Math.min(4, load[fibre] / (capacities[fibre] * level) - 1);
      variance[fibre] += 0.05 * (overload * overload - variance[fibre]);
      const change = (stepSize * overload) / (Math.sqrt(variance[fibre]) + 0.01);
      current[fibre] = scale * Math.max(floor, current[fibre] * Math.exp(change));
    }
    return true;
  }

  private extendPool(budget: Budget): boolean {
    const { pool, prices } = this;
    const { problem } = this.bound;
    const router = new Router(problem, prices);
    const distances = new Float64Array(problem.requests.length);
    pool.reprice(prices);
    for (const [index, request] of problem.requests.entries()) {
      distances[index] = relaxedDistance(router, request);
      if (distances[index] < pool.of[index][0].cost * (1 - 1e-3)) {
        const routing = router.route(request);
        if (typeof routing !== "string") pool.add(index, routing);
      }
      if (!budget.spend(router.takeWork())) return false;
    }
    this.bound.offer(prices, distances);
    return true;
  }

  /** The best prices are often 0 on most fibres, and equal across one cut. The steps only come near that. */
  private polish(budget: Budget): void {
    const dearest = this.prices.reduce((most, price) => Math.max(most, price), 0);
    const variants = [
      (price: number) => (price > 0.01 * dearest ? price : 0),
      (price: number) => (price > 0.1 * dearest ? price : 0),
      (price: number) => Math.round(price / dearest),
      (price: number) => Math.round((6 * price) / dearest),
    ];
    for (const variant of variants) this.bound.evaluate(this.prices.map(variant), budget);
  }
}
