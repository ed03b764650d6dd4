import { InputError } from "../../model/errors";
import { builtLinks, costOf, type Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import { decimalScale, isWholeAt } from "../submodular/whole-costs";
import type { FeedData } from "./read";

/** Decimals are kept until the dearest cost has this many units. */
const MOST_UNITS = 1e7;

/** The proof is exact, so costs are counted in whole units. */
export interface CostUnits {
  /** Units in a cost of 1: a power of ten. */
  scale: number;
  of(cost: number): number;
  isRounded: boolean;
  /** No route from a data centre costs more. */
  dearestRoute: number;
}

export function costUnits(network: Network, { sources, demand }: FeedData): CostUnits {
  const costs = [...builtLinks(network).map(costOf), ...sources.map(({ price }) => price)];
  const dearest = costs.reduce((most, cost) => Math.max(most, cost), 0);
  const inAll = (scale: number) => costs.reduce((sum, cost) => sum + Math.round(cost * scale), 0);
  // Prices, and the cost scaling of push/relabel, need room beyond the total cost.
  const fits = (scale: number) =>
    Number.isSafeInteger((inAll(scale) + 1) * Math.max(demand, 64 * network.sites.length));
  if (!fits(1))
    throw new InputError(
      `Costs of up to ${formatNumber(dearest)} for ${formatNumber(demand, 0)} channels are too large to add exactly. Give the links' costs and the prices in a larger unit.`,
    );
  const scale = decimalScale(costs, (finer) => dearest * finer <= MOST_UNITS && fits(finer));
  return {
    scale,
    of: (cost) => Math.round(cost * scale),
    isRounded: !costs.every((cost) => isWholeAt(scale, cost)),
    dearestRoute: inAll(scale),
  };
}
