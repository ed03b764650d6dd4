/**
 * A plan of channels per link rather than of lightpaths: it assumes wavelength conversion. It holds enough to
 * replay every failure that it covers. Amounts are in channels, and a link offers them in both directions.
 */
import type { Outage } from "./scenario";

/** The demands between two sites, carried together. Opposite one-way demands share channels. */
export interface Connection {
  a: string;
  b: string;
  demands: string[];
  channels: number;
  /** Why it has a working route only. */
  unprotected?: UnprotectedReason;
}

export const UNPROTECTED_REASONS = {
  "not-asked": "It asks for no protection",
  "cut-off": "One failure parts its two sites",
  scheme: "This scheme found no backup that serves it in every failure",
} as const;

export type UnprotectedReason = keyof typeof UNPROTECTED_REASONS;

export interface Backup {
  /** From the connection's `a` to its `b`. */
  links: string[];
  /** Indices into the plan's `failures`. Without them it serves in every failure. */
  failures?: number[];
}

export interface Flow {
  /** An index into the plan's `connections`. */
  connection: number;
  /** From the connection's `a` to its `b`, whichever way the flow runs. */
  links: string[];
  channels: number;
  backups?: Backup[];
  /** Routed beyond the connection's channels, so that enough is left after a failure. */
  surplus?: boolean;
  /** Under directed cycles only: it runs from `a` to `b`, or back, rather than both ways. */
  direction?: "forward" | "backward";
}

export interface Cycle {
  /** The site that its first link leaves. */
  start: string;
  links: string[];
  copies: number;
  /** Of a FIPP cycle: the channels of each connection that one copy protects. */
  protects?: { connection: number; channels: number }[];
}

/**
 * What happens to broken flow.
 * - `dedicated`: its backup is always lit. `backup`: it moves to its backup, on shared spare channels.
 * - `diversity`: nothing moves; surplus flows make up for it. `rerouting`: any flow may move.
 * - `ring`, `p-cycle`: it loops round the failed link on a cycle; a p-cycle also serves links across it.
 * - `fipp-cycle`: it takes a cycle from end to end. `directed-cycle`: it loops on a cycle that runs against it.
 */
export type RecoveryKind =
  | "none"
  | "dedicated"
  | "backup"
  | "diversity"
  | "rerouting"
  | "ring"
  | "p-cycle"
  | "fipp-cycle"
  | "directed-cycle";

export interface CapacityPlan {
  rule: RecoveryKind;
  /** Backups may use the surviving channels of broken working routes. */
  stubRelease: boolean;
  /** Only links with channels are listed. */
  links: { link: string; working: number; spare: number }[];
  connections: Connection[];
  flows: Flow[];
  cycles: Cycle[];
  /** Under `rerouting`, by failure: the flows of the connections that move. The others stay. */
  reroutings?: Flow[][];
  /** Each is survived by every protected connection, except those with an end in it. */
  failures: Partial<Outage>[];
}
