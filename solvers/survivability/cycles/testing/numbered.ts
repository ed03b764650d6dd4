import { buildGraph } from "../../../graph/graph";
import { ShortestPathTree } from "../../../graph/shortest-paths";
import { byArc } from "../space";

/** A p-cycle problem, for tests of the parts. Every link counts as protectable. */
export function problemOf({ sites, links, demands, channelGbps }, options = {}) {
  const { routing, fractional, withinInstalled, maxCycleLinks = Infinity, maxCycleKm = Infinity } = options;
  const ends = ({ a, b }) => ({
    a: sites.findIndex(({ id }) => id === a),
    b: sites.findIndex(({ id }) => id === b),
  });
  const graph = buildGraph(sites.length, links.map(ends));
  const costs = Float64Array.from(links, ({ cost, lengthKm }) => cost ?? lengthKm ?? 1);
  const lengths = links.map(({ lengthKm }) => lengthKm ?? 0);
  const connections = demands.map((demand) => {
    const { a, b } = ends(demand);
    return {
      a,
      b,
      channels: Math.ceil(demand.gbps / channelGbps),
      route: new ShortestPathTree(graph).between(a, b, byArc(costs.map((cost) => cost + 1e-9))),
    };
  });
  return {
    space: { graph, costs, limits: { maxHops: maxCycleLinks, maxLength: maxCycleKm, lengths } },
    connections,
    straddling: true,
    joint: routing === "joint",
    whole: !fractional,
    capacities: Float64Array.from(links, ({ channels }) => (withinInstalled ? channels : Infinity)),
    protectable: links.map(() => true),
  };
}
