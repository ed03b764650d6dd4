import { byId, siteLabel } from "../model/lookup";
import type { Network } from "../model/network";

/** The sites along a route, both ends included. A link that the network lacks stands in for the next one. */
export function sitesAlong(network: Network, start: string, links: readonly string[]): string[] {
  const sites = [start];
  for (const id of links) {
    const { a, b } = byId(network.links).get(id) ?? { a: id, b: id };
    sites.push(a === sites.at(-1) ? b : a);
  }
  return sites;
}

/** "Lyon › Dijon › Paris". */
export function routeText(
  network: Network,
  start: string,
  links: readonly string[],
  between = " › ",
): string {
  return sitesAlong(network, start, links)
    .map((id) => siteLabel(network, id))
    .join(between);
}
