/** What the cheapest route, or pair of routes, of a demand costs. */
import type { Demand } from "../../../model/network";
import { accessOf, canUse, type FibreMap, type Hop } from "./fibre-map";
import { UnitNetwork, type Edge } from "./unit-network";

/** Each set of places to avoid needs a network of its own. */
const MAX_NETWORKS = 16;

/**
 * The least that one circuit of a demand can cost, `Infinity` if it has no routes. Risk groups are left out,
 * which can only understate it. A cost above `enough` may be given as any such number. Fastest for demands
 * grouped by their start.
 */
export function circuitCoster(
  map: FibreMap,
  costOf: (hop: Hop) => number,
): (demand: Demand, enough?: number) => number {
  const siteCount = map.leaving.length;
  const networks = new Map<string, UnitNetwork>();
  return (demand, enough = Infinity) => {
    // To keep routes apart at sites, each site gets an exit node, joined to it by one edge.
    const exit = demand.protection === "site" ? siteCount : 0;
    const key = `${accessOf(demand)} ${exit}`;
    let network = networks.get(key);
    if (!network) {
      if (networks.size === MAX_NETWORKS) networks.clear();
      const edges = Array.from({ length: exit }, (_, site): Edge => ({
        from: site,
        to: exit + site,
        cost: 0,
      }));
      for (const hop of map.hops) {
        const cost = costOf(hop) + (!demand.oneWay && hop.back ? costOf(hop.back) : 0);
        if (canUse(demand, hop) && cost < Infinity) edges.push({ from: exit + hop.from, to: hop.to, cost });
      }
      const endsPerStart = map.network.demands.length / siteCount;
      networks.set(key, (network = new UnitNetwork(siteCount + exit, edges, endsPerStart)));
    }
    const routes = demand.protection === "none" ? 1 : 2;
    return network.cost(exit + map.site(demand.a), map.site(demand.b), routes, enough);
  };
}
