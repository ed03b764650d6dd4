/** How one kind of plan answers a failure. Sweeps and views see only impacts and loads, whatever the rule. */
import type { Fate, Recovery } from "../../model/what-if";
import type { Path } from "../graph/graph";
import type { Damage } from "./damage";
import type { Loads } from "./loads";

/** What became of one part of a demand: a circuit, or a flow of any size. */
export interface Impact {
  /** Its place in `network.demands`. */
  demand: number;
  /** Which of the demand's circuits or flows. */
  circuit: number;
  gbps: number;
  /** How many circuits it stands for, if not one. */
  circuits?: number;
  fate: Fate;
  previous: Path;
  /** Null unless it is switched or restored. */
  route: Path | null;
  /** Null without a route, and in plans that assign no channels. Of a carrier, its first slot. */
  channel: number | null;
}

export interface LinkUse {
  /** Channels that carry traffic. */
  carried: Loads;
  /** Channels that stand idle for protection. */
  reserved: Loads;
}

export interface RecoveryRule {
  /** By demand: the Gb/s carried with nothing failed. */
  readonly carriedGbps: Float64Array;
  /** Adds the plan's loads with nothing failed. */
  load(use: LinkUse): void;
  /** A demand's routes with nothing failed. */
  routesOf(demand: number): Path[];
  /** Lists what is hit and moves its load, which the engine rolls back. The rule itself ends as it began. */
  recover(damage: Damage, recovery: Recovery, use: LinkUse): Impact[];
}
