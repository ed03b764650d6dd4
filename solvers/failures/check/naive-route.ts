/** Restoration's choice of route, for the check: a search from scratch over ids and sets of channels. */
import type { Demand, Link } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import { MinHeap } from "../../graph/heap";

/** One direction of a link. */
export interface Fibre {
  link: Link;
  from: string;
  to: string;
  /** A bit per channel. */
  free: bigint;
  carrying: number;
  opposite?: Fibre;
}

interface Arrival {
  site: string;
  delay: number;
  channels: bigint;
}

/** The tie rule of the manual: whole picoseconds, and one more for each hop. */
export const delayOf = ({ link }: Fibre) => Math.min(1e12, Math.round(latencyMsOf(link) * 1e9)) + 1;

export const latencyLimitOf = ({ maxLatencyMs }: Demand) => (maxLatencyMs ?? Infinity) * 1e9 + 1000;

export class NaiveRouter {
  /** Fibres looked at so far. */
  work = 0;
  private readonly leaving: Map<string, Fibre[]>;
  private readonly entering: Map<string, Fibre[]>;

  /** The fibres are in the order of the network's links. */
  constructor(fibres: readonly Fibre[]) {
    this.leaving = bySite(fibres, "from");
    this.entering = bySite(fibres, "to");
  }

  quickest(demand: Demand): { fibres: Fibre[]; channel: number } | null {
    const least = this.leastDelaysTo(demand.b);
    const { channels } = this.spread(demand, -1n, least);
    if (channels === 0n) return null;
    const bit = channels & -channels;
    const { delays } = this.spread(demand, bit, least);
    const fibres: Fibre[] = [];
    for (let site = demand.b; site !== demand.a; site = fibres[0].from) {
      const isLastHop = (fibre: Fibre) =>
        (freeFor(demand, fibre) & bit) !== 0n &&
        (delays.get(fibre.from) ?? Infinity) + delayOf(fibre) === delays.get(site);
      fibres.unshift(this.entering.get(site)!.find(isLastHop)!);
    }
    return { fibres, channel: bit.toString(2).length - 1 };
  }

  /** Over fibres that are not full. */
  private leastDelaysTo(end: string): Map<string, number> {
    const least = new Map([[end, 0]]);
    const queue = new Set([end]);
    for (const site of queue) {
      queue.delete(site);
      for (const fibre of this.entering.get(site) ?? []) {
        this.work++;
        const delay = least.get(site)! + delayOf(fibre);
        if (fibre.free === 0n || delay >= (least.get(fibre.from) ?? Infinity)) continue;
        least.set(fibre.from, delay);
        queue.add(fibre.from);
      }
    }
    return least;
  }

  /** Which of `offered` reach the far end first, and when light first reaches the sites on the way. */
  private spread(demand: Demand, offered: bigint, least: Map<string, number>) {
    const seen = new Map<string, bigint>();
    const delays = new Map<string, number>();
    const arrivals: Arrival[] = [{ site: demand.a, delay: 0, channels: offered }];
    const queue = new MinHeap();
    queue.push(0, 0);
    let limit = latencyLimitOf(demand);
    while (queue.size > 0 && queue.minKey <= limit) {
      const { site, delay, channels } = arrivals[queue.pop()];
      const fresh = channels & ~(seen.get(site) ?? 0n);
      if (fresh === 0n) continue;
      seen.set(site, fresh | (seen.get(site) ?? 0n));
      if (!delays.has(site)) delays.set(site, delay);
      if (site === demand.b) limit = delay;
      for (const fibre of this.leaving.get(site) ?? []) {
        this.work += 4;
        const arrival = {
          site: fibre.to,
          delay: delay + delayOf(fibre),
          channels: fresh & freeFor(demand, fibre),
        };
        if (arrival.channels !== 0n && least.has(fibre.to))
          queue.push(arrival.delay + least.get(fibre.to)!, arrivals.push(arrival) - 1);
      }
    }
    return { channels: seen.get(demand.b) ?? 0n, delays };
  }
}

function bySite(fibres: readonly Fibre[], end: "from" | "to"): Map<string, Fibre[]> {
  const groups = new Map<string, Fibre[]>(fibres.map((fibre) => [fibre[end], []]));
  for (const fibre of fibres) groups.get(fibre[end])!.push(fibre);
  return groups;
}

export function freeFor(
  { oneWay, avoidLinks, avoidSites }: Demand,
  { link, from, to, free, opposite }: Fibre,
): bigint {
  if (avoidLinks?.includes(link.id) || avoidSites?.includes(from) || avoidSites?.includes(to)) return 0n;
  return oneWay ? free : free & (opposite?.free ?? 0n);
}
