import { builtLinks, costOf, type Network } from "../../model/network";
import { linkOf } from "../graph/graph";
import { graphOfNetwork } from "../graph/network-graph";
import { ShortestPathTree } from "../graph/shortest-paths";

export interface RoutesToHub {
  /** Infinite where there is no route. */
  costFrom(site: string): number;
  linksFrom(site: string): string[];
}

/** The cheapest routes over built two-way links. Each call of the result overwrites the last. */
export function hubRouter(network: Network): (hub: string) => RoutesToHub {
  const twoWay = builtLinks(network).filter(({ oneWay }) => !oneWay);
  const { graph, siteIndex } = graphOfNetwork(network, twoWay);
  const weights = Float64Array.from({ length: 2 * twoWay.length }, (_, arc) => costOf(twoWay[linkOf(arc)]));
  const tree = new ShortestPathTree(graph);
  return (hub) => {
    tree.to(siteIndex.get(hub)!, weights);
    return {
      costFrom: (site) => tree.distance[siteIndex.get(site)!],
      linksFrom: (site) => (tree.path(siteIndex.get(site)!) ?? []).map((arc) => twoWay[linkOf(arc)].id),
    };
  };
}
