/** Guesses at the parts that sites play, from which studies fill their tables until the planner does. */
import type { Network, Site } from "../model/network";

const MOST_GUESSED = 6;

/** By site: the Gb/s of the demands that start or end there. */
export function trafficBySite({ sites, demands }: Network): Map<string, number> {
  const gbps = new Map(sites.map(({ id }) => [id, 0]));
  for (const { a, b, gbps: each } of demands) for (const end of [a, b]) gbps.set(end, gbps.get(end)! + each);
  return gbps;
}

/** By traffic, then by number of links. */
export function busiestSites(network: Network): Site[] {
  const [gbps, links] = [trafficBySite(network), new Map<string, number>()];
  for (const { a, b } of network.links) for (const end of [a, b]) links.set(end, (links.get(end) ?? 0) + 1);
  return network.sites.toSorted(
    (one, other) =>
      gbps.get(other.id)! - gbps.get(one.id)! || (links.get(other.id) ?? 0) - (links.get(one.id) ?? 0),
  );
}

function withRoleOrBusiest(network: Network, role: RegExp): Site[] {
  const stated = network.sites.filter((site) => role.test(site.role ?? ""));
  const { length } = network.sites;
  const count = Math.min(MOST_GUESSED, Math.max(3, Math.round(length / 10)), length - 1);
  return stated.length > 0 ? stated : busiestSites(network).slice(0, Math.max(0, count));
}

/** The sites whose role says so or, where none does, the busiest few. */
export const dataCentresOf = (network: Network) => withRoleOrBusiest(network, /data.?cent|^dc$/i);

/** Likewise; a data centre is a hub too. */
export const hubsOf = (network: Network) => withRoleOrBusiest(network, /hub|core|data.?cent|^dc$/i);
