import type { Status } from "../../model/study";
import type { RuleId } from "./description";
import type { FormulaShape } from "./problem";
import type { StressResult } from "./stress";

/** A rule, with the shape of its formula where it has one. */
export interface Variant extends Partial<Pick<FormulaShape, "structure" | "range">> {
  rule: RuleId;
}

export interface Complexity {
  tunnels: number;
  /** Sizes and coefficients that the head ends hold. */
  numbers: number;
  /** The mean over head ends. */
  watchedLinks: number;
}

export interface Compared extends Variant, Partial<Complexity> {
  /** Why there is no design, where there is none. */
  problem?: string;
  status?: Status;
  cost?: number;
  bound?: number | null;
  /** Demands that some state excuses. */
  demandsCutOff?: number;
}

export interface ThinningDetails extends Variant {
  stateCount: number;
  unprotectedCost: number;
  /** The best found in its share of the time. Missing where the problem is too large for it. */
  globalRerouting?: { cost: number; bound: number | null };
  /** Each state in which demands have no route. */
  cutOff: { state: string; demands: string[] }[];
  stress: StressResult[];
  comparison?: Compared[];
  /** On installed capacity: the links that limit the share, in the order of the plan's states. */
  bottlenecks?: { normal: string[]; states: string[][] };
  /** Why the rule has no design. */
  refusal?: string;
  solverNotes: string[];
}
