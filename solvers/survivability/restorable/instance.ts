/** Restorable flow on fixed disjoint paths, in numbers. A resource is a link, or one direction of it. */
import type { Path } from "../../graph/graph";

export interface FixedPath {
  arcs: Path;
  resources: number[];
  /** Of one channel along it. */
  cost: number;
  /** Every failure that takes it down. */
  downIn: number[];
  /** Those of them in which its demand is still owed. No two paths of a demand share one. */
  restoredIn: number[];
}

/** One variable: flow on `path` that moves to `backup` when it breaks, or with no backup a dedicated reservation. */
export interface Choice {
  commodity: number;
  path: FixedPath;
  backup: FixedPath | null;
  /** Of one channel, over the long term. */
  expectedCost: number;
}

export interface Commodity {
  volume: number;
  /** Indices into the instance's choices. */
  choices: number[];
}

export interface Instance {
  dedicated: boolean;
  commodities: Commodity[];
  choices: Choice[];
  failureCount: number;
  /** By resource. */
  capacity: Float64Array;
  /** 2 where the directions of a link are loaded apart, else 1. */
  resourcesPerLink: number;
  linkCost: Float64Array;
}

/** Channels, by choice. */
export type Flow = Float64Array;

export function expectedCostOf({ choices }: Instance, flow: Flow): number {
  return choices.reduce((sum, { expectedCost }, index) => sum + expectedCost * flow[index], 0);
}

export function scaled(flow: Flow, factor: number): Flow {
  return flow.map((channels) => channels * factor);
}
