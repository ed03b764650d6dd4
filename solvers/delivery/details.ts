/** A fraction such as "275/4" from the exact arithmetic of circuit cancelling; a number from the linear program. */
export type Amount = string | number;

export interface SiteAmount {
  site: string;
  amount: Amount;
}

/** All traffic is in channels. */
export interface Delivery {
  /** Forward is from the link's `a` to its `b`. Unused directions are left out. */
  sent: { link: string; forward: boolean; amount: Amount }[];
  supplied: SiteAmount[];
  /** What sites go without. Empty unless the needs cannot be met. */
  short: SiteAmount[];
  /** The cost or, where the needs cannot be met, the total shortfall. */
  value: Amount;
  /** No delivery has a lower value, as these prices of a channel at each site prove. */
  proof: { bound: Amount; prices: SiteAmount[] } | null;
}

export interface DeliveryDetails {
  /** The method that ran, also where the choice was automatic. */
  method: "exact" | "approximate" | "submodular" | "lp";
  /** Null if the run was stopped before it had one. */
  delivery: Delivery | null;
  /** Of circuit cancelling, with the search for a first flow. */
  steps?: { phases: number; circuits: number; purifications: number };
}
