import type { SolveControl } from "../../../model/study";
import type { Instance } from "./instance";
import type { Pricing } from "./pricing";

export interface Settings {
  pricing: Pricing;
  /** Whether the descent comes first. The published methods go straight to the master program. */
  descent: boolean;
  fractional: boolean;
  seed: number;
}

export type Control = Pick<SolveControl, "shouldStop" | "secondsLeft" | "report">;

/** A fractional plan this close to its bound counts as optimal. */
export const OPTIMAL_GAP = 5e-7;

/** The least that a plan of whole channels can cost, given a fractional bound. */
export const wholeBound = ({ cost }: Instance, bound: number): number =>
  cost.every(Number.isInteger) ? Math.ceil(bound * (1 - 1e-7)) : bound;

/** Whether a bound exceeds the cost of every installed channel, so that nothing fits. */
export const provesOverCapacity = ({ cost, capacity }: Instance, bound: number): boolean =>
  capacity.every(Number.isFinite) &&
  bound > 1e-6 + (1 + 1e-6) * cost.reduce((sum, each, link) => sum + each * capacity[link], 0);
