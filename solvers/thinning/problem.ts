/**
 * The seam between the thinning study and its solvers. A solver gets a numbered problem in which every connection
 * stays connected in every state that owes it traffic, and returns tunnels and link capacities. Amounts are in
 * channels and need not be whole. Both directions of a link share its capacity.
 */
import type { SolveControl } from "../../model/study";
import type { Graph, Path } from "../graph/graph";

export interface Connection {
  source: number;
  target: number;
  /** Above 0. */
  volume: number;
  /** Where paths are fixed: its only tunnels. Some survive each state. */
  paths?: readonly Path[];
}

/** The nominal state, with every link whole and all traffic owed, is always planned for and never listed. */
export interface State {
  /** Ascending by link. `availability` is the share of capacity left, from 0 to below 1. */
  degraded: readonly { link: number; availability: number }[];
  /** The share of each connection's volume to carry, from 0 to 1. */
  owed: number;
  /** Connections that are owed nothing, because the state cuts them off. */
  exempt?: ReadonlySet<number>;
}

/**
 * Every state in which at most `count` links are at each level and the rest are whole, and all mixtures of those.
 * The share owed is 1 less the `owedDrop` of each degraded link.
 */
export interface Polytope {
  levels: readonly { availability: number; count: number; owedDrop: number }[];
}

export interface Problem {
  graph: Graph;
  /** By link, per channel; may be 0. */
  cost: Float64Array;
  connections: readonly Connection[];
  states: readonly State[];
  /** Planned for as well as `states`. Affine rules only. */
  polytope?: Polytope;
  /** No tunnel has more links. */
  maxHops?: number;
  /** Capacities are whole multiples of this. */
  moduleSize?: number;
}

/** With the loss β = 1 − availability, a tunnel's size is constant − Σ βₑ zₑ + Σ βₑ β_f zₑ_f. Zeros are left out. */
export interface Formula {
  constant: number;
  linear: { link: number; z: number }[];
  /** `link` is below `other`. */
  pairs: { link: number; other: number; z: number }[];
}

export interface Tunnel {
  connection: number;
  /** A simple path from the connection's source to its target. */
  path: Path;
  /**
   * What is reserved for it. A thinned tunnel never exceeds this, and these fit the links together. Under
   * rerouting it is merely the size in the nominal state, and may be 0.
   */
  nominal: number;
  /** Without a formula: its size by state, where that is not `nominal`. */
  sizes?: Map<number, number>;
  formula?: Formula;
}

export interface Design {
  /** By link. */
  capacity: Float64Array;
  tunnels: Tunnel[];
}

export interface Outcome {
  /** Valid in every state, also after Stop. Null from the link-flow bound, which is no plan. */
  design: Design | null;
  /** On the cost of every design that the problem allows; with fixed paths, of those on these paths. */
  bound: number | null;
  /** For the planner, such as what the bound rests on. */
  notes?: string[];
}

export interface FormulaShape {
  form: "affine" | "quadratic";
  /** `simple`: the constant is the nominal size, and no coefficient is negative. */
  structure: "simple" | "general";
  /** The links that a tunnel's formula may read: its own, all at its sites, or all. */
  range: "path" | "incident" | "all";
  /** Nothing is reserved: a tunnel may grow without limit. */
  reroutes?: boolean;
}

/** `method` is `auto` or one of the solver's own. Progress is reported in cost. */
export type Solver<Settings = object> = (
  task: { problem: Problem; method: string; seed: number } & Settings,
  control: SolveControl,
) => Promise<Outcome>;

export function owedVolume(problem: Problem, connection: number, state: State): number {
  return state.exempt?.has(connection) ? 0 : state.owed * problem.connections[connection].volume;
}
