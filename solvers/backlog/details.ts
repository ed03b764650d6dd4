/**
 * A transfer's data is at numbered places: the network's sites in order or, on a fixed route, the stops along it,
 * so that a site visited twice is two places.
 */
export interface Hop {
  link: string;
  /** From the link's `a` to its `b`. */
  forward: boolean;
}

export interface Move extends Hop {
  transfer: number;
  /** Places. */
  from: number;
  to: number;
  tb: number;
}

/** Wherever the data changes, and at hour 0, a step of no length lets backlog appear or be dropped at once. */
export interface Step {
  start: number;
  end: number;
}

/** Rates are constant within it. */
export interface Phase extends Step {
  moves: Move[];
  /** By transfer: TB dropped as they appear. */
  dropped: number[];
  /** What is waiting at its end. */
  stored: { transfer: number; site: string; tb: number }[];
}

export type BoundRule = "step" | "secant" | "midpoint";

/** What one more TB would cost, by transfer, step and place. Any prices prove some bound. */
export interface Proof {
  value: number;
  steps: Step[];
  prices: number[][][];
}

export interface Costs {
  waiting: number;
  storage: number;
  sending: number;
  loss: number;
}

export interface BacklogDetails {
  /** By transfer; null where it may take any. */
  routes: (Hop[] | null)[];
  phases: Phase[];
  costs: Costs | null;
  bounds: (Proof & { rule: BoundRule })[];
  /** Its value is the least TB that miss the deadline. */
  bottleneck: (Proof & { links: string[]; sites: string[] }) | null;
  rounds: { intervals: number; cost: number; bound: number }[];
}
