/** Link `i` of the ring joins its site `i` to the next, which is called clockwise. */
export interface RingDetails {
  sites: string[];
  links: string[];
  /** The demands between two sites together. `clockwise` of them go that way from `a`; null where there is no routing. */
  pairs: { a: string; b: string; channels: number; clockwise: number | null }[];
  /** By link: surcharges under which every channel takes its cheaper way. */
  prices: number[];
  /** By pair: a routing in whole channels, or why there is none. */
  whole: { clockwise: number[]; cost: number; proven: boolean } | "impossible" | null;
  /** Two links that together have fewer channels than must cross them. */
  cut: { links: [number, number]; load: number } | null;
  method: string;
  swaps: number;
}
