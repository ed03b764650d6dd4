/** What one channel of a link is worth in each direction. A duplex lightpath pays both. */
export interface LinkPrice {
  link: string;
  ab: number;
  ba: number;
}

export interface RwaDetails {
  circuitsAsked: number;
  circuitsGranted: number;
  channelsUsed: number;
  /** The certificate: the bound follows from these by shortest paths alone. Links left out cost nothing. */
  linkPrices: LinkPrice[];
  /** From a method of the literature. */
  methodDetails?: Record<string, unknown>;
  methodNotes?: readonly string[];
}
