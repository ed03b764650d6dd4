import type { Design } from "../problem";

export interface PromiseOutcome {
  /** Its capacity is what is installed. In each state a connection's tunnels add up to at least its share. */
  design: Design;
  /** By state: the share of its volume that every connection gets, unless the state exempts it. */
  shares: Float64Array;
  nominalShare: number;
  /** No design has a higher worst share, the nominal state's included. */
  bound: number;
  /** By state: the links that hold its share below 1, full in that state or fully reserved. Empty if not found. */
  bottlenecks: number[][];
  nominalBottlenecks: number[];
  notes: string[];
}

/** A share this near 1 has no bottleneck. */
export const WHOLE = 1 - 1e-7;

export const pricedLinks = (prices: Float64Array): number[] =>
  [...prices.keys()].filter((link) => prices[link] > 1e-9);

export const leastOf = (shares: ArrayLike<number>): number =>
  Array.from(shares).reduce((least, share) => Math.min(least, share), 1);
