/** Limits that are a concave function of a group's total size: the worst group is a prefix by amount / size. */
import type { Enclose } from "./bottlenecks";
import type { Limits, Shares } from "./decomposition";
import type { PoolData } from "./read";
import { ascending, sumOver } from "./water-filling";

const ROUNDING = 1e-13;
const TIGHT = 1e-10;

/** The most that `amounts` overdraw any prefix of `list`, and the lengths of the first and last that they do. */
export function worstPrefix({ sizes, gain }: PoolData, list: number[], base: number, amounts: Float64Array) {
  let [size, taken, excess, first, last] = [0, 0, 0, 0, 0];
  for (let at = 0; at < list.length; at++) {
    size += sizes[list[at]];
    taken += amounts[list[at]];
    const over = taken - gain(base, size);
    if (over > excess) [excess, first] = [over, at + 1];
    if (over === excess) last = at + 1;
  }
  return { excess, first, last, fits: excess <= ROUNDING * taken };
}

export function poolLimits(pool: PoolData): Limits {
  const { sizes, gain } = pool;
  return {
    total: gain(0, sumOver([...sizes.keys()], sizes)),
    split(members, served, _limit, amounts) {
      const list = ascending(members, (user) => -amounts[user] / sizes[user]);
      const base = sumOver(served, sizes);
      const { fits, first, last } = worstPrefix(pool, list, base, amounts);
      if (fits || last === list.length) return null;
      const [inner, outside] = [list.slice(0, first), list.slice(last)];
      return {
        inner,
        between: list.slice(first, last),
        outside,
        innerLimit: gain(base, sumOver(inner, sizes)),
        outsideLimit: gain(base + sumOver(list.slice(0, last), sizes), sumOver(outside, sizes)),
      };
    },
  };
}

export function overdrawnInPool(pool: PoolData) {
  const floors = Float64Array.from(pool.users, ({ floor }) => floor);
  const list = ascending([...floors.keys()], (user) => -floors[user] / pool.sizes[user]);
  const { fits, first } = worstPrefix(pool, list, 0, floors);
  const users = list.slice(0, first);
  return fits ? null : { users, sites: [], limit: pool.gain(0, sumOver(users, pool.sizes)) };
}

/** The groups at their limit form a chain, so each bottleneck extends the last along one list. */
export function poolEnclosure({ sizes, gain }: PoolData, { amounts, blocks }: Shares): Enclose {
  const list = blocks.flatMap((block) => ascending(block, (user) => -amounts[user] / sizes[user]));
  let [end, size, taken] = [0, 0, 0];
  return (wanting) => {
    const [start, missing] = [end, new Set(wanting)];
    while (end < list.length && (missing.size > 0 || taken < (1 - TIGHT) * gain(0, size))) {
      const user = list[end++];
      missing.delete(user);
      size += sizes[user];
      taken += amounts[user];
    }
    return { users: list.slice(start, end), sites: [], limit: gain(0, size) };
  };
}
