import type { Path } from "../../../graph/graph";
import { routingOf, statesBreaking, type Commodity, type Instance, type Routing } from "../instance";
import { LinkSearch } from "../link-search";

/** The cheapest backups at given spare prices: shortest paths, once the working route is known. */
export class Backups {
  private readonly search: LinkSearch;
  private readonly linkPrices: Float64Array;
  /** By site, then state: the price of a route from the source of `measured`. */
  private distances: Float64Array | undefined;
  private measured: Commodity | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly spare: Float64Array,
  ) {
    this.search = new LinkSearch(instance.graph);
    this.linkPrices = new Float64Array(instance.graph.linkCount);
  }

  /** By state: the price of the cheapest route in that state alone. */
  priceByState(commodity: Commodity): Float64Array {
    const { siteCount } = this.instance.graph;
    const stateCount = this.instance.states.length;
    const distances = (this.distances ??= new Float64Array(siteCount * stateCount));
    if (this.measured?.source !== commodity.source || this.measured.barred !== commodity.barred) {
      this.measured = commodity;
      for (let state = 0; state < stateCount; state++) {
        this.search.run(commodity.source, -1, this.pricesIn(commodity, [state]));
        for (let site = 0; site < siteCount; site++)
          distances[site * stateCount + state] = this.search.distance[site];
      }
    }
    const prices = distances.slice(commodity.target * stateCount, (commodity.target + 1) * stateCount);
    for (const state of commodity.exempt) prices[state] = 0;
    return prices;
  }

  /** The price of the cheapest route that serves in all of `states`, or `Infinity` if none is below `limit`. */
  sharedPrice(commodity: Commodity, states: readonly number[], limit = Infinity): number {
    return this.search.run(commodity.source, commodity.target, this.pricesIn(commodity, states), limit);
  }

  /** `working` with its cheapest backups, or null if it has none. */
  protect(commodity: Commodity, working: Path): Routing | null {
    const states = statesBreaking(this.instance, commodity, working);
    const backups: Path[] = [];
    for (const state of states) {
      if (this.instance.backupPerState || backups.length === 0) {
        const served = this.instance.backupPerState ? [state] : states;
        if (this.sharedPrice(commodity, served) === Infinity) return null;
        backups.push(this.search.path(commodity.source, commodity.target));
      } else backups.push(backups[0]);
    }
    return routingOf(this.instance, working, states, backups);
  }

  private pricesIn({ barred }: Commodity, states: readonly number[]): Float64Array {
    const { linkPrices, spare } = this;
    const linkCount = linkPrices.length;
    linkPrices.set(barred);
    for (const state of states)
      for (let link = 0, row = state * linkCount; link < linkCount; link++)
        linkPrices[link] += spare[row + link];
    return linkPrices;
  }
}
