import type { Finding } from "../../model/health";
import { labelOf, type Network, type Site } from "../../model/network";
import { counted } from "../../model/units";
import type { Connectivity } from "../graph/connectivity";
import type { NetworkGraph } from "../graph/network-graph";
import { findingOf, MAX_CASES } from "./finding";

function disconnectedParts(network: Network, { partOf }: Connectivity): Finding[] {
  const sitesByPart = new Map<number, Site[]>();
  network.sites.forEach((site, index) => {
    if (!sitesByPart.get(partOf[index])?.push(site)) sitesByPart.set(partOf[index], [site]);
  });
  const apart = [...sitesByPart.values()].sort((one, other) => other.length - one.length).slice(1);
  if (apart.length === 0) return [];
  const focusOf = (sites: Site[]) => ({ sites: sites.map(({ id }) => id) });
  return [
    {
      id: "parts",
      severity: "problem",
      title: "Parts cut off from the rest",
      advice: "No link joins these to the largest part. Connect them, or delete them.",
      count: apart.length,
      cases: apart.slice(0, MAX_CASES).map((sites) => ({
        label:
          labelOf(sites[0]) + (sites.length > 1 ? ` and ${counted(sites.length - 1, "other site")}` : ""),
        focus: focusOf(sites),
      })),
      focus: focusOf(apart.flat()),
    },
  ];
}

export function structureFindings(
  network: Network,
  { links }: NetworkGraph,
  connectivity: Connectivity,
): Finding[] {
  return [
    ...disconnectedParts(network, connectivity),
    ...findingOf(
      network,
      "links",
      connectivity.bridges.map((link) => links[link]),
      {
        id: "bridges",
        severity: "warning",
        title: "Bridges",
        advice: "Cutting one of these links splits the network, so traffic across it cannot be protected.",
      },
    ),
    ...findingOf(
      network,
      "sites",
      connectivity.cutSites.map((site) => network.sites[site]),
      {
        id: "cut-sites",
        severity: "warning",
        title: "Cut sites",
        advice: "Losing one of these sites splits the network.",
      },
    ),
  ];
}
