import type { BlockReason, Plan } from "../../model/plan";
import type { Solution } from "../../model/study";
import type { RwaDetails } from "../rwa/details";

export interface GrowthYear {
  circuitsAsked: number;
  circuitsCarried: number;
}

export interface LinkGrowth {
  link: string;
  channels: number;
  /** By year: the channels in use in its busier direction. */
  used: number[];
}

/** A wavelength plan made afresh for one year's traffic. */
export interface Replan {
  year: number;
  solution: Solution<RwaDetails>;
}

/** What growing around the plan gives. Year 0 is today. */
export interface Projection {
  /** By year; short of the horizon, or even empty, only if the run was cut short. Without the demands in `unrouted`. */
  years: GrowthYear[];
  /** The year in which each demand first lacks a circuit, the earliest first. */
  blocking: { demand: string; year: number }[];
  links: LinkGrowth[];
  /** Demands that lack routes rather than channels. */
  unrouted: { demand: string; reason: BlockReason }[];
  /** Of the last year. A demand's circuits are numbered in the order in which they were added. */
  grownPlan: Omit<Plan, "blocked">;
}

export interface Replanning {
  /** The latest year found in which everything fits, if the kept plan blocks by then. */
  lastFit: Replan | null;
  /** The earliest year found whose bound is below the circuits asked. */
  firstOverfull: Replan | null;
}

export interface GrowthDetails extends Projection, Replanning {
  planNote: string;
}
