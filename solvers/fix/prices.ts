import type { Link, Network } from "../../model/network";

/** What a link without a length is taken to measure: the mean of the rest, or 1 km. */
export function standInKm({ links }: Network): number {
  const known = links.flatMap(({ lengthKm }) => lengthKm ?? []);
  return known.length > 0 ? known.reduce((sum, km) => sum + km, 0) / known.length : 1;
}

export function buildPricer(network: Network): (link: Link) => number {
  const km = standInKm(network);
  return (link) => link.buildCost ?? (link.lengthKm ?? km) * network.buildCostPerKm;
}
