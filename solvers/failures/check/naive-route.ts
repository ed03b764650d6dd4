/** Restoration's choice of route, for the check: a search from scratch over sets of channels. */
import type { Demand, Link } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import { MinHeap } from "../../graph/heap";

/** From so many on, a search on all channels costs more than finding out first which lead anywhere. */
const SITES_FOR_FLOODING = 500;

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

interface Site {
  leaving: Step[];
  entering: Step[];
  // For the circuit being routed: those of 32 channels that lead on to its far end, and no more than the delay to there.
  onward: number;
  least: number;
  // The channels whose light has got here, and when the first did.
  seen: bigint;
  delay: number;
  isQueued: boolean;
}

interface Step {
  fibre: Fibre;
  from: Site;
  to: Site;
  delay: number;
  /** Those of the 32 channels that are free, once asked for. */
  word?: number;
}

interface Arrival {
  site: Site;
  delay: number;
  channels: bigint;
}

/** The tie rule of the manual: whole picoseconds, and one more for each hop. */
export const delayOf = ({ link }: Fibre) => Math.min(1e12, Math.round(latencyMsOf(link) * 1e9)) + 1;

export const latencyLimitOf = ({ maxLatencyMs }: Demand) => (maxLatencyMs ?? Infinity) * 1e9 + 1000;

export class NaiveRouter {
  /** Fibres looked at so far. */
  work = 0;
  private readonly sites = new Map<string, Site>();

  /** The fibres are in the order of the network's links. */
  constructor(fibres: readonly Fibre[]) {
    for (const fibre of fibres) {
      const step = {
        fibre,
        from: this.site(fibre.from),
        to: this.site(fibre.to),
        delay: delayOf(fibre),
        word: undefined,
      };
      step.from.leaving.push(step);
      step.to.entering.push(step);
    }
  }

  quickest(demand: Demand): { fibres: Fibre[]; channel: number } | null {
    const [start, end] = [this.site(demand.a), this.site(demand.b)];
    const offered = this.sites.size >= SITES_FOR_FLOODING ? this.channelsBetween(start, end, demand) : -1n;
    if (offered === 0n) return null;
    this.markLeastDelaysTo(end);
    const channels = this.spread(demand, offered);
    if (channels === 0n) return null;
    const bit = channels & -channels;
    this.spread(demand, bit);
    const fibres: Fibre[] = [];
    for (let site = end; site !== start;) {
      const last = site.entering.find(
        ({ fibre, from, to, delay }) =>
          (freeFor(demand, fibre) & bit) !== 0n && from.delay + delay === to.delay,
      )!;
      fibres.unshift(last.fibre);
      site = last.from;
    }
    return { fibres, channel: bit.toString(2).length - 1 };
  }

  private site(id: string): Site {
    const site = this.sites.get(id) ?? {
      leaving: [],
      entering: [],
      onward: 0,
      least: 0,
      seen: 0n,
      delay: 0,
      isQueued: false,
    };
    this.sites.set(id, site);
    return site;
  }

  /** Passes changes back from the end, for as long as `improves` finds one. */
  private passBack(end: Site, improves: (step: Step) => boolean): void {
    const queue = [end];
    for (const site of queue) {
      site.isQueued = false;
      for (const step of site.entering) {
        this.work++;
        if (!improves(step) || step.from.isQueued) continue;
        step.from.isQueued = true;
        queue.push(step.from);
      }
    }
  }

  /** The channels that lead from end to end, however slowly: a crowded network has few, and they narrow the search. */
  private channelsBetween(start: Site, end: Site, demand: Demand): bigint {
    let [channels, offered] = [0n, 0n];
    for (const { fibre } of start.leaving) offered |= freeFor(demand, fibre);
    for (let shift = 0n; offered >> shift !== 0n; shift += 32n) {
      const wordOf = (bits: bigint) => Number(BigInt.asIntN(32, bits >> shift));
      for (const site of this.sites.values()) {
        site.onward = site === end ? wordOf(offered) : 0;
        for (const step of site.entering) step.word = undefined;
      }
      this.passBack(end, (step) => {
        const wanted = step.to.onward & ~step.from.onward;
        const gained = wanted && wanted & (step.word ??= wordOf(freeFor(demand, step.fibre)));
        step.from.onward |= gained;
        return gained !== 0;
      });
      channels |= BigInt(start.onward >>> 0) << shift;
    }
    return channels;
  }

  /** Over fibres that are not full. */
  private markLeastDelaysTo(end: Site): void {
    for (const site of this.sites.values()) site.least = site === end ? 0 : Infinity;
    this.passBack(end, ({ fibre, from, to, delay }) => {
      if (to.least + delay >= from.least || fibre.free === 0n) return false;
      from.least = to.least + delay;
      return true;
    });
  }

  /** Which of `offered` reach the far end first. */
  private spread(demand: Demand, offered: bigint): bigint {
    for (const site of this.sites.values()) [site.seen, site.delay] = [0n, Infinity];
    const end = this.site(demand.b);
    const arrivals: Arrival[] = [{ site: this.site(demand.a), delay: 0, channels: offered }];
    const queue = new MinHeap();
    queue.push(0, 0);
    let limit = latencyLimitOf(demand);
    while (queue.size > 0 && queue.minKey <= limit) {
      const { site, delay, channels } = arrivals[queue.pop()];
      const fresh = channels & ~site.seen;
      if (fresh === 0n) continue;
      site.seen |= fresh;
      site.delay = Math.min(site.delay, delay);
      if (site === end) limit = delay;
      for (const { fibre, to, delay: further } of site.leaving) {
        this.work += 4;
        const arrival = { site: to, delay: delay + further, channels: fresh & freeFor(demand, fibre) };
        if (arrival.channels !== 0n && to.least < Infinity)
          queue.push(arrival.delay + to.least, arrivals.push(arrival) - 1);
      }
    }
    return end.seen;
  }
}

export function freeFor(
  { oneWay, avoidLinks, avoidSites }: Demand,
  { link, from, to, free, opposite }: Fibre,
): bigint {
  if (avoidLinks?.includes(link.id) || avoidSites?.includes(from) || avoidSites?.includes(to)) return 0n;
  return oneWay ? free : free & (opposite?.free ?? 0n);
}
