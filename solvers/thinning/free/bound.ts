/** A lower bound from duals that still leave paths of negative price, by making those duals feasible. */

export interface ConnectionDuals {
  volume: number;
  /** The dual of its nominal demand. */
  base: number;
  /** Its share of the dual objective from all other states. */
  stateValue: number;
  /** No path has a lower price. */
  floor: number;
  /** Its shortest allowed path, by the nominal duals and by link cost. */
  nominalDistance: number;
  costDistance: number;
}

/** Duals are only this exact. Without it, rounding would void the rewards of a connection whose distance is 0. */
const DUAL_TOLERANCE = 1e-7;
const SURCHARGES = [0, ...Array.from({ length: 24 }, (_, step) => 2 ** (3 - step))];

/**
 * Three repairs are combined. A surcharge θ × cost on every nominal length raises all prices and divides the bound
 * by 1 + θ. A connection's `base` absorbs what is left. Where it cannot, all that connection's rewards shrink.
 */
export function dualBound(connections: readonly ConnectionDuals[]): number {
  const boundWith = (surcharge: number) =>
    connections.reduce((sum, { volume, base, stateValue, floor, nominalDistance, costDistance }) => {
      const distance = nominalDistance + surcharge * costDistance;
      const newBase = base + floor + surcharge * costDistance;
      const value =
        newBase >= -DUAL_TOLERANCE
          ? newBase * volume + stateValue
          : (stateValue * distance) / (distance - newBase);
      return sum + Math.max(value, distance * volume);
    }, 0) /
    (1 + surcharge);
  return Math.max(...SURCHARGES.map(boundWith));
}
