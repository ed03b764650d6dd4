/** By user. The methods narrow `floor` and `cap` as they go. */
export interface Tank {
  pull: Float64Array;
  floor: Float64Array;
  cap: Float64Array;
  /** The last filling's amounts, and whether each is at its floor, between, or at its cap. */
  amount: Float64Array;
  state: Uint8Array;
}

export const [AT_FLOOR, RISING, AT_CAP] = [0, 1, 2];

export function tankOf(users: readonly { pull: number; floor: number; cap: number }[], most: number): Tank {
  return {
    pull: Float64Array.from(users, ({ pull }) => pull),
    floor: Float64Array.from(users, ({ floor }) => floor),
    cap: Float64Array.from(users, ({ floor, cap }) => Math.max(floor, Math.min(cap, most))),
    amount: new Float64Array(users.length),
    state: new Uint8Array(users.length),
  };
}

export function sumOver(users: readonly number[], values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < users.length; at++) sum += values[users[at]];
  return sum;
}

export function ascending(users: readonly number[], key: (user: number) => number): number[] {
  return users.toSorted((one, other) => key(one) - key(other));
}

/**
 * The fairest split of one budget, in linear time: each amount is its pull times a common level, held between
 * its floor and cap. The two lists hold the same users, by rising floor / pull and cap / pull.
 */
export function fillWater(tank: Tank, byFloor: readonly number[], byCap: readonly number[], budget: number) {
  const { pull, floor, cap, amount, state } = tank;
  for (const user of byFloor) state[user] = AT_FLOOR;
  let [water, level, area] = [budget - sumOver(byFloor, floor), 0, 0];
  for (let opened = 0, filled = 0; filled < byCap.length && water > 0;) {
    const [low, high] = [byFloor[opened], byCap[filled]];
    const opens =
      opened < byFloor.length &&
      (state[high] === AT_FLOOR || floor[low] / pull[low] <= cap[high] / pull[high]);
    const next = opens ? floor[low] / pull[low] : cap[high] / pull[high];
    water -= area * (next - level);
    if (water < 0) break;
    level = next;
    state[opens ? low : high] = opens ? RISING : AT_CAP;
    if (opens) opened++;
    else filled++;
    area = opened === filled ? 0 : area + (opens ? pull[low] : -pull[high]);
  }
  // Summed afresh, since the running area has lost digits to subtraction.
  [water, area] = [budget, 0];
  for (const user of byFloor) {
    if (state[user] === RISING) area += pull[user];
    else water -= amount[user] = state[user] === AT_CAP ? cap[user] : floor[user];
  }
  for (const user of byFloor)
    if (state[user] === RISING)
      amount[user] = Math.max(floor[user], Math.min(cap[user], (pull[user] * water) / area));
}
