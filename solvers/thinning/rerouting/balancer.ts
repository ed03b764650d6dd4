/**
 * Near-optimal routings and link prices for many states at once, without a linear program: the alternating direction
 * method of multipliers. Each state shifts traffic to cheaper paths under prices that rise with its loads; then each
 * link's capacity is set so that its prices over the states add up to its cost.
 */
import type { SolveControl } from "../../../model/study";
import type { State } from "../problem";
import type { Routes } from "./routes";
import type { Routing } from "./routing";
import { StateFlows } from "./state-flows";

/**
 * How much a price rises, as a share of the link's cost, when its load rises by the mean load. Soft prices find the
 * bound soonest and stiff ones settle the loads, so it grows from step to step.
 */
const STIFFNESS = { first: 0.03, growth: 1.005, last: 0.5 };
/** The latest prices' part in their running mean. */
const LATEST_WEIGHT = 0.1;

export class Balancer {
  readonly states: StateFlows[];
  private stiffness = STIFFNESS.first;
  private readonly capacity: Float64Array;
  private readonly slopes: Float64Array;
  private readonly cost: Float64Array;

  constructor(routes: Routes, states: readonly { state: State; start: Routing }[]) {
    const cost = (this.cost = routes.problem.cost);
    const mean = (values: Float64Array) => values.reduce((sum, each) => sum + each / values.length, 0);
    this.states = states.map(({ state, start }) => new StateFlows(routes, state, start));
    const [meanCost, meanLoad] = [mean(cost), mean(this.states[0].loads)];
    this.slopes = cost.map((each) => (STIFFNESS.first * Math.max(each, 0.01 * meanCost)) / meanLoad);
    this.capacity = new Float64Array(cost.length);
    this.setPrices(1);
  }

  /** Returns a bound on the cost: no link's prices add up to more than its cost. */
  findPaths(control: SolveControl): number {
    return this.states.reduce((sum, state) => sum + (control.shouldStop() ? 0 : state.findPaths()), 0);
  }

  step(): void {
    const { slopes, capacity } = this;
    const [rising, marks] = [new Float64Array(slopes.length), new Uint8Array(slopes.length)];
    for (const state of this.states) {
      const { prices, loads, availability } = state;
      for (let link = 0; link < slopes.length; link++)
        rising[link] = prices[link] + slopes[link] * (loads[link] - availability[link] * capacity[link]);
      state.shift(rising, slopes, marks);
    }
    this.setPrices(LATEST_WEIGHT);
    if (this.stiffness >= STIFFNESS.last) return;
    this.stiffness *= STIFFNESS.growth;
    slopes.forEach((slope, link) => (slopes[link] = STIFFNESS.growth * slope));
  }

  /** The sum of a link's prices is convex in its capacity, so Newton's steps from 0 rise to the root. */
  private setPrices(weight: number): void {
    const { states, slopes, cost } = this;
    for (let link = 0; link < cost.length; link++) {
      const priceAt = ({ prices, loads, availability }: StateFlows, channels: number) =>
        Math.max(0, prices[link] + slopes[link] * (loads[link] - availability[link] * channels));
      let channels = 0;
      let total: number;
      for (let left = states.length + 1; ; left--) {
        let slope = 0;
        total = 0;
        for (const state of states) {
          const price = priceAt(state, channels);
          const share = state.availability[link];
          total += share * price;
          if (price > 0) slope += share * share * slopes[link];
        }
        if (total <= cost[link] * (1 + 1e-9) || left === 0) break;
        channels += (total - cost[link]) / slope;
      }
      const scale = total > cost[link] ? cost[link] / total : 1;
      for (const state of states) {
        state.prices[link] = state.availability[link] > 0 ? scale * priceAt(state, channels) : 0;
        state.meanPrices[link] += weight * (state.prices[link] - state.meanPrices[link]);
      }
      this.capacity[link] = channels;
    }
  }
}
