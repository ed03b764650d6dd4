export interface Uplink {
  site: string;
  hub: string;
  card?: string;
  cost: number;
  /** The cheapest route from the site to the hub; empty if there is none. */
  links: string[];
}

export interface HomingDetails {
  /** The method that ran. */
  method: string;
  uplinks: Uplink[];
  /** The proof: a price for each port limit, those of the hubs first. */
  prices: number[];
  /** Where no plan exists: sites that need `shortfall` more homes than these limits and their other hubs give. */
  bottleneck: { sites: string[]; limits: number[]; shortfall: number } | null;
}
