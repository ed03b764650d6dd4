export interface Offer {
  steps: number;
  cost: number;
}

/** The cheapest mix of carriers for each amount of traffic: an unbounded knapsack, by dynamic programming. */
export class Cover {
  /** By steps of traffic: the least cost of carrying at least so many. */
  costs = new Float64Array(64);
  /** Likewise: the offer to take first. */
  choices = new Int32Array(64);

  solve(offers: readonly Offer[], mostSteps: number, count = offers.length): this {
    if (mostSteps >= this.costs.length) {
      this.costs = new Float64Array(2 * mostSteps);
      this.choices = new Int32Array(2 * mostSteps);
    }
    const { costs, choices } = this;
    for (let steps = 1; steps <= mostSteps; steps++) {
      let least = Infinity;
      for (let index = 0; index < count; index++) {
        const offer = offers[index];
        const cost = offer.cost + (offer.steps < steps ? costs[steps - offer.steps] : 0);
        if (cost >= least) continue;
        least = cost;
        choices[steps] = index;
      }
      costs[steps] = least;
    }
    return this;
  }

  /** The steps at which the traffic carried, up to `gbps`, exceeds its cost by most. */
  mostProfitable(mostSteps: number, stepGbps: number, gbps: number): { steps: number; profit: number } {
    const best = { steps: 0, profit: 0 };
    for (let steps = 1; steps <= mostSteps; steps++) {
      const profit = Math.min(gbps, steps * stepGbps) - this.costs[steps];
      if (profit <= best.profit) continue;
      best.steps = steps;
      best.profit = profit;
    }
    return best;
  }
}
