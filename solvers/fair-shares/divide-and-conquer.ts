/** DC-Main of Wan et al., §V. Five sorted lists pass from each problem to its children, so a step takes linear time. */
import type { Shares } from "./decomposition";
import { worstPrefix } from "./pool";
import type { PoolData } from "./read";
import { ascending, AT_CAP, AT_FLOOR, fillWater, RISING, sumOver, type Tank, tankOf } from "./water-filling";

/** Lists per size fall, and lists per pull rise. */
interface Problem {
  floorPerSize: number[];
  capPerSize: number[];
  pullPerSize: number[];
  floorPerPull: number[];
  capPerPull: number[];
  /** The total size of the users contracted. */
  base: number;
}

const [BETWEEN, INNER, OUTSIDE] = [0, 1, 2];

/** Null once `goesOn` says no. The floors must fit. */
export function divideAndConquer(pool: PoolData, goesOn: (settled: number) => boolean): Shares | null {
  const tank = strengthenedTank(pool);
  const { pull, floor, cap } = tank;
  const all = [...pool.users.keys()];
  const perSize = (values: Float64Array) => ascending(all, (user) => -values[user] / pool.sizes[user]);
  const perPull = (values: Float64Array) => ascending(all, (user) => values[user] / pull[user]);
  const stack: (Problem | number[])[] = [
    {
      floorPerSize: perSize(floor),
      capPerSize: perSize(cap),
      pullPerSize: perSize(pull),
      floorPerPull: perPull(floor),
      capPerPull: perPull(cap),
      base: 0,
    },
  ];
  const [blocks, side] = [[] as number[][], new Uint8Array(all.length)];
  for (let problem, settled = 0; (problem = stack.pop());) {
    if (Array.isArray(problem)) {
      blocks.push(problem);
      settled += problem.length;
    } else if (!goesOn(settled)) return null;
    else if (solvedDirectly(pool, tank, problem)) stack.push(problem.capPerSize);
    else stack.push(...divide(pool, tank, problem, side).reverse());
  }
  return { amounts: cap, blocks };
}

/** Theorem 5.1: nobody gets more than alone, nor less than what it adds to all the others. */
function strengthenedTank({ users, sizes, gain }: PoolData): Tank {
  const tank = tankOf(users, Infinity);
  const after = new Float64Array(users.length + 1);
  for (let user = users.length - 1; user >= 0; user--) after[user] = after[user + 1] + sizes[user];
  let before = 0;
  users.forEach(({ floor, cap }, user) => {
    tank.cap[user] = Math.max(floor, Math.min(cap, gain(0, sizes[user])));
    tank.floor[user] = Math.max(floor, Math.min(tank.cap[user], gain(before + after[user + 1], sizes[user])));
    before += sizes[user];
  });
  return tank;
}

/** If so, the caps hold the answer. */
function solvedDirectly(pool: PoolData, { floor, cap }: Tank, { capPerSize, base }: Problem): boolean {
  const free = capPerSize.filter((user) => floor[user] < cap[user]);
  if (free.length === 0) return true;
  const { fits, excess } = worstPrefix(pool, capPerSize, base, cap);
  if (!fits && free.length === 1) cap[free[0]] = Math.max(floor[free[0]], cap[free[0]] - excess);
  return fits || free.length === 1;
}

/** The children and the settled block, innermost first. */
function divide(pool: PoolData, tank: Tank, problem: Problem, side: Uint8Array): (Problem | number[])[] {
  const { floor, cap, amount, state } = tank;
  const { floorPerSize, capPerSize, pullPerSize, floorPerPull, capPerPull, base } = problem;
  fillWater(tank, floorPerPull, capPerPull, pool.gain(base, sumOver(capPerSize, pool.sizes)));
  const being = (wanted: number, list: number[]) => list.filter((user) => state[user] === wanted);
  const merge = (one: number[], other: number[]) => mergeFalling(one, other, amount, pool.sizes);
  const amountPerSize = merge(
    merge(being(AT_FLOOR, floorPerSize), being(AT_CAP, capPerSize)),
    being(RISING, pullPerSize),
  );
  const { fits, first, last } = worstPrefix(pool, amountPerSize, base, amount);
  if (fits || last === amountPerSize.length) {
    for (const user of amountPerSize) cap[user] = amount[user];
    return [amountPerSize];
  }
  const amountPerPull = being(AT_CAP, capPerPull).concat(
    floorPerPull.filter((user) => state[user] !== AT_CAP),
  );
  amountPerSize.forEach((user, at) => {
    side[user] = at < first ? INNER : at < last ? BETWEEN : OUTSIDE;
    (at < last ? cap : floor)[user] = amount[user];
  });
  const inner = (list: number[]) => list.filter((user) => side[user] === INNER);
  const outside = (list: number[]) => list.filter((user) => side[user] === OUTSIDE);
  return [
    {
      floorPerSize: inner(floorPerSize),
      capPerSize: amountPerSize.slice(0, first),
      pullPerSize: inner(pullPerSize),
      floorPerPull: inner(floorPerPull),
      capPerPull: inner(amountPerPull),
      base,
    },
    amountPerSize.slice(first, last),
    {
      floorPerSize: amountPerSize.slice(last),
      capPerSize: outside(capPerSize),
      pullPerSize: outside(pullPerSize),
      floorPerPull: outside(amountPerPull),
      capPerPull: outside(capPerPull),
      base: base + sumOver(amountPerSize.slice(0, last), pool.sizes),
    },
  ];
}

function mergeFalling(one: number[], other: number[], amount: Float64Array, sizes: number[]): number[] {
  const merged: number[] = [];
  let [i, j] = [0, 0];
  while (i < one.length && j < other.length)
    merged.push(amount[one[i]] / sizes[one[i]] >= amount[other[j]] / sizes[other[j]] ? one[i++] : other[j++]);
  return merged.concat(one.slice(i), other.slice(j));
}
