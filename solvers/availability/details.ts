import type { Outage } from "../../model/scenario";

export const HOURS_PER_YEAR = 8766;
export const MINUTES_PER_YEAR = 60 * HOURS_PER_YEAR;

/** The true value lies between the two. */
export interface Interval {
  lower: number;
  upper: number;
}

export type Verdict = "met" | "missed" | "undecided";

export interface DemandAvailability {
  demand: string;
  carriedGbps: number;
  /** The share of the time in which any of its planned circuits is down. */
  unavailability: Interval;
  /** Averaged over time. */
  lostGbps: Interval;
  /** The share of the time in which one of its own two sites is down, counted or not. */
  endSitesDown: number;
  /** Null without a target. */
  verdict: Verdict | null;
}

export interface Contribution {
  kind: keyof Outage;
  id: string;
  unavailability: number;
  /** Traffic planned over it that is lost while it is down, averaged over time. */
  lostGbps: number;
}

export interface AvailabilityDetails {
  /** Those that the plan carries. */
  demands: DemandAvailability[];
  /** Demands with traffic but no circuit, or with an end that the scenario holds down. */
  leftOut: string[];
  carriedGbps: number;
  lostGbps: Interval;
  /** The largest first. */
  contributions: Contribution[];
  /** Combinations of failures replayed. Only restoration needs any. */
  statesReplayed: number;
  planNote: string;
}
