import { totalGbps, type Network } from "./network";

export interface NetworkCounts {
  sites: number;
  links: number;
  demands: number;
  totalGbps: number;
  riskGroups: number;
}

export function countsOf(network: Network): NetworkCounts {
  return {
    sites: network.sites.length,
    links: network.links.length,
    demands: network.demands.length,
    totalGbps: totalGbps(network),
    riskGroups: network.riskGroups.length,
  };
}
