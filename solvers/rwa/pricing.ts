import type { Budget } from "../budget";
import { relaxedDistance, type Bound } from "./bound";
import { tightestCut } from "./cuts";
import type { RoutePool } from "./pool";
import { RouteTable } from "./route-table";
import { Router, weightOfRouting, type Routing } from "./router";
import { Sweeper } from "./sweep";

const STEPS_PER_ROUND = 12;
/** From so many sites on, prices are swept rather than stepped. */
const SITES_FOR_SWEEPS = 200;
/** The step of the first sweep, which has halved after `SWEEP_DECAY` of them. */
const SWEEP_STEP = { "most-traffic": 3, "fewest-channels": 1 };
const SWEEP_DECAY = 8;
const SWEEPS_PER_BOUND = 4;
/** One pass each: an empty fibre is e to this power cheaper than the busiest. */
const BALANCING_STEEPNESS = [4, 6, 9];
/** Updates of the prices in one such pass × links². On the largest networks several targets share one. */
const UPDATING_WORK = 3e9;
const LEAST_UPDATES = 30;
/** Of the time left, for seeking a cut; the rest is for the bound that it gives. */
const CUT_SHARE = 0.3;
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
  private isUnproven = false;
  private readonly current: Float64Array;
  /** By fibre: the recent mean square of its overload, which sets the size of its steps. */
  private readonly variance: Float64Array;
  /** By request. */
  private readonly circuits: Float64Array;

  constructor(
    private readonly bound: Bound,
    private readonly pool: RoutePool,
  ) {
    const { fibres } = bound.problem;
    const hops = pool.of.reduce((sum, [{ routes }]) => sum + routes.flat().length, 0) / pool.of.length;
    this.current = fibres.channels.map((channels) => (channels > 0 ? 0.5 / hops : 0));
    this.prices = this.current.slice();
    this.circuits = Float64Array.from(bound.problem.requests, ({ circuits }) => circuits);
    this.variance = new Float64Array(fibres.count).fill(0.25);
  }

  /**
   * First prices for carrying everything. The requests are rerouted one target at a time, with prices that rise
   * steeply with load; that finds the bottlenecks of a large network in far fewer shortest-path searches than
   * the steps would. Returns, by request, the routings that it settled on.
   */
  balance(budget: Budget): Routing[] {
    const { pool, current } = this;
    const { problem } = this.bound;
    const { requests } = problem;
    const capacities = this.bound.capacities();
    const load = problem.fixed.load.slice();
    const chosen = pool.of.map(([cheapest]) => cheapest);
    const carry = (index: number, sign: number) => {
      for (const route of chosen[index].routes)
        for (const fibre of route) load[fibre] += sign * requests[index].circuits;
    };
    for (const index of requests.keys()) carry(index, 1);
    const priceByLoad = (steepness: number) => {
      const prices = load.map((circuits, f) => (capacities[f] > 0 ? circuits / capacities[f] : 0));
      const peak = prices.reduce((most, share) => Math.max(most, share), 0);
      return prices.map((share, f) => (capacities[f] > 0 ? Math.exp(steepness * (share / peak - 1)) : 0));
    };

    const { siteCount, linkCount } = problem.graph;
    const targetsPerUpdate = Math.ceil(siteCount / Math.max(LEAST_UPDATES, UPDATING_WORK / linkCount ** 2));
    let targets = 0;
    for (const steepness of BALANCING_STEEPNESS) {
      let router: Router | undefined;
      for (const [index, request] of requests.entries()) {
        if (
          !router ||
          (request.target !== requests[index - 1].target && ++targets % targetsPerUpdate === 0)
        ) {
          router = new Router(problem, priceByLoad(steepness));
          if (!budget.spend(10 * load.length)) return chosen;
        }
        const routing = router.route(request);
        if (!budget.spend(router.takeWork())) return chosen;
        if (typeof routing === "string") continue;
        carry(index, -1);
        chosen[index] = routing;
        carry(index, 1);
      }
      const prices = priceByLoad(steepness);
      pool.reprice(prices);
      let dearest = 0;
      chosen.forEach((routing, index) => {
        routing.cost = weightOfRouting(routing, prices);
        pool.add(index, routing);
        dearest = Math.max(dearest, pool.of[index][0].cost);
      });
      current.set(prices.map((price) => price / dearest));
      this.prices.set(current);
      this.rounds++;
    }
    this.tryCuts(budget);
    return chosen;
  }

  improve(rounds: number, budget: Budget): void {
    if (this.bound.problem.graph.siteCount >= SITES_FOR_SWEEPS) this.improveBySweeps(rounds, budget);
    else this.improveBySteps(rounds, budget);
  }

  /** Offers the bound the prices of any sweeps that the budget cut off from it. */
  prove(budget: Budget): void {
    if (this.isUnproven && this.bound.evaluate(this.prices, budget)) this.isUnproven = false;
  }

  private improveBySweeps(rounds: number, budget: Budget): void {
    const { bound, pool, prices } = this;
    const sweeper = new Sweeper(bound.problem);
    const poolPrices = prices.slice();
    pool.reprice(poolPrices);
    for (let round = 1; round <= rounds; round++) {
      const stepSize = SWEEP_STEP[bound.objective] / (1 + this.rounds / SWEEP_DECAY);
      const mean = sweeper.sweep(this.current, bound, stepSize, budget, (request, routing) => {
        routing.cost = weightOfRouting(routing, poolPrices);
        pool.add(request, routing);
      });
      this.isUnproven = true;
      if (!mean) {
        // Even part of a sweep knows more than even prices do.
        if (this.rounds === 0) prices.set(this.current);
        return;
      }
      const recentShare = 1 / (1 + this.rounds++ / 6);
      prices.forEach((price, f) => (prices[f] = price + recentShare * (mean[f] - price)));
      if (round % SWEEPS_PER_BOUND > 0 && round < rounds) continue;
      this.prove(budget);
      poolPrices.set(prices);
      pool.reprice(poolPrices);
    }
    this.tryCuts(budget);
  }

  private improveBySteps(rounds: number, budget: Budget): void {
    for (let round = 0; round < rounds; round++) {
      if (!this.extendPool(budget)) return;
      this.rounds++;
      const capacities = this.bound.capacities();
      const table = new RouteTable(this.pool);
      budget.spend(3 * table.fibres.length);
      const stepSize = 0.6 / (2 + this.rounds);
      const recentShare = 1 / (STEPS_PER_ROUND * (0.5 + this.rounds / 8));
      for (let step = 0; step < STEPS_PER_ROUND; step++) {
        if (!this.step(table, capacities, stepSize, budget)) return;
        this.prices.forEach((price, f) => (this.prices[f] = price + recentShare * (this.current[f] - price)));
      }
    }
    this.polish(budget);
  }

  private step(table: RouteTable, capacities: Float64Array, stepSize: number, budget: Budget): boolean {
    const { current, variance } = this;
    const { problem, objective } = this.bound;
    const worth = objective === "most-traffic" ? 1 : Infinity;
    const load = problem.fixed.load.slice();
    const dearestRouting = table.loadCheapest(current, this.circuits, worth, load);
    if (!budget.spend(table.fibres.length / 4 + 10 * (load.length + this.circuits.length / 4))) return false;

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

  tryCuts(budget: Budget): void {
    const { bound } = this;
    if (bound.objective === "fewest-channels")
      bound.evaluate(
        tightestCut(bound.problem, this.prices, bound.capacities(), budget.part(CUT_SHARE)),
        budget,
      );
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
    this.tryCuts(budget);
    for (const variant of variants) this.bound.evaluate(this.prices.map(variant), budget);
  }
}
