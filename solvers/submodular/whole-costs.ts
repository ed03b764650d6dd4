/** Exact proofs need whole costs. */
export interface WholeCosts {
  /** What a cost is rounded to: a power of ten. */
  step: number;
  toSteps(cost: number): number;
  fromSteps(steps: number): number;
}

/** Keeps two decimals, or more where costs are small, but never more than nine figures of the dearest. */
export function wholeCosts(costs: readonly number[]): WholeCosts {
  const figures = Math.ceil(Math.log10(costs.reduce((most, cost) => Math.max(most, cost), 1e-9)));
  const scale = 10 ** Math.min(9 - figures, Math.max(2, 4 - figures));
  return {
    step: 1 / scale,
    toSteps: (cost) => Math.round(cost * scale),
    fromSteps: (steps) => steps / scale,
  };
}
