export interface Move {
  from: string;
  to: string;
  /** How much this one unit lowers the cost, after the moves before it. */
  saving: number;
}

export interface SparesDetails {
  /** In the order of the sheet. Costs are weighted by importance. */
  sites: { site: string; before: number; after: number; costBefore: number; costAfter: number }[];
  /** One unit each, best first. The first j are the best j moves, for every j. */
  moves: Move[];
  /** The moves that would come next if more could be shipped. */
  furtherMoves: Move[];
}
