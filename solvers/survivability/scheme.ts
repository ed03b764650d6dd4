/**
 * The seam between the protection study and its schemes. A scheme gets a numbered problem in which every
 * connection stays connected in every failure, and returns flows and cycles. The frame works out the channels
 * per link, the cost and the status, and the checker replays the result.
 *
 * A family's folder has `description.ts` (its methods and options, listed in `./description.ts`) and `index.ts`,
 * which exports a `Scheme` named `scheme` (listed in `./schemes.ts`). `testing/run.ts` runs one through the checker.
 */
import type { RecoveryKind } from "../../model/capacity-plan";
import type { Link, Network } from "../../model/network";
import type { SolveControl } from "../../model/study";
import type { Figure, Table } from "../../model/view";
import type { Graph, Path } from "../graph/graph";
import type { ProtectionOptions } from "./description";

/** All demands between two sites. Amounts are in channels, and whole unless the design is fractional. */
export interface Connection {
  source: number;
  target: number;
  /** `duplex` plus the larger of `forward` and `backward`: what it needs where capacity is undirected. */
  volume: number;
  duplex: number;
  forward: number;
  backward: number;
  /** Its cheapest route; ties go to fewest hops. The working route where routing is fixed. */
  route: Path;
  /** Failures that take down one of its own sites. */
  exempt: ReadonlySet<number>;
  demands: readonly string[];
}

export interface Failure {
  /** With those of its failed sites. */
  links: readonly number[];
  /** Set where one site alone fails. */
  site?: number;
}

export interface Problem {
  network: Network;
  /** Of the built two-way links, which are numbered as in `links`. */
  graph: Graph;
  links: readonly Link[];
  /** By link, per channel. */
  cost: Float64Array;
  /** By link: the installed channels, less those of demands that cannot be protected. */
  installed: Float64Array;
  /** `installed`, or `Infinity` throughout where links are dimensioned freely. */
  capacity: Float64Array;
  /** Failure `l` is link `l` alone; sites and risk groups follow. Cycle schemes get the links only. */
  failures: readonly Failure[];
  connections: readonly Connection[];
}

export interface Flow {
  connection: number;
  /** From the connection's source to its target, even where `direction` is backward. */
  path: Path;
  channels: number;
  /** Without `failures`, a backup serves in all. */
  backups?: { path: Path; failures?: readonly number[] }[];
  /** Under `directed-cycle` only; without it the flow loads both directions. */
  direction?: "forward" | "backward";
}

export interface Cycle {
  /** In order of travel. */
  arcs: Path;
  copies: number;
  protects?: { connection: number; channels: number }[];
}

export interface Design {
  rule: RecoveryKind;
  stubRelease?: boolean;
  /** Under `diversity`, all flows; the frame marks the dearest as the surplus. */
  flows: Flow[];
  cycles?: Cycle[];
  /** Under `rerouting`, by failure: the flows of the connections that move. */
  reroutings?: Flow[][];
  /** Links get their channels in multiples of this. */
  moduleSize?: number;
  /** Connections that this scheme cannot protect. They still need flows. */
  unprotected?: readonly number[];
}

export interface SchemeResult {
  /** Null only if nothing was found within the installed channels. One that exceeds them shows what is short. */
  design: Design | null;
  /** On the total cost, for every design of this scheme and routing. Null if none is proven. */
  bound: number | null;
  /** It is proven that no such design fits the installed channels. */
  infeasible?: boolean;
  /** Replaces the frame's opening sentence, for a question other than the cheapest design. */
  sentence?: string;
  figures?: Figure[];
  notes?: string[];
  tables?: Table[];
  /** Further result fields, as plain JSON. */
  details?: Record<string, unknown>;
}

export interface SchemeTask {
  problem: Problem;
  /** `scheme` is settled, and `routing` is `fixed` or `joint`. */
  options: ProtectionOptions;
  /** `auto`, or one of the scheme's own. */
  method: string;
  seed: number;
}

/** Progress is reported in total cost of the problem's connections. Stop returns the best valid design. */
export type Scheme = (task: SchemeTask, control: SolveControl) => Promise<SchemeResult>;
