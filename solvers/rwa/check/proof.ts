/** Derives the bound afresh from the link prices of a result. */
import { circuitsOf, type Demand } from "../../../model/network";
import { circuitCoster } from "./distances";
import { groupByStart, type FibreMap } from "./fibre-map";

/** Allows for rounding errors in the sums. */
const TOLERANCE = 1e-7;

export interface ClaimedPrice {
  link: string;
  ab: number;
  ba: number;
}

export class Proof {
  /** By hop. */
  private readonly prices: number[];
  private readonly circuits: { count: number; price: number }[];

  constructor(
    private readonly map: FibreMap,
    routable: readonly Demand[],
    claimed: readonly ClaimedPrice[],
  ) {
    const byLink = new Map(claimed.map((price) => [price.link, price]));
    this.prices = map.hops.map(({ link, forward }) => byLink.get(link.id)?.[forward ? "ab" : "ba"] ?? 0);
    const priceOf = circuitCoster(map, (hop) => (hop.channels > 0 ? this.prices[hop.id] : Infinity));
    this.circuits = groupByStart(routable)
      .flat()
      .map((demand) => ({
        count: circuitsOf(demand, map.network),
        price: claimed.length > 0 ? priceOf(demand) : 0,
      }))
      .filter(({ count }) => count > 0);
  }

  /** Each circuit carried is worth 1: what it pays for its channels, and at most 1 − its least price besides. */
  mostCircuits(): number {
    const unpaid = this.circuits.reduce((sum, { count, price }) => sum + count * Math.max(0, 1 - price), 0);
    return Math.floor(this.worthOfChannels(Infinity) + unpaid + TOLERANCE);
  }

  /** Whether the circuits cost more than the lowest `width` channels of all links are worth. */
  rulesOut(width: number): boolean {
    if (width < 1) return this.circuits.length > 0;
    return this.owed() > this.worthOfChannels(width) + TOLERANCE * this.worthOfChannels(1);
  }

  /** Two channels for each circuit are as good as any number. */
  rulesOutAnyWidth(): boolean {
    return this.rulesOut(this.circuits.reduce((sum, { count }) => sum + 2 * count, 0));
  }

  /** Whether `width` would be too few even if every link that has channels had that many. */
  rulesOutEverywhere(width: number): boolean {
    return width < 1 ? this.rulesOut(width) : this.owed() > (width + TOLERANCE) * this.worthOfChannels(1);
  }

  private owed(): number {
    return this.circuits.reduce((sum, { count, price }) => sum + count * price, 0);
  }

  private worthOfChannels(width: number): number {
    return this.map.hops
      .filter(({ id }) => this.prices[id] > 0)
      .reduce((sum, { id, channels }) => sum + this.prices[id] * Math.min(width, channels), 0);
  }
}
