import type { Status } from "../../model/study";
import type { SchemeId } from "./description";
import type { SchemeResult } from "./scheme";

export interface Compared {
  scheme: SchemeId;
  /** Why there is no design, where there is none. */
  problem?: string;
  status?: Status;
  cost?: number;
  bound?: number | null;
  workingCost?: number;
  spareCost?: number;
  unprotectedDemands?: number;
  longestBackupLinks?: number;
  longestBackupKm?: number;
  /** The mean share of the traffic that is lost when two links are cut at once. */
  doubleCutLossPercent?: number;
}

export interface ProtectionDetails {
  /** The run ended before it had any design. */
  outOfTime?: boolean;
  scheme: SchemeId;
  routing: string;
  workingCost: number | null;
  spareCost: number | null;
  /** Links that need more channels than are installed. */
  additions: { link: string; installed: number; needed: number }[];
  comparison?: Compared[];
  /** What the scheme adds to the view. */
  remarks: Pick<SchemeResult, "sentence" | "figures" | "notes" | "tables">;
  [schemeField: string]: unknown;
}
