/** One round of pricing over all connections. */
import type { SolveControl } from "../../../model/study";
import type { Instance } from "./instance";
import type { Master } from "./master";
import { pricePath, type Prices } from "./path-price";
import { IMPROVING, PathSearch, type Pricing } from "./path-search";
import { priceByProgram } from "./pricing-program";
import type { PlannedState } from "./states";

/** `bound-only` searches once, within a limit. */
export type PricingMethod = "search" | "programs" | "bound-only";

const FIRST_SEARCH_STEPS = 2000;
const BOUND_SEARCH_STEPS = 200_000;

export class Pricer {
  private readonly bindingStates = new Map<string, PlannedState>();
  private steps: number;

  constructor(
    private readonly instance: Instance,
    private readonly master: Master,
    private readonly method: PricingMethod,
    private readonly control: SolveControl,
  ) {
    this.steps = method === "bound-only" ? BOUND_SEARCH_STEPS : FIRST_SEARCH_STEPS;
  }

  /** By connection. Searches are short, and grow longer only while they find nothing and prove nothing. */
  async price(prices: Prices): Promise<Pricing[]> {
    let pricings = await this.priceOpen(prices, []);
    const isUndecided = (): boolean =>
      pricings.every(({ candidates }) => candidates.length === 0) &&
      pricings.some(({ leastPrice }) => leastPrice === -Infinity);
    while (this.method === "search" && isUndecided() && !this.control.shouldStop()) {
      this.steps *= 4;
      pricings = await this.priceOpen(prices, pricings);
    }
    return pricings;
  }

  /** By connection. While terms are charged for, the master's own paths may have negative prices too. */
  leastPrices(prices: Prices, pricings: readonly Pricing[]): number[] {
    const least = pricings.map(({ leastPrice }) => leastPrice);
    for (const { connection, path } of this.master.chargesForTerms ? this.master.tunnels : []) {
      if (this.control.shouldStop()) least[connection] = -Infinity;
      if (least[connection] === -Infinity) continue;
      const cheaper = pricePath(
        this.instance,
        prices,
        connection,
        path,
        Math.min(IMPROVING, least[connection]),
      );
      if (cheaper) least[connection] = cheaper.price;
    }
    return least;
  }

  private async priceOpen(prices: Prices, earlier: readonly Pricing[]): Promise<Pricing[]> {
    const { instance, master, control } = this;
    const search = new PathSearch(instance, prices);
    const limits = { steps: this.steps, shouldStop: () => control.shouldStop() };
    const pricings: Pricing[] = [];
    for (const [connection, { paths }] of instance.problem.connections.entries()) {
      if (earlier[connection]?.leastPrice === 0) pricings.push(earlier[connection]);
      else if (control.shouldStop()) pricings.push({ candidates: [], leastPrice: -Infinity });
      else if (this.method === "programs" && !paths)
        pricings.push(await priceByProgram(instance, prices, connection, this.bindingStates, control));
      else pricings.push(search.cheapest(connection, (path) => master.has({ connection, path }), limits));
    }
    return pricings;
  }
}
