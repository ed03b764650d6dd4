import type { Link, Network } from "../../model/network";
import { buildGraph, type Graph } from "./graph";
import type { GraphRiskGroup } from "./risks";

/** A network's sites and some of its links, numbered in the order given. */
export interface NetworkGraph {
  graph: Graph;
  links: readonly Link[];
  siteIndex: ReadonlyMap<string, number>;
  linkIndex: ReadonlyMap<string, number>;
  /** In the network's order, without the links that were left out. */
  riskGroups: GraphRiskGroup[];
}

/** With `bothWays`, one-way links are treated like the rest. */
export function graphOfNetwork(
  network: Network,
  links: readonly Link[],
  { bothWays = false } = {},
): NetworkGraph {
  const siteIndex = new Map(network.sites.map(({ id }, index) => [id, index]));
  const linkIndex = new Map(links.map(({ id }, index) => [id, index]));
  const graph = buildGraph(
    network.sites.length,
    links.map(({ a, b, oneWay }) => ({
      a: siteIndex.get(a)!,
      b: siteIndex.get(b)!,
      oneWay: oneWay && !bothWays,
    })),
  );
  const riskGroups = network.riskGroups.map((group) => ({
    links: group.links.flatMap((id) => linkIndex.get(id) ?? []),
    sites: group.sites.map((id) => siteIndex.get(id)!),
  }));
  return { graph, links, siteIndex, linkIndex, riskGroups };
}
