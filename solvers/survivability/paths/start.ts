import type { Commodity, Instance, Prices, Routing } from "./instance";
import { freeCells } from "./instance";
import { LinkSearch } from "./link-search";
import { Backups } from "./pricing/backups";

/** Each link's cost, shared equally among the states. */
export function evenPrices(instance: Instance): Prices {
  const { cost, states } = instance;
  return {
    working: cost,
    spare: freeCells(instance).map((down, cell) => down + cost[cell % cost.length] / states.length),
  };
}

/** Finds a commodity's cheapest route with cheap backups; null where that route has none. */
export function quickRouter(instance: Instance): (commodity: Commodity) => Routing | null {
  const backups = new Backups(instance, evenPrices(instance).spare);
  const search = new LinkSearch(instance.graph);
  return (commodity) => {
    const { source, target, barred, fixed } = commodity;
    if (fixed) return backups.protect(commodity, fixed);
    const price = search.run(
      source,
      target,
      instance.cost.map((cost, link) => cost + barred[link]),
    );
    return price < Infinity ? backups.protect(commodity, search.path(source, target)) : null;
  };
}
