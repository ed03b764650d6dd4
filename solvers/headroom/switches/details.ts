import type { FlowPath } from "../multiflow";

/** A proof is exact, so it counts in whole weights. */
export interface Weighing {
  /** Costs are rounded to steps, of which a cost of 1 has this many. A positive cost is at least one step. */
  stepsPerCost: number;
  /** The weight of a step, and of a link that costs nothing. */
  stepWeight: number;
  freeWeight: number;
  /** What carrying one channel earns. */
  reward: number;
}

/** Weights per channel, above 0. With them added, no route between groups weighs less than the reward. */
export type Prices = Record<"switches" | "links" | "ports", { id: string; price: number }[]>;

export interface Exchange {
  paths: FlowPath[];
  channels: number;
  cost: number;
  /** Null where the run ended early. */
  prices: Prices | null;
}

/** The best exchange once one switch is larger. */
export interface Upgrade extends Exchange {
  site: string;
}

export interface SwitchHeadroomDetails extends Exchange {
  weighing: Weighing;
  upgrades: Upgrade[];
  work: { descents: number; phases: number };
}
