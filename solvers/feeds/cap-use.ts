import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { FeedData } from "./read";

export interface CapUse {
  name: string;
  most: number;
  used: number;
  /** The sources that it stops from supplying more once it is full. */
  members: number[];
}

/** Every cap, with what these supplies take of it. */
export function capUse(
  network: Network,
  { sources, groups, anyMost }: FeedData,
  supplies: readonly number[],
): CapUse[] {
  const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
  const own = sources.flatMap(({ site, most }, source) =>
    most < Infinity ? { name: siteLabel(network, site), most, members: [source] } : [],
  );
  const falling = supplies.toSorted((a, b) => b - a);
  return [
    ...[...own, ...groups].map((cap) => ({
      ...cap,
      used: sum(cap.members.map((source) => supplies[source])),
    })),
    ...(anyMost ?? []).slice(1).map((most, rank) => ({
      name: `Any ${rank + 1}`,
      most,
      used: sum(falling.slice(0, rank + 1)),
      members: [...supplies.keys()].filter((source) => supplies[source] >= falling[rank]),
    })),
  ];
}

export const isFull = ({ used, most }: CapUse) => used === most;
