/** Derives the bound afresh from the link prices of a result. */
import { circuitsOf, type Demand } from "../../../model/network";
import { circuitCoster } from "./distances";
import { groupByStart, type FibreMap, type Hop } from "./fibre-map";
import type { Immovable } from "./fixed";
import type { Limits } from "./limits";

/** Allows for rounding errors in the sums. */
const TOLERANCE = 1e-7;
/** Demands with limits × links. Above this the certificate ignores reach, latency limits and places to pass. */
const MAX_LIMITED = 200_000;

export interface ClaimedPrice {
  link: string;
  ab: number;
  ba: number;
}

export class Proof {
  /** By hop. */
  private readonly prices: number[];
  private readonly circuits: { count: number; price: number }[];
  /** The pinned and kept circuits among the demands, and what all such lightpaths pay. */
  private readonly held: { circuits: number; price: number };

  constructor(
    private readonly map: FibreMap,
    limits: Limits,
    private readonly immovable: Immovable,
    routable: readonly Demand[],
    claimed: readonly ClaimedPrice[],
    /** 1 will do where only `mostCircuits` is asked. */
    enough = Infinity,
  ) {
    const byLink = new Map(claimed.map((price) => [price.link, price]));
    this.prices = map.hops.map(({ link, forward }) => byLink.get(link.id)?.[forward ? "ab" : "ba"] ?? 0);
    const priceOfHop = (hop: Hop) => (hop.channels > 0 ? this.prices[hop.id] : Infinity);
    const priceWithoutLimits = circuitCoster(map, priceOfHop);
    const pricesLimits =
      map.network.demands.filter((demand) => limits.isLimited(demand)).length * map.forward.size <=
      MAX_LIMITED;
    const priceOf = (demand: Demand) =>
      pricesLimits && demand.protection === "none" && limits.isLimited(demand)
        ? limits.cheapestWalk(demand, priceOfHop)
        : priceWithoutLimits(demand, enough);
    const heldOf = ({ id }: Demand) => immovable.circuits.get(id) ?? 0;
    this.held = {
      circuits: routable.reduce((sum, demand) => sum + heldOf(demand), 0),
      price: this.prices.reduce((sum, price, hop) => sum + price * immovable.channels[hop].size, 0),
    };
    this.circuits = groupByStart(routable)
      .flat()
      .map((demand) => ({
        count: circuitsOf(demand, map.network) - heldOf(demand),
        price: claimed.length > 0 ? priceOf(demand) : 0,
      }))
      .filter(({ count }) => count > 0);
  }

  /** Each circuit carried is worth 1: what it pays for its channels, and at most 1 − its least price besides. */
  mostCircuits(): number {
    const unpaid = this.circuits.reduce((sum, { count, price }) => sum + count * Math.max(0, 1 - price), 0);
    return (
      this.held.circuits + Math.floor(this.worthOfChannels(Infinity) - this.held.price + unpaid + TOLERANCE)
    );
  }

  /** Whether the circuits cost more than the lowest `width` channels of all links are worth. */
  rulesOut(width: number): boolean {
    if (width < this.immovable.width) return true;
    if (width < 1) return this.circuits.length > 0;
    return this.owed() > this.worthOfChannels(width) + TOLERANCE * this.worthOfChannels(1);
  }

  /** Two channels for each circuit are as good as any number. */
  rulesOutAnyWidth(): boolean {
    return this.rulesOut(this.circuits.reduce((sum, { count }) => sum + 2 * count, this.immovable.width));
  }

  /** Whether `width` would be too few even if every link that has channels had that many. */
  rulesOutEverywhere(width: number): boolean {
    return width < Math.max(1, this.immovable.width)
      ? this.rulesOut(width)
      : this.owed() > (width + TOLERANCE) * this.worthOfChannels(1);
  }

  private owed(): number {
    return this.circuits.reduce((sum, { count, price }) => sum + count * price, this.held.price);
  }

  private worthOfChannels(width: number): number {
    return this.map.hops
      .filter(({ id }) => this.prices[id] > 0)
      .reduce((sum, { id, channels }) => sum + this.prices[id] * Math.min(width, channels), 0);
  }
}
