/** What a cost made of links' costs is counted in. A link with no cost of its own costs its length, or else 1. */
import { builtLinks, type Link, type Network } from "../model/network";
import { formatNumber } from "../model/units";

export interface CostUnit {
  /** Of channels on links. */
  total: string;
  /** Of one channel. */
  perChannel: string;
  /** Says where the costs came from. */
  note: string;
}

/** For a sum of money and lengths. */
export const MIXED_UNIT = "cost units";

const ADVICE = 'For money, fill in "Cost per channel" under Network, Links.';

export function linkCostUnit(network: Network, links: readonly Link[] = builtLinks(network)): CostUnit {
  const { currency } = network;
  if (links.every(({ cost }) => cost !== undefined))
    return {
      total: currency,
      perChannel: currency,
      note: "A channel on a link costs the link's cost per channel.",
    };
  if (links.every(({ cost, lengthKm }) => cost === undefined && lengthKm !== undefined))
    return {
      total: "channel-km",
      perChannel: "km",
      note: `The links have no costs, so their lengths stand in, and any prices count as km too. ${ADVICE}`,
    };
  return {
    total: MIXED_UNIT,
    perChannel: MIXED_UNIT,
    note: `A channel on a link costs the link's cost, or else its length in km, or else 1. ${ADVICE}`,
  };
}

/** "11,210 channel-km". A project may name no currency. */
export const formatCost = (amount: number, unit: string) => `${formatNumber(amount)} ${unit}`.trim();

export const withLinkCostUnit = (amount: string, network: Network) =>
  `${amount} ${linkCostUnit(network).total}`.trim();
