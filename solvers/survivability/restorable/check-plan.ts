import { channelsOf, type Network } from "../../../model/network";
import type { CapacityPlan } from "../../../model/capacity-plan";
import { checkInstalled } from "./check";
import type { InstalledDetails } from "./details";

/**
 * Checks a result's answer about installed capacity, if it has one. Each protected connection counts as one
 * duplex demand, in the channels that the unprotected ones leave.
 */
export function checkInstalledAnswer(network: Network, plan: CapacityPlan, details: object): string[] {
  const { installed } = details as { installed?: InstalledDetails };
  if (!installed) return [];
  const taken = new Map<string, number>();
  for (const { connection, links, channels } of plan.flows)
    if (plan.connections[connection]?.unprotected)
      for (const id of links) taken.set(id, (taken.get(id) ?? 0) + channels);
  const links = network.links
    .filter(({ oneWay }) => !oneWay)
    .map((link) => ({
      ...link,
      channels: Math.max(0, channelsOf(link, network) - (taken.get(link.id) ?? 0)),
    }));
  const covered = plan.connections.filter(({ unprotected }) => !unprotected);
  const demands = covered.map(({ a, b, demands: [id], channels }) => ({
    id,
    a,
    b,
    gbps: channels * network.channelGbps,
    oneWay: false,
    protection: "none" as const,
  }));
  const outages = plan.failures.map((outage) => ({ links: [], sites: [], riskGroups: [], ...outage }));
  const owed = new Map(covered.map(({ demands: [id], channels }) => [id, channels]));
  return checkInstalled({ ...network, links, demands }, outages, owed, installed);
}
