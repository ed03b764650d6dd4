/**
 * The quickest route with one channel free from end to end. Ties go to the lowest channel, then to the route
 * whose links, read from its far end, come first in the network. Most searches end after one A* over the links
 * that are not full; the rest go on to a `DetourSearch`, and a route out of reach to a `ReachSearch`.
 */
import type { Demand, Link } from "../../model/network";
import { latencyMsOf } from "../../model/units";
import { linkOf, reverseOf, type Path, type Weights } from "../graph/graph";
import { MinHeap } from "../graph/heap";
import { TargetTrees } from "../graph/target-trees";
import { isReached } from "../spectrum/fixed-grid-reach";
import { DetourSearch } from "./detour-search";
import { ReachSearch } from "./reach-search";
import type { Spectrum } from "./spectrum";
import type { Topology } from "./topology";

const PICOSECONDS_PER_MS = 1e9;
/** Covers the rounding of a route's delays. */
const LIMIT_SLACK_PS = 1000;
/** Keeps sums of delays exact, whatever length a link claims. */
const MAX_LINK_DELAY_PS = 1e12;
const MAX_CACHED_DISTANCES = 16_000_000;
const TIED = -1;

export interface Request {
  source: number;
  target: number;
  duplex: boolean;
  /** In the unit of `delays`. */
  limit: number;
  /** Links that the demand must avoid, with those of the sites that it must. */
  avoided?: number[];
}

export interface Placement {
  path: Path;
  channel: number;
}

export function requestOf({ siteIndex, links }: Topology, demand: Demand): Request {
  const { avoidLinks, avoidSites } = demand;
  const isAvoided = ({ id, a, b }: Link) =>
    avoidLinks?.includes(id) || avoidSites?.includes(a) || avoidSites?.includes(b);
  return {
    avoided: (avoidLinks ?? avoidSites) && links.flatMap((link, index) => (isAvoided(link) ? index : [])),
    source: siteIndex.get(demand.a)!,
    target: siteIndex.get(demand.b)!,
    duplex: !demand.oneWay,
    limit: (demand.maxLatencyMs ?? Infinity) * PICOSECONDS_PER_MS + LIMIT_SLACK_PS,
  };
}

/** By arc: whole picoseconds, so that ties are exact, plus one, so that fewer hops win them. */
export function delaysOf({ links }: Topology): Weights {
  return Float64Array.from(
    { length: 2 * links.length },
    (_, arc) =>
      Math.min(MAX_LINK_DELAY_PS, Math.round(latencyMsOf(links[linkOf(arc)]) * PICOSECONDS_PER_MS)) + 1,
  );
}

export class RouteSearch {
  readonly delays: Weights;
  private readonly tree: TargetTrees;
  private readonly detours: DetourSearch;
  private reachSearch?: ReachSearch;
  /** By target: each site's delay to it with nothing failed. */
  private readonly distances = new Map<number, Float64Array>();
  private readonly heap = new MinHeap();
  /** By site: its delay from the source, and the arc that gives it, or `TIED` if several do. */
  private readonly costs: Float64Array;
  private readonly arcInto: Int32Array;
  private readonly reached: number[] = [];

  constructor(
    private readonly topology: Topology,
    private readonly spectrum: Spectrum,
  ) {
    const { graph } = topology;
    this.delays = delaysOf(topology);
    this.tree = new TargetTrees(graph);
    this.detours = new DetourSearch(graph, spectrum, this.delays);
    this.costs = new Float64Array(graph.siteCount).fill(Infinity);
    this.arcInto = new Int32Array(graph.siteCount);
  }

  find(request: Request): Placement | null {
    return request.avoided
      ? this.spectrum.without(request.avoided, () => this.quickestInReach(request))
      : this.quickestInReach(request);
  }

  private quickestInReach(request: Request): Placement | null {
    const found = this.quickest(request);
    const { graph, reach } = this.topology;
    if (!found || !reach || isReached(reach, found.path.map(linkOf))) return found;
    return (this.reachSearch ??= new ReachSearch(graph, this.delays)).find(
      request,
      reach.map(({ strain }) => strain),
      (arc) => this.spectrum.freeBits(arc, request.duplex),
    );
  }

  private quickest(request: Request): Placement | null {
    if (request.source === request.target || !this.reach(request)) return null;
    const path = this.onlyQuickestPath(request);
    const channel = path ? this.spectrum.firstFit(path, request.duplex) : -1;
    return path && channel >= 0 ? { path, channel } : this.detours.find(request);
  }

  /** Whether any route avoids the full links, whatever its channels. */
  private reach({ source, target, duplex, limit }: Request): boolean {
    const { heap, costs, arcInto, reached, delays } = this;
    const { openWords } = this.spectrum;
    const { head, outgoing } = this.topology.graph;
    const { first, arcs } = outgoing;
    const remaining = this.distancesTo(target);
    const back = duplex ? 1 : 0;
    for (const site of reached) costs[site] = Infinity;
    reached.length = 0;
    reached.push(source);
    costs[source] = 0;
    heap.clear();
    heap.push(remaining[source], source);

    let best = Math.min(limit, Number.MAX_VALUE);
    let key = 0;
    // A step straight towards the target keeps the least key, so it need not go through the heap.
    let ahead = -1;
    while (ahead >= 0 || (heap.size > 0 && (key = heap.minKey) <= best)) {
      const site = ahead >= 0 ? ahead : heap.pop();
      ahead = -1;
      if (key > costs[site] + remaining[site]) continue;
      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = head[arc];
        const cost = costs[site] + delays[arc];
        if (cost > costs[next] || cost + remaining[next] > best) continue;
        if (openWords[arc] === 0 || openWords[arc ^ back] === 0) continue;
        if (cost === costs[next]) {
          arcInto[next] = TIED;
          continue;
        }
        if (costs[next] === Infinity) reached.push(next);
        costs[next] = cost;
        arcInto[next] = arc;
        if (next === target) best = cost;
        else if (ahead < 0 && cost + remaining[next] === key) ahead = next;
        else heap.push(cost + remaining[next], next);
      }
    }
    return costs[target] < Infinity;
  }

  private onlyQuickestPath({ source, target }: Request): Path | null {
    const path: Path = [];
    for (let site = target; site !== source;) {
      const arc = this.arcInto[site];
      if (arc === TIED) return null;
      path.push(arc);
      site = this.topology.graph.head[reverseOf(arc)];
    }
    return path.reverse();
  }

  private distancesTo(target: number): Float64Array {
    let distances = this.distances.get(target);
    if (!distances) {
      if (this.distances.size * this.costs.length > MAX_CACHED_DISTANCES) this.distances.clear();
      this.distances.set(target, (distances = this.tree.to(target, this.delays).distance.slice()));
    }
    return distances;
  }
}
