import type { Link, Network } from "../../model/network";

function pricePerGbps({ attributes }: Link): number {
  const first = (name: string) => parseFloat(String(attributes?.[name]));
  return first("module costs") / first("module capacities");
}

/**
 * The network with each link costing what its first capacity module does, pro rata, as SNDlib files price them.
 * The same object unless every link has such a price and none has a cost of its own.
 */
export function withModulePrices(network: Network): Network {
  const isPriced = (link: Link) =>
    link.cost === undefined && pricePerGbps(link) >= 0 && pricePerGbps(link) < Infinity;
  if (network.links.length === 0 || !network.links.every((link) => link.candidate || isPriced(link)))
    return network;
  const links = network.links.map((link) =>
    isPriced(link) ? { ...link, cost: pricePerGbps(link) * network.channelGbps } : link,
  );
  return { ...network, links };
}
