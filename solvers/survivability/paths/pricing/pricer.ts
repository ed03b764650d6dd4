import type { Path } from "../../../graph/graph";
import type { Commodity, Prices, Routing } from "../instance";

type Awaitable<Value> = Value | Promise<Value>;

export interface Priced<Found> {
  /** The cheapest that was found below the limit. */
  found: Found | null;
  /** Nothing costs less. It is the least price, or the limit, after an exact search that was not cut short. */
  floor: number;
}

/** For one set of prices: finds a commodity's cheapest routing, if that costs less than `limit`. */
export type Pricer = (prices: Prices) => (commodity: Commodity, limit: number) => Awaitable<Priced<Routing>>;

/** A path pays for its links, and once for each state that breaks it. */
export interface PathPrices {
  links: Float64Array;
  states: Float64Array;
}

export type PathPricer = (commodity: Commodity, prices: PathPrices, limit: number) => Awaitable<Priced<Path>>;
