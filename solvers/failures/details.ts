export interface Losses {
  /** Between working sites. */
  lostGbps: number;
  switchedGbps: number;
  restoredGbps: number;
  endFailedGbps: number;
  /** Demands that lose at least one circuit. */
  demandsLosing: number;
}

export interface SweptFailure extends Losses {
  /** Links, a site or a risk group, as the sweep says. */
  failed: string[];
}

/** In channels that carry traffic in the busier direction. */
export interface WorstLoad {
  link: string;
  /** Those that the maintenance set leaves. */
  channels: number;
  /** With the maintenance set alone. */
  normal: number;
  worst: number;
  /** A failure that causes the worst load; empty if none raises it. */
  failed: string[];
}

export interface FailuresDetails {
  /** Every failure swept, worst first. Each includes what the maintenance set loses. */
  failures: SweptFailure[];
  /** How many a complete sweep has. */
  failuresPossible: number;
  worstLoads: WorstLoad[];
  /** With the maintenance set alone. */
  maintenance: Losses;
  planNote: string;
}
