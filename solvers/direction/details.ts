export interface DirectionDetails {
  /** The links to reverse or to make two-way. */
  changed: string[];
  /** Sites that no change can part, by id. The cuts are made of whole parts. */
  parts: string[][];
  /** The proof: sets of parts that need ways out, each with its weight in cost. */
  cuts: { parts: number[]; weight: number }[];
  /** Where no plan exists: sites with too few links to the rest. */
  bottleneck: string[];
}
