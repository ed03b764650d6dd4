/**
 * Price updates for large networks, where a pool holds too few of the routes to price by. The requests are
 * routed one target at a time, and the prices follow after each; Garg and Könemann, "Faster and simpler
 * algorithms for multicommodity flow and other fractional packing problems".
 */
import type { Budget } from "../budget";
import { Random } from "../random";
import type { Bound } from "./bound";
import { treeKeyOf, type Problem } from "./problem";
import { Router, type Routing } from "./router";

/** Beyond this, several trees share one set of prices, which spreads the cost of changing them. */
const UPDATES_PER_SWEEP = 200;
/** Updates × links. On the largest networks an update costs as much as hundreds of trees. */
const MOST_PRICES_UPDATED = 500_000;
/** Of the dearest price: low enough not to matter, high enough to recover. */
const LEAST_PRICE_SHARE = 1e-4;

export class Sweeper {
  /** The requests of each shortest-path tree. */
  private readonly trees: number[][] = [];
  private readonly random = new Random(1);

  constructor(private readonly problem: Problem) {
    const keys = problem.requests.map((request) => treeKeyOf(request, problem));
    keys.forEach((key, index) => {
      if (key !== keys[index - 1]) this.trees.push([]);
      this.trees[this.trees.length - 1].push(index);
    });
  }

  /** Routes every request once and moves `prices` in place. Returns their mean, or null if the budget ran out. */
  sweep(
    prices: Float64Array,
    bound: Bound,
    stepSize: number,
    budget: Budget,
    onRouted: (request: number, routing: Routing) => void,
  ): Float64Array | null {
    const { problem } = this;
    const capacities = bound.capacities();
    const worth = bound.objective === "most-traffic" ? 1 : Infinity;
    const trees = this.random.shuffle(this.trees);
    const batch = Math.ceil(
      trees.length / Math.min(UPDATES_PER_SWEEP, MOST_PRICES_UPDATED / problem.graph.linkCount),
    );
    const share = 1 / Math.ceil(trees.length / batch);
    const mean = new Float64Array(prices.length);
    const load = new Float64Array(prices.length);
    let dearestRouting = 0;

    for (let first = 0; first < trees.length; first += batch) {
      const router = new Router(problem, prices);
      for (const index of trees.slice(first, first + batch).flat()) {
        const request = problem.requests[index];
        const routing = router.distance(request) < worth ? router.route(request) : "none";
        if (!budget.spend(router.takeWork())) return null;
        if (typeof routing === "string" || routing.cost >= worth) continue;
        dearestRouting = Math.max(dearestRouting, routing.cost);
        for (const route of routing.routes) for (const fibre of route) load[fibre] += request.circuits;
        onRouted(index, routing);
      }
      const least = LEAST_PRICE_SHARE * prices.reduce((most, price) => Math.max(most, price), 1e-3);
      for (let fibre = 0; fibre < prices.length; fibre++) {
        if (capacities[fibre] === 0) continue;
        const overload = (load[fibre] + share * problem.fixed.load[fibre]) / capacities[fibre] - share;
        prices[fibre] = Math.max(least, prices[fibre] * Math.exp(Math.min(1, stepSize * overload)));
        mean[fibre] += share * prices[fibre];
      }
      load.fill(0);
      budget.spend(10 * prices.length);
    }
    // Where everything must be carried only relative prices count.
    if (worth === Infinity && dearestRouting > 0)
      for (let fibre = 0; fibre < prices.length; fibre++) {
        prices[fibre] /= dearestRouting;
        mean[fibre] /= dearestRouting;
      }
    return mean;
  }
}
