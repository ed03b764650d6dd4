/** What a method from the literature is given and returns. The frame in `solve.ts` does the rest. */
import type { Solution, SolveControl } from "../../model/study";
import type { Path } from "../graph/graph";
import type { RwaOptions } from "./description";
import type { Problem } from "./problem";
import type { Routing } from "./router";

export interface MethodTask {
  /** With the routable requests only. Place at most `circuits` of each. */
  problem: Problem;
  options: RwaOptions;
  seed: number;
  /** Proven: no plan carries more circuits, or uses fewer channels. A method that meets it may stop. */
  bound: number;
  /** By request, where already known: its shortest routing. */
  shortest?: readonly Routing[];
  /** Pinned and kept circuits. They count towards `circuits` and `bound`; the method plans around them and does not return them. */
  kept?: readonly PlacedCircuit[];
}

export interface PlacedCircuit {
  /** Its position in `problem.requests`. */
  request: number;
  /** Arcs from source to target: one route, or two for a protected request. */
  routes: readonly Path[];
  /** By route. */
  channels: readonly number[];
}

export interface MethodResult {
  circuits: readonly PlacedCircuit[];
  /** Plain JSON, which scripts see as `methodDetails`. */
  details?: Record<string, unknown>;
  /** Sentences shown with the result. */
  notes?: readonly string[];
  files?: Solution["files"];
}

/** On Stop or at the time limit, returns the best circuits so far. */
export type RwaMethod = (task: MethodTask, control: SolveControl) => Promise<MethodResult>;
