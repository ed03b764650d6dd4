/** The answer about installed capacity, as scripts see it. All of it holds for the chosen disjoint paths only. */
export interface InstalledDetails {
  goal: "growth" | "expected-cost";
  dedicated: boolean;
  /** On the expected cost of the grown traffic. */
  budget: number | null;
  /** What `flows` can be multiplied by, within the installed channels and the budget. */
  factor: number;
  /** Null if none was proven. */
  factorBound: number | null;
  fits: "yes" | "no" | "undecided";
  /** Of `flows`. */
  expectedCost: number;
  expectedCostBound: number | null;
  /** Today's traffic, split freely. Flow on `links` moves to `backup` when they break. */
  flows: { demand: string; channels: number; links: string[]; backup: string[] | null }[];
}
