import type { Goal } from "./description";

/** The fewest regenerators with which a demand's longer route gets through. */
export interface RegeneratorNeed {
  demand: string;
  regenerators: number;
  /** Otherwise it is the fewest found. */
  proven: boolean;
}

export interface Proof {
  /** `most-traffic` under another goal shows that the traffic does not fit. */
  goal: Goal;
  bound: number;
  /** Every mode is taken to reach, which is quicker but proves less. */
  ignoresReach: boolean;
  /** Of one slot in each direction. Links left out are free. */
  slotPrices: { link: string; ab: number; ba: number }[];
}

export interface RsaDetails {
  gbpsAsked: number;
  gbpsCarried: number;
  /** One more than the highest slot in use. */
  slotsUsed: number;
  /** Of transceivers and regenerators. */
  cost: number;
  /** For the demands that need any. */
  regeneratorNeeds: RegeneratorNeed[];
  /** Null where time ran out before any bound but the obvious one. */
  proof: Proof | null;
  /** The objective of first fit; null if the goal is to carry everything and it does not. */
  firstFit: number | null;
}
