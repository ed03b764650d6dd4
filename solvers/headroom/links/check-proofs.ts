/** The two proofs: cuts bound the traffic, and tolls bound earnings less cost. */
import { MinHeap } from "../../graph/heap";
import type { IsolatingCut, Limit, Tolls } from "./details";

type LimitedLink = { id: string; a: string; b: string; spare: number; units: number };

export interface Limits {
  links: LimitedLink[];
  groups: { site: string; ports: number }[][];
}

export const keyOf = ({ kind, id }: Limit) => `${kind} ${id}`;

/** By key. */
function capacitiesOf({ links, groups }: Limits): Map<string, number> {
  return new Map([
    ...links.map(({ id, spare }) => [keyOf({ kind: "link", id }), spare] as const),
    ...groups.flat().map(({ site, ports }) => [keyOf({ kind: "ports", id: site }), ports] as const),
  ]);
}

/** Gives the length of the shortest route from a group to any other. What has no capacity is closed. */
function router({ links, groups }: Limits) {
  const sites = [
    ...new Set([...groups.flat().map(({ site }) => site), ...links.flatMap(({ a, b }) => [a, b])]),
  ];
  const indexOf = new Map(sites.map((site, index) => [site, index]));
  const steps = sites.map((): { to: number; key: string; units: number }[] => []);
  for (const { id, a, b, units } of links.filter(({ spare }) => spare > 0)) {
    const key = keyOf({ kind: "link", id });
    steps[indexOf.get(a)!].push({ to: indexOf.get(b)!, key, units });
    steps[indexOf.get(b)!].push({ to: indexOf.get(a)!, key, units });
  }
  return (group: number, lengthOf: (key: string, units: number) => number): number => {
    const entries = (members: Limits["groups"][number]) =>
      members
        .filter(({ ports }) => ports > 0)
        .map(({ site }) => ({
          at: indexOf.get(site)!,
          length: lengthOf(keyOf({ kind: "ports", id: site }), 0),
        }));
    const [distance, heap] = [sites.map(() => Infinity), new MinHeap()];
    const arrive = (at: number, length: number) =>
      length < distance[at] && heap.push((distance[at] = length), at);
    for (const { at, length } of entries(groups[group])) arrive(at, length);
    while (heap.size > 0) {
      const [reached, at] = [heap.minKey, heap.pop()];
      if (reached === distance[at])
        for (const { to, key, units } of steps[at]) arrive(to, reached + lengthOf(key, units));
    }
    const exits = entries(groups.filter((_, other) => other !== group).flat());
    return Math.min(...exits.map(({ at, length }) => distance[at] + length));
  };
}

/** Every channel crosses the cuts of the two groups that it joins. */
export function cutProblems(limits: Limits, cuts: readonly IsolatingCut[]): string[] {
  if (cuts.length !== limits.groups.length) return ["There is not one cut for each group."];
  const [capacities, shortest] = [capacitiesOf(limits), router(limits)];
  return cuts.flatMap((cut, group) => {
    const keys = new Set(cut.limits.map(keyOf));
    const channels = [...keys].reduce((sum, key) => sum + (capacities.get(key) ?? NaN), 0);
    if (channels !== cut.channels) return `Cut ${group + 1} has ${channels} channels, not ${cut.channels}.`;
    const isOpen = shortest(group, (key) => (keys.has(key) ? Infinity : 0)) < Infinity;
    return isOpen ? `A route avoids cut ${group + 1}.` : [];
  });
}

/**
 * If no route costs less than the price once tolls are added, earnings less cost cannot pass the tolls on all the
 * capacity. Some best answer is in half channels (Karzanov), so a gap below half a cost unit proves this one best.
 */
export function tollProblems(limits: Limits, tolls: Tolls, channels: number, twiceUnits: bigint): string[] {
  const { price, divisor } = tolls;
  const [capacities, shortest] = [capacitiesOf(limits), router(limits)];
  const tollOf = new Map(tolls.limits.map((limit) => [keyOf(limit), limit.toll]));
  const numbers = [price, divisor - 1, price * divisor, ...tollOf.values()];
  if (!numbers.every((number) => Number.isSafeInteger(number) && number >= 0))
    return ["The tolls are not whole numbers from zero up."];
  let bound = 0n;
  for (const [key, toll] of tollOf) {
    const capacity = capacities.get(key) ?? Infinity;
    if (capacity === Infinity) return [`There is a toll on ${key}, which is no limit.`];
    bound += BigInt(capacity) * BigInt(toll);
  }
  const lengthOf = (key: string, units: number) => units * divisor + (tollOf.get(key) ?? 0);
  if (limits.groups.some((_, group) => shortest(group, lengthOf) < price * divisor))
    return ["A route costs less than it earns, even with the tolls."];
  const twiceProfit = BigInt(price) * BigInt(2 * channels) - twiceUnits;
  return 2n * bound < BigInt(divisor) * (twiceProfit + 1n)
    ? []
    : ["The tolls leave room for a better answer."];
}
