/** Quick designs: the start of the search, and the repair of a relaxation's answer. */
import { closeLink, linkOf, reverseOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { loadsOf, type Design, type Instance, type Route } from "./design";

const TINY = 1e-9;
/** An arc that also protects some flow counts this share of its cost. */
const USEFUL_ARC_SHARE = 0.05;

export function cheapestRoutes({ commodities }: Instance): Route[] {
  return commodities.map(({ route, volume }, commodity) => ({ commodity, arcs: route, channels: volume }));
}

/** Adds cycles until all flow is protected, the most exposed arc first. Whole flows get whole cycles. */
export function withCoveringCycles(instance: Instance, design: Design): Design {
  const { graph, cycleWeights } = instance;
  const { flow, slack } = loadsOf(instance, design);
  // By arc of a cycle: the flow against it that is not yet protected.
  const wanted = slack.map((reserved, arc) => flow[reverseOf(arc)] - reserved);
  const tree = new ShortestPathTree(graph);
  const cycles = [...design.cycles];
  for (;;) {
    const first = wanted.reduce((most, amount, arc) => (amount > wanted[most] ? arc : most), 0);
    if (!(wanted[first] > TINY)) return { routes: design.routes, cycles };
    const weights = cycleWeights.map((cost, arc) => (wanted[arc] > TINY ? USEFUL_ARC_SHARE * cost : cost));
    closeLink(weights, linkOf(first));
    const arcs = [first, ...tree.between(graph.head[first], graph.head[reverseOf(first)], weights)!];
    const channels = Math.min(...arcs.map((arc) => wanted[arc]).filter((amount) => amount > TINY));
    for (const arc of arcs) wanted[arc] -= channels;
    cycles.push({ arcs, channels });
  }
}

/** Routes that carry each volume exactly: in whole channels by largest remainder, where the design is whole. */
export function exactRoutes(instance: Instance, routes: readonly Route[]): Route[] {
  const byCommodity = instance.commodities.map((): Route[] => []);
  for (const route of routes) if (route.channels > TINY) byCommodity[route.commodity].push(route);
  return instance.commodities.flatMap(({ volume, route }, commodity) => {
    const own = byCommodity[commodity];
    if (own.length === 0) return [{ commodity, arcs: route, channels: volume }];
    const carried = own.reduce((sum, { channels }) => sum + channels, 0);
    const shares = own.map((one) => ({ ...one, channels: (one.channels * volume) / carried }));
    if (!instance.whole) return shares;
    shares.sort((one, other) => (other.channels % 1) - (one.channels % 1));
    const missing = shares.reduce((left, { channels }) => left - Math.floor(channels), volume);
    return shares
      .map((one, rank) => ({ ...one, channels: Math.floor(one.channels) + (rank < missing ? 1 : 0) }))
      .filter(({ channels }) => channels > 0);
  });
}
