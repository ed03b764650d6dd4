import type { Bottleneck } from "./details";
import type { User } from "./read";
import { ascending } from "./water-filling";

/** Grows the group so far into the smallest one at its limit that holds these users too. */
export type Enclose = (wanting: number[]) => Bottleneck;

const SAME = 1e-11;

/** One bottleneck for each level, amount / pull, at which users who would take more are held. */
export function nestedBottlenecks(users: readonly User[], amounts: Float64Array, enclose: Enclose) {
  const level = (user: number) => amounts[user] / users[user].pull;
  const wanting = ascending(
    [...users.keys()].filter((user) => amounts[user] < (1 - SAME) * users[user].cap),
    level,
  );
  const enclosed = new Set<number>();
  const bottlenecks: Bottleneck[] = [];
  for (let start = 0, end = 0; start < wanting.length; start = end) {
    while (end < wanting.length && level(wanting[end]) <= (1 + SAME) * level(wanting[start])) end++;
    const fresh = wanting.slice(start, end).filter((user) => !enclosed.has(user));
    if (fresh.length === 0) continue;
    const bottleneck = enclose(fresh);
    for (const user of bottleneck.users) enclosed.add(user);
    bottlenecks.push(bottleneck);
  }
  return bottlenecks;
}
