/** Users who can get no more. It is the limit on them and on all earlier bottlenecks together. */
export interface Bottleneck {
  /** Indices of the users that it adds. */
  users: number[];
  /** For a hub: the sites that it adds behind the cut, served or not. */
  sites: string[];
  limit: number;
}

export interface FairSharesDetails {
  /** In the order of the table. Empty if there is no answer. */
  shares: { name: string; site?: string; amount: number }[];
  /** Innermost first. */
  bottlenecks: Bottleneck[];
  /** For a hub: Gb/s on each link in use, negative from its `b` to its `a`. */
  flows: { link: string; gbps: number }[];
  /** A group whose floors exceed its limit. */
  overdrawn: Bottleneck | null;
}
