import { builtLinks, type Network } from "./network";

/** What a sum of channels times `costOf` counts; undefined where links are priced in different ways. */
export function channelCostUnit(network: Network): string | undefined {
  const units = new Set(
    builtLinks(network).map(({ cost, lengthKm }) =>
      cost !== undefined ? network.currency : lengthKm !== undefined ? "channel-km" : "channel-hops",
    ),
  );
  return units.size === 1 ? [...units][0] : undefined;
}

export function withCostUnit(cost: string, network: Network): string {
  return [cost, channelCostUnit(network)].filter(Boolean).join(" ");
}
