import type { FlowPath } from "../multiflow";

/** A link's channels, or the ports of the data centre at a site. */
export interface Limit {
  kind: "link" | "ports";
  id: string;
}

/** Limits whose removal parts one group from all the others. */
export interface IsolatingCut {
  /** The sites of the group's data centres. */
  sites: string[];
  limits: Limit[];
  channels: number;
}

/** What enlarging this limit alone adds to the most that fits, in channels. */
export interface Upgrade extends Limit {
  gainOfOne: number;
  /** However far it is enlarged. Null if there is no end to it. */
  mostGain: number | null;
}

/** Whole numbers. With the tolls added to the costs, no route between groups costs less than `price`. */
export interface Tolls {
  /** In cost units. */
  price: number;
  /** So many of a toll make one cost unit. */
  divisor: number;
  limits: (Limit & { toll: number })[];
}

export interface LinkHeadroomDetails {
  paths: FlowPath[];
  channels: number;
  cost: number;
  /** Cost units in a cost of 1. Costs and the price are rounded to whole units. */
  costScale: number;
  /** One for each group. No more than half their sum fits. */
  cuts: IsolatingCut[];
  upgrades: Upgrade[];
  /** Null if the run ended early. */
  tolls: Tolls | null;
  work: { repairs: number; augmentations: number; dualUpdates: number };
}
