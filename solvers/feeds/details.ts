export interface FeedsDetails {
  /** One for each data centre, in the order of their table. */
  supplies: { site: string; channels: number }[];
  /** The links in use. Negative from `b` to `a`. */
  loads: { link: string; channels: number }[];
  /** With an optimal result. In whole cost units, by site and by data centre. */
  prices: { sites: number[]; sources: number[] } | null;
  /** With an infeasible result: these sites need `shortfall` channels more than can reach them. */
  bottleneck: { sites: string[]; shortfall: number } | null;
  /** What the method did. */
  work: { searches: number; phases: number; blocks: number; restrictions: number };
}
