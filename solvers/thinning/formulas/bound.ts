/** A lower bound from dual prices under which some paths still have a negative price. */
import type { Instance } from "./instance";
import type { Prices } from "./path-price";
import { shareOwed } from "./states";

/**
 * Link prices are blended with the links' own costs, which makes every path dearer by a share of its cost. Each
 * connection then earns what is left once no path of its own is negative. The best blend is taken.
 * `leastPrices` and `leastCosts`: by connection, no path has a lower price or cost.
 */
export function dualBound(
  { problem, shape }: Instance,
  prices: Prices,
  leastPrices: readonly number[],
  leastCosts: readonly number[],
): number {
  // A rerouted tunnel reserves nothing, so the cost is spread over the priced states.
  const spread = shape.reroutes
    ? Math.max(1, new Set([...prices.load, ...prices.carried].flat().map(({ state }) => state.key)).size)
    : 1;
  const connections = problem.connections.map(({ volume }, index) => ({
    volume,
    earned: prices.carried[index].reduce(
      (sum, { state, price }) => sum + price * volume * shareOwed(state, index),
      0,
    ),
    saving: -leastPrices[index],
    cost: leastCosts[index] / spread,
  }));
  const boundAt = (blend: number): number =>
    connections.reduce((sum, { volume, earned, saving, cost }) => {
      const surcharge = blend * cost;
      const deficit = (1 - blend) * saving;
      const kept = (1 - blend) * earned;
      const extra = shape.reroutes ? 0 : volume;
      if (deficit <= surcharge) return sum + kept + extra * (surcharge - deficit);
      return sum + Math.max((kept * surcharge) / deficit, extra * surcharge);
    }, 0);
  const breakEven = connections
    .map(({ saving, cost }) => saving / (saving + cost))
    .filter((blend) => blend > 0 && blend < 1);
  breakEven.sort((a, b) => b - a);
  const stride = Math.ceil(breakEven.length / 100);
  return Math.max(...[0, ...breakEven.filter((_, at) => at % stride === 0)].map(boundAt));
}
