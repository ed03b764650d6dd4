import type { Lightpath } from "../../model/plan";

/** What one channel of a link is worth in each direction. A duplex lightpath pays both. */
export interface LinkPrice {
  link: string;
  ab: number;
  ba: number;
}

export interface PriorityTally {
  priority: number;
  asked: number;
  granted: number;
  /** No plan carries more circuits of this priority and the higher ones together, as `linkPrices` prove. */
  bound: number;
  linkPrices: LinkPrice[];
}

/** A better plan that is free to move the kept lightpaths. Pins stay. */
export interface Rearranged {
  circuitsGranted: number;
  channelsUsed: number;
  /** Kept lightpaths that it moves or gives up. */
  lightpathsMoved: number;
  lightpaths: Lightpath[];
}

export interface RwaDetails {
  circuitsAsked: number;
  circuitsGranted: number;
  channelsUsed: number;
  /** The certificate: the bound follows from these by shortest paths alone. Links left out cost nothing. */
  linkPrices: LinkPrice[];
  /** Highest first; for most traffic, where demands differ in priority. */
  priorities?: PriorityTally[];
  /** Of the lightpaths of the plan kept in place: those that stay, and those that are no longer valid. */
  lightpathsKept?: number;
  lightpathsDropped?: number;
  /** Left out because the run ended before their routes were sought. */
  circuitsUnsearched?: number;
  /** Null if no better plan was found. */
  rearranged?: Rearranged | null;
  /** From a method of the literature. */
  methodDetails?: Record<string, unknown>;
  methodNotes?: readonly string[];
}
