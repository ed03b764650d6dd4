import { findItem } from "../../model/lookup";
import type { Demand, Network } from "../../model/network";
import type { Selection } from "./store";

export interface MapSelection {
  sites: ReadonlySet<string>;
  links: ReadonlySet<string>;
  arcs: Demand[];
}

/** The map knows only sites and links: a risk group shows as its members, a demand as its ends and an arc. */
export function selectionOnMap(selection: Selection, network: Network): MapSelection {
  const sites = new Set(selection.sites);
  const links = new Set(selection.links);
  for (const id of selection.riskGroups) {
    const group = findItem(network, "riskGroups", id);
    group?.sites.forEach((site) => sites.add(site));
    group?.links.forEach((link) => links.add(link));
  }
  const demands = [...selection.demands].flatMap((id) => findItem(network, "demands", id) ?? []);
  for (const { a, b } of demands) sites.add(a).add(b);
  return { sites, links, arcs: selection.routes.length > 0 ? [] : demands };
}
