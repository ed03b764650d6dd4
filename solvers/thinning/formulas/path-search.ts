/**
 * Exact pricing by depth-first search. A formula can never do better than free thinning, whose price only rises as
 * a path grows, so that price prunes the search, and only the paths that survive get a linear program.
 */
import { arcsAt, linkOf, type Path } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import type { Instance } from "./instance";
import { pricePath, type Candidate, type Prices } from "./path-price";

/** A path is worth adding below this price. */
export const IMPROVING = -1e-7;

export interface Pricing {
  /** The cheapest first. */
  candidates: Candidate[];
  /** No path of the connection has a lower price; 0 if none improves. `-Infinity` if unknown. */
  leastPrice: number;
}

export interface SearchLimits {
  /** The most steps for one connection. */
  steps: number;
  shouldStop(): boolean;
}

/** Steps that one linear program counts for. */
const PROGRAM_STEPS = 20;
/** After this many steps, a search also prices the beginnings of paths, which costs more but prunes harder. */
const PLAIN_STEPS = 4000;

export class PathSearch {
  private readonly reservedByArc: Float64Array;
  private readonly distances = new Map<number, { reserved: Float64Array; hops: Float64Array }>();
  /** With every link in range, no path is cheaper than its beginning. */
  private readonly widest: Instance;

  constructor(
    private readonly instance: Instance,
    private readonly prices: Prices,
  ) {
    this.reservedByArc = Float64Array.from(
      instance.problem.graph.head,
      (_, arc) => prices.reserved[linkOf(arc)],
    );
    this.widest = { ...instance, shape: { ...instance.shape, range: "all" } };
  }

  /** `isKnown` paths are in the master already, so their price is not negative. */
  cheapest(connection: number, isKnown: (path: Path) => boolean, limits: SearchLimits): Pricing {
    const { instance, prices } = this;
    const { graph, maxHops = Infinity, connections } = instance.problem;
    const { source, target, paths } = connections[connection];
    const candidates: Candidate[] = [];
    let cutoff = IMPROVING;
    let steps = 0;
    const consider = (path: Path): void => {
      if (isKnown(path)) return;
      steps += PROGRAM_STEPS;
      const candidate = pricePath(instance, prices, connection, [...path], cutoff);
      if (!candidate) return;
      candidates.unshift(candidate);
      cutoff = candidate.price;
    };
    const result = (isComplete: boolean): Pricing => ({
      candidates,
      leastPrice: isComplete ? (candidates[0]?.price ?? 0) : -Infinity,
    });
    if (prices.carried[connection].length === 0) return result(true);
    if (paths) return result(paths.every((path) => !limits.shouldStop() && (consider(path), true)));

    const charges = this.chargesByLink(connection);
    const ahead = this.distancesTo(target);
    const visited = new Uint8Array(graph.siteCount);
    const path: Path = [];
    /** `earnings`: by priced state, what a unit still earns. False if the search was cut short. */
    const extend = (site: number, reserved: number, earnings: number[]): boolean => {
      if (++steps > limits.steps || limits.shouldStop()) return false;
      if (site === target) return (consider(path), true);
      if (steps > PLAIN_STEPS && path.length > 1) {
        steps += PROGRAM_STEPS;
        if (!pricePath(this.widest, prices, connection, path, cutoff - ahead.reserved[site])) return true;
      }
      const moves = [];
      for (const arc of arcsAt(graph.outgoing, site)) {
        const next = graph.head[arc];
        if (visited[next] || path.length + 1 + ahead.hops[next] > maxHops) continue;
        const left = earnings.slice();
        for (const { at, price } of charges.get(linkOf(arc)) ?? []) left[at] = Math.max(0, left[at] - price);
        let least = reserved + this.reservedByArc[arc] + ahead.reserved[next];
        for (const earning of left) least -= earning;
        if (least < cutoff) moves.push({ arc, next, left, least });
      }
      moves.sort((a, b) => a.least - b.least || ahead.hops[a.next] - ahead.hops[b.next]);
      visited[site] = 1;
      for (const { arc, next, left, least } of moves) {
        if (least >= cutoff) break;
        path.push(arc);
        if (!extend(next, reserved + this.reservedByArc[arc], left)) return false;
        path.pop();
      }
      visited[site] = 0;
      return true;
    };
    const earnings = prices.carried[connection].map(({ price }) => price);
    return result(extend(source, 0, earnings));
  }

  /** What each link takes from the earnings in the connection's priced states. */
  private chargesByLink(connection: number): Map<number, { at: number; price: number }[]> {
    const carried = this.prices.carried[connection];
    const places = new Map(carried.map(({ state }, at) => [state.key, at]));
    const charges = new Map<number, { at: number; price: number }[]>();
    const add = (link: number, at: number, price: number): void => {
      if (!charges.get(link)?.push({ at, price })) charges.set(link, [{ at, price }]);
    };
    this.prices.load.forEach((entries, link) => {
      for (const { state, price } of entries) {
        const at = places.get(state.key);
        if (at !== undefined) add(link, at, price);
      }
    });
    carried.forEach(({ state }, at) => {
      for (const { link, availability } of state.degraded) if (availability === 0) add(link, at, Infinity);
    });
    return charges;
  }

  private distancesTo(target: number): { reserved: Float64Array; hops: Float64Array } {
    let distances = this.distances.get(target);
    if (!distances) {
      const to = (weights: Float64Array) =>
        new ShortestPathTree(this.instance.problem.graph).to(target, weights).distance;
      distances = { reserved: to(this.reservedByArc), hops: to(this.reservedByArc.map(() => 1)) };
      this.distances.set(target, distances);
    }
    return distances;
  }
}
