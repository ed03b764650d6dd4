/** Reach, latency limits and places to pass, by plain enumeration. */
import { groupBy } from "../../../model/group-by";
import type { Demand } from "../../../model/network";
import { latencyMsOf } from "../../../model/units";
import { WHOLE_BUDGET } from "../../spectrum/check/budgets";
import { canUse, type FibreMap, type Hop } from "./fibre-map";
import { Frontier } from "./frontier";
import type { Optics } from "./optics";
import { UnitNetwork } from "./unit-network";

const SLACK_MS = 1e-9;
/** For each measure: 32 MB. */
const MAX_SUMS_KEPT = 4_000_000;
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
  /** By site. */
  private entering?: Map<number, Hop[]>;
  /** By mode. */
  private byStrain?: UnitNetwork[];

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
    if (steps.left > 0 && this.isPlainlyOutOfReach(demand)) return false;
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

  /** Spares a large network a search of all its sites for each such demand. */
  private isPlainlyOutOfReach({ a, b }: Demand): boolean {
    const { map } = this;
    this.byStrain ??= this.optics?.strains.map((byHop) => {
      const edges = map.hops.map(({ id, from, to }) => ({ from, to, cost: byHop[id] }));
      return new UnitNetwork(map.leaving.length, edges, 1);
    });
    const tooMuch = WHOLE_BUDGET * (1 + 1e-9);
    return this.byStrain?.every((mode) => mode.cost(map.site(a), map.site(b), 1, tooMuch) > tooMuch) ?? false;
  }

  private placesOn({ link, to }: Hop): string[] {
    return [`link ${link.id}`, `site ${this.map.network.sites[to].id}`];
  }

  /** By site, whatever the demand avoids. */
  private leastTo(end: string, byHop: readonly number[]): number[] {
    if (!this.leastSums.has(byHop)) this.leastSums.set(byHop, new Map());
    const known = this.leastSums.get(byHop)!.get(end);
    if (known) return known;
    const { hops, leaving } = this.map;
    this.entering ??= groupBy(hops, ({ to }) => to);
    const least = leaving.map(() => Infinity);
    const frontier = new Frontier();
    frontier.add(this.map.site(end), (least[this.map.site(end)] = 0));
    for (let sum = 0; sum < Infinity; sum = frontier.least) {
      const site = frontier.take();
      if (sum > least[site]) continue;
      for (const { from, id } of this.entering.get(site) ?? [])
        if (sum + byHop[id] < least[from]) frontier.add(from, (least[from] = sum + byHop[id]));
    }
    if (this.leastSums.get(byHop)!.size * least.length > MAX_SUMS_KEPT) this.leastSums.get(byHop)!.clear();
    this.leastSums.get(byHop)!.set(end, least);
    return least;
  }
}

function viasOf({ a, b, viaSites = [], viaLinks = [] }: Demand): string[] {
  const sites = viaSites.filter((id) => id !== a && id !== b);
  return [...new Set([...sites.map((id) => `site ${id}`), ...viaLinks.map((id) => `link ${id}`)])];
}
