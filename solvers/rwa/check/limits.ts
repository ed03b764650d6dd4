/** Latency limits and places to pass, by plain enumeration. */
import type { Demand } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import { canUse, type FibreMap, type Hop } from "./fibre-map";

const SLACK_MS = 1e-9;
/** The certificate counts a demand's first so many places to pass, sites before links. */
const VIAS_PRICED = 6;

const limitOf = (demand: Demand) => (demand.maxLatencyMs ?? Infinity) + SLACK_MS;

export function isLimited(demand: Demand): boolean {
  return (
    demand.maxLatencyMs !== undefined || [...(demand.viaSites ?? []), ...(demand.viaLinks ?? [])].length > 0
  );
}

export class Limits {
  private readonly latenciesTo = new Map<string, number[]>();

  constructor(private readonly map: FibreMap) {}

  isTooSlow(demand: Demand, route: readonly Hop[]): boolean {
    return route.reduce((ms, { link }) => ms + latencyMsOf(link), 0) > limitOf(demand);
  }

  /** The places that the route should pass but does not. */
  missed(demand: Demand, route: readonly Hop[]): string[] {
    return viasOf(demand).filter((place) => !route.some((hop) => this.placesOn(hop).includes(place)));
  }

  /**
   * Whether `accepts` likes some route within the latency limit that has one of the channels in `channelsOn`
   * throughout; null if `steps` run out first.
   */
  someRoute(
    demand: Demand,
    channelsOn: (hop: Hop) => bigint,
    steps: { left: number },
    accepts: (route: readonly Hop[]) => boolean,
  ): boolean | null {
    const { map } = this;
    const least = this.leastLatencies(demand.b);
    const route: Hop[] = [];
    const visited = new Set([map.site(demand.a)]);
    const goOn = (site: number, ms: number, channels: bigint): boolean => {
      if (channels === 0n || ms + least[site] > limitOf(demand) || steps.left-- <= 0) return false;
      if (site === map.site(demand.b)) return accepts(route);
      return map.leaving[site]
        .filter((hop) => canUse(demand, hop) && !visited.has(hop.to))
        .sort((one, other) => least[one.to] - least[other.to] || 0)
        .some((hop) => {
          route.push(hop);
          visited.add(hop.to);
          const found = goOn(hop.to, ms + latencyMsOf(hop.link), channels & channelsOn(hop));
          visited.delete(hop.to);
          route.pop();
          return found;
        });
    };
    return goOn(map.site(demand.a), 0, -1n) || (steps.left > 0 ? false : null);
  }

  /** The least cost of a walk within the limits. It may revisit any site but its ends, so no route is cheaper. */
  cheapestWalk(demand: Demand, costOf: (hop: Hop) => number): number {
    const { map } = this;
    const [start, end] = [map.site(demand.a), map.site(demand.b)];
    const least = this.leastLatencies(demand.b);
    const vias = viasOf(demand).slice(0, VIAS_PRICED);
    const fronts = new Map<number, { cost: number; ms: number }[]>();
    const queue = [{ site: start, passed: 0, cost: 0, ms: 0 }];
    let cheapest = Infinity;
    for (const walk of queue) {
      if (walk.site === end && walk.passed === 2 ** vias.length - 1) cheapest = Math.min(cheapest, walk.cost);
      if (walk.site === end) continue;
      for (const hop of map.leaving[walk.site]) {
        if (!canUse(demand, hop) || hop.to === start) continue;
        const cost = walk.cost + costOf(hop) + (!demand.oneWay && hop.back ? costOf(hop.back) : 0);
        const ms = demand.maxLatencyMs === undefined ? 0 : walk.ms + latencyMsOf(hop.link);
        if (cost >= cheapest || ms + least[hop.to] > limitOf(demand)) continue;
        const passed = vias.reduce(
          (bits, place, bit) => bits | (Number(this.placesOn(hop).includes(place)) << bit),
          walk.passed,
        );
        const state = hop.to * 2 ** vias.length + passed;
        const front = fronts.get(state) ?? [];
        if (front.some((known) => known.cost <= cost && known.ms <= ms)) continue;
        const longer = { site: hop.to, passed, cost, ms };
        fronts.set(state, [...front.filter((known) => known.cost < cost || known.ms < ms), longer]);
        queue.push(longer);
      }
    }
    return cheapest;
  }

  private placesOn({ link, to }: Hop): string[] {
    return [`link ${link.id}`, `site ${this.map.network.sites[to].id}`];
  }

  /** By site, whatever the demand avoids. */
  private leastLatencies(end: string): number[] {
    const known = this.latenciesTo.get(end);
    if (known) return known;
    const least = this.map.leaving.map((_, site) => (site === this.map.site(end) ? 0 : Infinity));
    for (let changed = true; changed;) {
      changed = false;
      for (const { from, to, link } of this.map.hops) {
        if (least[to] + latencyMsOf(link) >= least[from]) continue;
        least[from] = least[to] + latencyMsOf(link);
        changed = true;
      }
    }
    this.latenciesTo.set(end, least);
    return least;
  }
}

function viasOf({ a, b, viaSites = [], viaLinks = [] }: Demand): string[] {
  const sites = viaSites.filter((id) => id !== a && id !== b);
  return [...new Set([...sites.map((id) => `site ${id}`), ...viaLinks.map((id) => `link ${id}`)])];
}
