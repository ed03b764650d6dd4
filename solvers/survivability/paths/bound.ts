import { bySource, priceOf, type Flows, type Instance, type Prices, type Routing } from "./instance";
import type { Pricer } from "./pricing/pricer";

/** What the prices of links over their cost give back: the capacity term of a Lagrangian bound. */
export function capacityCredit({ cost, capacity }: Instance, linkPrices: Float64Array): number {
  let credit = 0;
  linkPrices.forEach((price, link) => {
    if (price > cost[link]) credit += (price - cost[link]) * capacity[link];
  });
  return credit;
}

export interface PricingRound {
  /** No plan costs less, provided that no link's spare prices sum to more than its working price. */
  bound: number;
  /** Routings cheaper than any that their commodity has. */
  found: { commodity: number; routing: Routing }[];
}

/** Prices every commodity. Those that Stop leaves out count as free, so the bound always holds. */
export async function priceAll(
  instance: Instance,
  known: Flows,
  prices: Prices,
  pricer: Pricer,
  shouldStop: () => boolean,
): Promise<PricingRound> {
  const cheapest = pricer(prices);
  const round: PricingRound = { bound: -capacityCredit(instance, prices.working), found: [] };
  for (const index of bySource(instance)) {
    if (shouldStop()) break;
    const commodity = instance.commodities[index];
    let limit = Infinity;
    for (const { routing } of known[index]) limit = Math.min(limit, priceOf(routing, prices));
    const { found, floor } = await cheapest(commodity, limit * (1 - 1e-9));
    round.bound += commodity.volume * floor;
    if (found) round.found.push({ commodity: index, routing: found });
  }
  return round;
}
