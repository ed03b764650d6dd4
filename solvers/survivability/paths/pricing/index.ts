/** The pricing methods, for pairs of working and backup routes and for the single paths of path diversity. */
import type { SolveControl } from "../../../../model/study";
import type { Path } from "../../../graph/graph";
import { kShortestPaths } from "../../../graph/k-shortest-paths";
import { priceOf, priceOfPath, statesBreaking, type Commodity, type Instance } from "../instance";
import { Backups } from "./backups";
import { LabelSearch } from "./labels";
import { cheapestByProgram } from "./mip";
import { pairLabelPricer } from "./pair-labels";
import type { PathPricer, Priced, Pricer } from "./pricer";

export interface Pricing {
  kind: "labels" | "pair-labels" | "mip" | "k-shortest";
  /** The K of k-shortest pricing. */
  routes: number;
  /** A label search that needs more than this gives a weaker floor. */
  maxLabels: number;
}

type Clock = Pick<SolveControl, "shouldStop" | "secondsLeft">;

/** Lists each commodity's `count` cheapest routes when first asked. */
export function shortestRoutes({ graph, cost }: Instance, count: number): (commodity: Commodity) => Path[] {
  const known = new Map<Commodity, Path[]>();
  return (commodity) => {
    let routes = known.get(commodity);
    if (!routes) {
      const weights = new Float64Array(2 * graph.linkCount);
      for (let arc = 0; arc < weights.length; arc++)
        weights[arc] = cost[arc >> 1] + commodity.barred[arc >> 1];
      known.set(
        commodity,
        (routes = kShortestPaths(graph, commodity.source, commodity.target, weights, count)),
      );
    }
    return routes;
  };
}

export function routingPricer(instance: Instance, pricing: Pricing, clock: Clock): Pricer {
  const shouldStop = () => clock.shouldStop();
  const labels = new LabelSearch(instance, shouldStop, pricing.maxLabels);
  const pairLabels = pairLabelPricer(instance, shouldStop, pricing.maxLabels);
  const listed = shortestRoutes(instance, pricing.routes);
  return (prices) => {
    const backups = new Backups(instance, prices.spare);
    const bestOf = (commodity: Commodity, routes: (Path | null)[], limit: number) => {
      let found = null;
      for (const route of routes) {
        const routing = route && backups.protect(commodity, route);
        const price = routing ? priceOf(routing, prices) : Infinity;
        if (price < limit) [found, limit] = [routing, price];
      }
      return { found, floor: limit };
    };
    const shared = !instance.backupPerState;
    return async (commodity, limit) => {
      if (commodity.fixed) return bestOf(commodity, [commodity.fixed], limit);
      if (pricing.kind === "k-shortest") return { ...bestOf(commodity, listed(commodity), limit), floor: 0 };
      if (pricing.kind === "pair-labels" && shared) return pairLabels(prices)(commodity, limit);
      let working: Priced<Path>;
      if (pricing.kind === "mip" && shared) {
        const pathPrices = { links: prices.working, states: new Float64Array(instance.states.length) };
        working = await cheapestByProgram(instance, commodity, pathPrices, prices.spare, clock);
      } else {
        const pathPrices = { links: prices.working, states: backups.priceByState(commodity) };
        const jointPrice = (states: readonly number[], most: number) =>
          backups.sharedPrice(commodity, states, most);
        working =
          pricing.kind === "mip"
            ? await cheapestByProgram(instance, commodity, pathPrices, null, clock)
            : labels.cheapest(commodity, pathPrices, limit, shared ? jointPrice : undefined);
      }
      return {
        found: bestOf(commodity, [working.found], limit).found,
        floor: Math.min(limit, working.floor),
      };
    };
  };
}

export function pathPricer(instance: Instance, pricing: Pricing, clock: Clock): PathPricer {
  const labels = new LabelSearch(instance, () => clock.shouldStop(), pricing.maxLabels);
  const listed = shortestRoutes(instance, pricing.routes);
  return async (commodity, prices, limit) => {
    const cheapestOf = (routes: (Path | null)[]) => {
      let [found, least]: [Path | null, number] = [null, limit];
      for (const route of routes) {
        if (!route) continue;
        let price = priceOfPath(route, prices.links);
        for (const state of statesBreaking(instance, commodity, route)) price += prices.states[state];
        if (price < least) [found, least] = [route, price];
      }
      return found;
    };
    if (pricing.kind === "k-shortest") return { found: cheapestOf(listed(commodity)), floor: 0 };
    if (pricing.kind !== "mip") return labels.cheapest(commodity, prices, limit);
    const { found, floor } = await cheapestByProgram(instance, commodity, prices, null, clock);
    return { found: cheapestOf([found]), floor: Math.min(limit, floor) };
  };
}
