/** The checker's own view of the network, with plain searches that owe nothing to the solver's. */
import { builtLinks, type Demand, type Link, type Network } from "../../../model/network";

export interface CheckedOptions {
  objective: "most-traffic" | "fewest-channels";
  channels?: number;
  reach?: boolean;
}

/** One direction of a link. */
export interface Hop {
  id: number;
  link: Link;
  from: number;
  to: number;
  forward: boolean;
  channels: number;
  /** The same link the other way, unless it is one-way. */
  back?: Hop;
}

export class FibreMap {
  readonly hops: Hop[] = [];
  /** By site. */
  readonly leaving: Hop[][];
  /** By link id: its direction from `a` to `b`. */
  readonly forward = new Map<string, Hop>();
  private readonly sites: Map<string, number>;
  private twoWayRegions?: Int32Array;

  constructor(
    readonly network: Network,
    options: CheckedOptions,
  ) {
    this.sites = new Map(network.sites.map(({ id }, index) => [id, index]));
    this.leaving = network.sites.map(() => []);
    for (const link of builtLinks(network)) {
      const channels =
        options.channels ??
        link.channels ??
        (options.objective === "fewest-channels" ? Infinity : network.defaultChannels);
      const add = (from: string, to: string, forward: boolean, back?: Hop): Hop => {
        const hop = {
          id: this.hops.length,
          link,
          from: this.site(from),
          to: this.site(to),
          forward,
          channels,
          back,
        };
        this.hops.push(hop);
        this.leaving[hop.from].push(hop);
        return hop;
      };
      const there = add(link.a, link.b, true);
      if (!link.oneWay) there.back = add(link.b, link.a, false, there);
      this.forward.set(link.id, there);
    }
  }

  site(id: string): number {
    return this.sites.get(id) ?? -1;
  }

  /** By site: a number that those share which the hops allowed join, were all hops two-way. */
  regions(allowed: (hop: Hop) => boolean): Int32Array {
    // Each site points to a lower one of its region, or to itself.
    const region = Int32Array.from(this.leaving.keys());
    for (const hop of this.hops) {
      if (!allowed(hop)) continue;
      for (let { from: one, to: other } = hop; region[one] !== region[other];) {
        if (region[one] < region[other]) [one, other] = [other, one];
        const next = region[one];
        region[one] = region[other];
        one = next;
      }
    }
    for (let site = 0; site < region.length; site++) region[site] = region[region[site]];
    return region;
  }

  /** Whether two-way links that it need not avoid surely join the demand's sites. */
  isPlainlyJoined(demand: Demand): boolean {
    if (demand.avoidLinks?.length || demand.avoidSites?.length) return false;
    this.twoWayRegions ??= this.regions((hop) => hop.back !== undefined);
    return this.twoWayRegions[this.site(demand.a)] === this.twoWayRegions[this.site(demand.b)];
  }

  /** A route of fewest hops over those allowed, which the demand can use. */
  findRoute(demand: Demand, allowed: (hop: Hop) => boolean): Hop[] | null {
    const [start, end] = [this.site(demand.a), this.site(demand.b)];
    const cameBy = new Map<number, Hop | null>([[start, null]]);
    for (const site of cameBy.keys()) {
      if (site === end) {
        const route: Hop[] = [];
        for (let hop = cameBy.get(end); hop; hop = cameBy.get(hop.from)) route.unshift(hop);
        return route;
      }
      for (const hop of this.leaving[site])
        if (!cameBy.has(hop.to) && canUse(demand, hop) && allowed(hop)) cameBy.set(hop.to, hop);
    }
    return null;
  }
}

export function canUse(demand: Demand, hop: Hop): boolean {
  return (demand.oneWay || hop.back !== undefined) && !avoids(demand, hop);
}

export function avoids({ avoidSites, avoidLinks }: Demand, { link }: Hop): boolean {
  return Boolean(avoidLinks?.includes(link.id) || avoidSites?.some((id) => id === link.a || id === link.b));
}

/** Equal for demands that can use the same hops. */
export function accessOf({ oneWay, avoidSites = [], avoidLinks = [] }: Demand): string {
  return avoidSites.length + avoidLinks.length > 0
    ? JSON.stringify([oneWay, avoidSites, avoidLinks])
    : `${oneWay}`;
}

/** Demands that start at the same site and use links in the same way. */
export function groupByStart(demands: readonly Demand[]): Demand[][] {
  const groups = new Map<string, Demand[]>();
  for (const demand of demands) {
    const key = `${accessOf(demand)} ${demand.a}`;
    if (!groups.get(key)?.push(demand)) groups.set(key, [demand]);
  }
  return [...groups.values()];
}
