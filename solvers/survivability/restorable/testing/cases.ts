import { channelsOf, costOf } from "../../../../model/network";
import { DisjointPairFinder } from "../../../graph/disjoint-pair";
import { graphOfNetwork } from "../../../graph/network-graph";
import { ShortestPathTree } from "../../../graph/shortest-paths";
import { Random } from "../../../random";
import { randomNetwork } from "../../../testing/networks";
import { downShare } from "./exact";

/** A ring with random chords, so that every demand can be protected. */
export function meshed(seed, shape) {
  const network = randomNetwork(seed, shape);
  const random = new Random(seed);
  const links = network.links.map((link, index) => ({
    ...link,
    ...(index < shape.sites && { a: `S${index}`, b: `S${(index + 1) % shape.sites}` }),
    lengthKm: 100 * (1 + random.below(9)),
  }));
  return { ...network, links, cutsPer1000KmYear: 30 };
}

/** The numbered form of a network whose demands all have two disjoint routes, under single link failures. */
export function settingOf(network) {
  const { graph, links, siteIndex } = graphOfNetwork(network, network.links);
  const linkCost = Float64Array.from(links, costOf);
  const weights = Float64Array.from({ length: 2 * links.length }, (_, arc) => linkCost[arc >> 1]);
  const traffic = network.demands.map(({ a, b, gbps, oneWay }) => {
    const [source, target] = [siteIndex.get(a), siteIndex.get(b)];
    const tree = new ShortestPathTree(graph).to(target, weights);
    const pair = new DisjointPairFinder(graph).find(source, tree, weights, "link");
    const volume = gbps / network.channelGbps;
    return {
      source,
      target,
      volume,
      duplex: !oneWay,
      weights,
      pair,
      route: tree.path(source),
      isOwedIn: () => true,
    };
  });
  return {
    graph,
    linkCost,
    weights,
    traffic,
    installed: Float64Array.from(links, (link) => channelsOf(link, network)),
    failures: links.map((link, index) => ({ links: [index], share: downShare(link, network) })),
  };
}
