/** The refined decomposition of Wan et al., §IV, for any limits that form a polymatroid. */
import type { User } from "./read";
import { ascending, fillWater, tankOf } from "./water-filling";

/** The groups that some amounts overdraw most: the smallest such group, and the largest. */
export interface Split {
  inner: number[];
  /** In the largest but not the smallest. */
  between: number[];
  outside: number[];
  /** What `inner`, and `outside` after the other two, can get. */
  innerLimit: number;
  outsideLimit: number;
}

export interface Limits {
  /** On all users together. */
  total: number;
  /** For `members`, who can get `limit` once `served` have all they can. Null if no group is overdrawn. */
  split(members: number[], served: number[], limit: number, amounts: Float64Array): Split | null;
}

export interface Shares {
  amounts: Float64Array;
  /** The groups that were settled together, innermost first. */
  blocks: number[][];
}

/** Null once `goesOn` says no. The floors must fit. */
export function decompose(
  users: readonly User[],
  limits: Limits,
  goesOn: (settled: number) => boolean,
): Shares | null {
  const tank = tankOf(users, limits.total);
  const { pull, floor, cap, amount } = tank;
  const blocks: number[][] = [];
  const served: number[] = [];
  // Inner groups come off first, so that `served` is just the set which the next problem contracts.
  const stack = [{ members: [...users.keys()], limit: limits.total }];
  for (let problem; (problem = stack.pop());) {
    if (!goesOn(served.length)) return null;
    const { members, limit } = problem;
    let split: Split | null = null;
    if (members.some((user) => floor[user] < cap[user])) {
      const byFloor = ascending(members, (user) => floor[user] / pull[user]);
      const byCap = ascending(members, (user) => cap[user] / pull[user]);
      fillWater(tank, byFloor, byCap, limit);
      if (members.length > 1) split = limits.split(members, served, limit, amount);
    }
    if (!split) {
      blocks.push(members);
      for (const user of members) {
        if (floor[user] === cap[user]) amount[user] = cap[user];
        served.push(user);
      }
      continue;
    }
    const { inner, between, outside } = split;
    for (const user of [...inner, ...between]) cap[user] = amount[user];
    for (const user of [...between, ...outside]) floor[user] = amount[user];
    stack.push(
      { members: outside, limit: split.outsideLimit },
      { members: between, limit: 0 },
      { members: inner, limit: split.innerLimit },
    );
  }
  return { amounts: amount, blocks };
}
