/**
 * The lifted node-flowing polytopes (25)–(30), side by side. Port p has the elements 2p (its plus) and 2p + 1 (its
 * minus). A junction has a port per branch, and says that what comes from one branch leaves by the others.
 */
import type { FeasibilityOracle } from "../../../submodular/feasibility";
import { INTEGERS } from "../../../submodular/numbers";
import { applyExchange, maxBaseFrom, type NodeSet } from "../../../submodular/oracle";

export interface Junction {
  /** Its elements are `first` up to, but not including, `end`. There are at least three ports. */
  first: number;
  end: number;
  capacity: number;
  /** It has a price, so it must be full. */
  isTight: boolean;
}

const NONE: NodeSet = [];

/** The least slack among the inequalities that raising `up` and lowering `down` tightens. */
function exchangeCapacity(junction: Junction, x: readonly number[], up: number, down: number): number {
  const { first, end, capacity, isTight } = junction;
  let total = 0;
  for (let plus = first; plus < end; plus += 2) total += x[plus];
  const turnSlack = (element: number) => total - x[element & ~1] + x[element | 1];
  const [isUpMinus, isDownMinus] = [up & 1, down & 1];
  let least = Math.min(isUpMinus ? 0 - x[up] : capacity - x[up], isDownMinus ? capacity + x[down] : x[down]);
  if (isUpMinus === isDownMinus) return Math.min(least, turnSlack(isUpMinus ? down : up));
  if (isDownMinus) return Math.min(least, 2 * capacity - total, up + 1 === down ? turnSlack(up) : Infinity);
  if (isTight) return 0;
  for (let plus = first; plus < end; plus += 2)
    if (plus + 1 !== up && plus !== down) least = Math.min(least, turnSlack(plus));
  return least;
}

/** A base as near to `wanted` as exchanges reach, so that a warm start leaves little to repair. */
export function baseNear(junctions: readonly Junction[], wanted: readonly number[]): number[] {
  const base = wanted.map(() => 0);
  for (const junction of junctions) {
    const { first, end, capacity, isTight } = junction;
    if (isTight) for (let at = first; at < first + 4; at++) base[at] = at & 1 ? 0 - capacity : capacity;
    for (let up = first; up < end; up++)
      for (let down = first; down < end && base[up] < wanted[up]; down++) {
        if (base[down] <= wanted[down]) continue;
        const gap = Math.min(wanted[up] - base[up], base[down] - wanted[down]);
        applyExchange(INTEGERS, base, up, down, Math.min(gap, exchangeCapacity(junction, base, up, down)));
      }
  }
  return base;
}

/** Elements of no junction are fixed at 0. */
export function junctionOracle(size: number, junctions: readonly Junction[]): FeasibilityOracle<number> {
  const junctionOf = new Array<Junction | undefined>(size).fill(undefined);
  for (const junction of junctions) junctionOf.fill(junction, junction.first, junction.end);
  function capacity(x: readonly number[], up: number, down: number): number {
    const junction = junctionOf[up];
    return junction && junction === junctionOf[down] ? exchangeCapacity(junction, x, up, down) : 0;
  }
  return {
    size,
    numbers: INTEGERS,
    capacity,
    dep(x, up) {
      const junction = junctionOf[up];
      if (!junction) return NONE;
      const lowerable: number[] = [];
      for (let down = junction.first; down < junction.end; down++)
        if (down !== up && exchangeCapacity(junction, x, up, down) > 0) lowerable.push(down);
      return lowerable;
    },
    maxBase: (prices) =>
      maxBaseFrom({ numbers: INTEGERS, capacity }, baseNear(junctions, new Array(size).fill(0)), prices),
  };
}
