/**
 * A plan for links that fade: capacities, fixed tunnels, and the rule that sizes each tunnel in each state.
 * Amounts are in channels and need not be whole. Availabilities and shares run from 0 to 1.
 */

/** The study that makes these plans. Only the live what-if replays them. */
export const THINNING_STUDY = "thinning";

export type ThinningRule =
  /** Each tunnel lists its size by state, up to `growth` times its nominal size; null is no limit. */
  | { kind: "table"; growth: number | null }
  /** A tunnel is off while any of its links is degraded. */
  | { kind: "switch-off" }
  | {
      kind: "formula";
      form: "affine" | "quadratic";
      structure: "simple" | "general";
      range: "path" | "incident" | "all";
      /** Tunnels may exceed their nominal size. */
      reroutes: boolean;
    };

/** The normal state, with every link whole, is always planned for and never listed. */
export interface ThinningState {
  name: string;
  degraded: { link: string; availability: number }[];
  /** The share of each connection that is carried. */
  owed: number;
  /** Connections, by index, that have no route in this state and are owed nothing. */
  cutOff?: number[];
  /** The state, no milder than this one, whose tunnel sizes it uses. */
  sizesOf?: number;
}

/** Up to `count` links may be at this availability, and each takes `owedDrop` off the share owed. */
export interface StateLevel {
  availability: number;
  count: number;
  owedDrop: number;
}

/** The demands between two sites, carried together from the head end `a`. */
export interface ThinningConnection {
  a: string;
  b: string;
  demands: string[];
  channels: number;
}

/** With loss = 1 − availability: constant − Σ z · loss(link) + Σ z · loss(link) · loss(other). */
export interface ThinningFormula {
  constant: number;
  linear: { link: string; z: number }[];
  pairs: { link: string; other: string; z: number }[];
}

export interface ThinningTunnel {
  connection: number;
  /** From the connection's `a` to its `b`. */
  links: string[];
  /** What is reserved for it or, where tunnels may grow, its size in the normal state. */
  nominal: number;
  /** Under a table rule, where the size is not `nominal`. */
  sizes?: [state: number, size: number][];
  formula?: ThinningFormula;
}

export interface ThinningPlan {
  rule: ThinningRule;
  /** Only links with capacity are listed. */
  links: { link: string; channels: number }[];
  connections: ThinningConnection[];
  tunnels: ThinningTunnel[];
  states: ThinningState[];
  /** A state polytope that an affine rule serves, beside `states`. */
  levels?: StateLevel[];
  /** On installed capacity: the share carried in the normal state. Otherwise all is. */
  normalShare?: number;
}
