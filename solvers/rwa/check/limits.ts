/** Reach, latency limits and places to pass, by plain enumeration. */
import type { Demand } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import { WHOLE_BUDGET } from "../../spectrum/check/budgets";
import { canUse, type FibreMap, type Hop } from "./fibre-map";
import type { Optics } from "./optics";

const SLACK_MS = 1e-9;
/** The certificate counts a demand's first so many places to pass, sites before links. */
const VIAS_PRICED = 6;

const limitOf = (demand: Demand) => (demand.maxLatencyMs ?? Infinity) + SLACK_MS;

/** By its own latency limit or places to pass. */
export function isLimited(demand: Demand): boolean {
  return (
    demand.maxLatencyMs !== undefined || [...(demand.viaSites ?? []), ...(demand.viaLinks ?? [])].length > 0
  );
}

export class Limits {
  private readonly latencies: number[];
  /** For each mode, by hop. Without optics, one mode that nothing strains. */
  private readonly strains: number[][];
  private readonly leastSums = new Map<readonly number[], Map<string, number[]>>();

  constructor(
    private readonly map: FibreMap,
    readonly optics?: Optics,
  ) {
    this.latencies = map.hops.map(({ link }) => latencyMsOf(link));
    this.strains = optics?.strains ?? [map.hops.map(() => 0)];
  }

  isLimited(demand: Demand): boolean {
    return this.optics !== undefined || isLimited(demand);
  }

  isTooSlow(demand: Demand, route: readonly Hop[]): boolean {
    return route.reduce((ms, { link }) => ms + latencyMsOf(link), 0) > limitOf(demand);
  }

  /** The places that the route should pass but does not. */
  missed(demand: Demand, route: readonly Hop[]): string[] {
    return viasOf(demand).filter((place) => !route.some((hop) => this.placesOn(hop).includes(place)));
  }

  /**
   * Whether `accepts` likes some route within reach and the latency limit that has one of the channels in `channelsOn`
   * throughout; null if `steps` run out first.
   */
  someRoute(
    demand: Demand,
    channelsOn: (hop: Hop) => bigint,
    steps: { left: number },
    accepts: (route: readonly Hop[]) => boolean,
  ): boolean | null {
    const { map } = this;
    const least = this.leastTo(demand.b, this.latencies);
    const mayReach = (site: number) =>
      !this.optics ||
      this.strains.some(
        (byHop) =>
          route.reduce((sum, { id }) => sum + byHop[id], this.leastTo(demand.b, byHop)[site]) <= WHOLE_BUDGET,
      );
    const route: Hop[] = [];
    const visited = new Set([map.site(demand.a)]);
    const goOn = (site: number, ms: number, channels: bigint): boolean => {
      if (channels === 0n || ms + least[site] > limitOf(demand) || !mayReach(site) || steps.left-- <= 0)
        return false;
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
    return this.strains.reduce((best, byHop) => this.cheapestOfMode(demand, costOf, byHop, best), Infinity);
  }

  private cheapestOfMode(
    demand: Demand,
    costOf: (hop: Hop) => number,
    strains: number[],
    best: number,
  ): number {
    const { map } = this;
    const [start, end] = [map.site(demand.a), map.site(demand.b)];
    const [least, leastStrain] = [this.latencies, strains].map((byHop) => this.leastTo(demand.b, byHop));
    const vias = viasOf(demand).slice(0, VIAS_PRICED);
    const fronts = new Map<number, { cost: number; ms: number; strain: number }[]>();
    const queue = [{ site: start, passed: 0, cost: 0, ms: 0, strain: 0 }];
    let cheapest = best;
    for (const walk of queue) {
      if (walk.site === end && walk.passed === 2 ** vias.length - 1) cheapest = Math.min(cheapest, walk.cost);
      if (walk.site === end) continue;
      for (const hop of map.leaving[walk.site]) {
        if (!canUse(demand, hop) || hop.to === start) continue;
        const cost = walk.cost + costOf(hop) + (!demand.oneWay && hop.back ? costOf(hop.back) : 0);
        const ms = demand.maxLatencyMs === undefined ? 0 : walk.ms + latencyMsOf(hop.link);
        if (cost >= cheapest || ms + least[hop.to] > limitOf(demand)) continue;
        const strain = walk.strain + strains[hop.id];
        if (strain + leastStrain[hop.to] > WHOLE_BUDGET) continue;
        const passed = vias.reduce(
          (bits, place, bit) => bits | (Number(this.placesOn(hop).includes(place)) << bit),
          walk.passed,
        );
        const state = hop.to * 2 ** vias.length + passed;
        const front = fronts.get(state) ?? [];
        if (front.some((known) => known.cost <= cost && known.ms <= ms && known.strain <= strain)) continue;
        const longer = { site: hop.to, passed, cost, ms, strain };
        fronts.set(state, [
          ...front.filter((known) => known.cost < cost || known.ms < ms || known.strain < strain),
          longer,
        ]);
        queue.push(longer);
      }
    }
    return cheapest;
  }

  private placesOn({ link, to }: Hop): string[] {
    return [`link ${link.id}`, `site ${this.map.network.sites[to].id}`];
  }

  /** By site, whatever the demand avoids. */
  private leastTo(end: string, byHop: readonly number[]): number[] {
    if (!this.leastSums.has(byHop)) this.leastSums.set(byHop, new Map());
    const known = this.leastSums.get(byHop)!.get(end);
    if (known) return known;
    const least = this.map.leaving.map((_, site) => (site === this.map.site(end) ? 0 : Infinity));
    for (let changed = true; changed;) {
      changed = false;
      for (const { from, to, id } of this.map.hops) {
        if (least[to] + byHop[id] >= least[from]) continue;
        least[from] = least[to] + byHop[id];
        changed = true;
      }
    }
    this.leastSums.get(byHop)!.set(end, least);
    return least;
  }
}

function viasOf({ a, b, viaSites = [], viaLinks = [] }: Demand): string[] {
  const sites = viaSites.filter((id) => id !== a && id !== b);
  return [...new Set([...sites.map((id) => `site ${id}`), ...viaLinks.map((id) => `link ${id}`)])];
}
