/** What a region leaves unserved with at most so many pairs, in Gb/s. */
export interface Evaluation {
  pairs: number;
  unserved: number;
  bound: number;
  /** Taken from the sheet of kept runs. */
  isKept: boolean;
}

export interface Design {
  /** Channels with a pair on that one link, which any demand may share. */
  shared: { link: string; pairs: number }[];
  /** A demand's traffic on a route: through the shared channels, or on `expressPairs` of its own from end to end. */
  flows: { demand: string; links: string[]; gbps: number; expressPairs: number }[];
}

export interface RegionResult {
  name: string;
  pairs: number;
  unserved: number;
  /** Null where `unserved` rests on a kept run, or on none. */
  design: Design | null;
  evaluations: Evaluation[];
}

export interface BudgetDetails {
  budget: number;
  /** In the order of the sheet. */
  regions: RegionResult[];
  /** Made by this run. */
  designRuns: number;
  wasCutShort: boolean;
  /** The proven bounds and the best split's cost, as the search went. */
  progress: { runs: number; lower: number; upper: number }[];
}
