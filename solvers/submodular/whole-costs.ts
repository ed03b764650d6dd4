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

export const isWholeAt = (scale: number, amount: number) =>
  Math.abs(amount * scale - Math.round(amount * scale)) <= 1e-14 * amount * scale;

/** The least power of ten that makes every amount whole, or else the last that `isAllowed`. */
export function decimalScale(amounts: readonly number[], isAllowed: (scale: number) => boolean): number {
  let scale = 1;
  while (!amounts.every((amount) => isWholeAt(scale, amount)) && isAllowed(10 * scale)) scale *= 10;
  return scale;
}
