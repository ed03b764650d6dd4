/**
 * The quickest route with one channel free from end to end, searching all channels at once. It is A* over
 * labels that each hold a set of channels; a site is settled once per channel. Ties go to the lowest channel,
 * then to the route whose links, read from its far end, come first in the network. Exact; at worst one Dijkstra
 * per channel.
 */
import type { Demand } from "../../model/network";
import { latencyMsOf } from "../../model/units";
import { linkOf, reverseOf, type Path, type Weights } from "../graph/graph";
import { MinHeap } from "../graph/heap";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { Spectrum } from "./spectrum";
import type { Topology } from "./topology";

const PICOSECONDS_PER_MS = 1e9;
/** Covers the rounding of a route's delays. */
const LIMIT_SLACK_PS = 1000;
/** Keeps sums of delays exact, whatever length a link claims. */
const MAX_LINK_DELAY_PS = 1e12;
const MAX_CACHED_DISTANCES = 16_000_000;

export interface Request {
  source: number;
  target: number;
  duplex: boolean;
  /** In the unit of `delays`. */
  limit: number;
}

export interface Placement {
  path: Path;
  channel: number;
}

export function requestOf({ siteIndex }: Topology, demand: Demand): Request {
  return {
    source: siteIndex.get(demand.a)!,
    target: siteIndex.get(demand.b)!,
    duplex: !demand.oneWay,
    limit: (demand.maxLatencyMs ?? Infinity) * PICOSECONDS_PER_MS + LIMIT_SLACK_PS,
  };
}

export class RouteSearch {
  /** By arc: whole picoseconds, so that ties are exact, plus one, so that fewer hops win them. */
  readonly delays: Weights;
  private readonly tree: ShortestPathTree;
  /** By target: each site's delay to it with nothing failed. */
  private readonly distances = new Map<number, Float64Array>();
  private readonly heap = new MinHeap();

  /** By site: the channels settled there, and its latest settled label or -1. */
  private readonly settled: Int32Array;
  private readonly lastLabel: Int32Array;
  private readonly reached: number[] = [];

  /** By label. */
  private sites = new Int32Array(0);
  private costs = new Float64Array(0);
  private earlier = new Int32Array(0);
  private masks = new Int32Array(0);
  private words = 0;

  constructor(
    private readonly topology: Topology,
    private readonly spectrum: Spectrum,
  ) {
    const { graph, links } = topology;
    this.delays = Float64Array.from(
      { length: 2 * links.length },
      (_, arc) =>
        Math.min(MAX_LINK_DELAY_PS, Math.round(latencyMsOf(links[linkOf(arc)]) * PICOSECONDS_PER_MS)) + 1,
    );
    this.tree = new ShortestPathTree(graph);
    this.settled = new Int32Array(graph.siteCount * spectrum.stride);
    this.lastLabel = new Int32Array(graph.siteCount).fill(-1);
    this.growLabels(256);
  }

  find(request: Request): Placement | null {
    this.clear();
    if (request.source === request.target || !this.start(request)) return null;
    this.explore(request);
    if (this.lastLabel[request.target] < 0) return null;
    const channel = this.lowestChannelAt(request.target);
    return { path: this.trace(request, channel), channel };
  }

  private clear(): void {
    const { settled, words } = this;
    for (const site of this.reached) {
      this.lastLabel[site] = -1;
      for (let at = site * words; at < (site + 1) * words; at++) settled[at] = 0;
    }
    this.reached.length = 0;
    this.heap.clear();
    this.words = this.spectrum.words;
  }

  /** The first label holds the channels that can enter the target. */
  private start({ source, target }: Request): boolean {
    const { free, stride } = this.spectrum;
    const { first, arcs } = this.topology.graph.incoming;
    let any = 0;
    for (let word = 0; word < this.words; word++) {
      let bits = 0;
      for (let at = first[target]; at < first[target + 1]; at++) bits |= free[arcs[at] * stride + word];
      any |= this.masks[word] = bits;
    }
    this.sites[0] = source;
    this.costs[0] = 0;
    this.heap.push(0, 0);
    return any !== 0;
  }

  /** Settles every label that could lie on a quickest route. */
  private explore({ target, duplex, limit }: Request): void {
    const { heap, settled, lastLabel, delays, words } = this;
    const { free, stride } = this.spectrum;
    const { head, outgoing } = this.topology.graph;
    const { first, arcs } = outgoing;
    const remaining = this.distancesTo(target);
    let best = Math.min(limit, Number.MAX_VALUE);
    let labels = 1;

    while (heap.size > 0 && heap.minKey <= best) {
      const label = heap.pop();
      const site = this.sites[label];
      if (labels + first[site + 1] - first[site] > this.sites.length)
        this.growLabels(2 * labels + first[site + 1] - first[site]);
      const { masks, costs, sites } = this;
      const from = label * words;
      let fresh = 0;
      for (let word = 0, at = site * words; word < words; word++, at++) {
        const bits = masks[from + word] & ~settled[at];
        masks[from + word] = bits;
        settled[at] |= bits;
        fresh |= bits;
      }
      if (fresh === 0) continue;
      if (lastLabel[site] < 0) this.reached.push(site);
      this.earlier[label] = lastLabel[site];
      lastLabel[site] = label;
      if (site === target) continue;

      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = head[arc];
        const cost = costs[label] + delays[arc];
        if (cost + remaining[next] > best) continue;
        const [out, back] = [arc * stride, (duplex ? reverseOf(arc) : arc) * stride];
        const [there, to] = [next * words, labels * words];
        let any = 0;
        for (let word = 0; word < words; word++)
          any |= masks[to + word] =
            masks[from + word] & free[out + word] & free[back + word] & ~settled[there + word];
        if (any === 0) continue;
        if (next === target) best = cost;
        sites[labels] = next;
        costs[labels] = cost;
        heap.push(cost + remaining[next], labels++);
      }
    }
  }

  private lowestChannelAt(site: number): number {
    let word = 0;
    while (this.settled[site * this.words + word] === 0) word++;
    const bits = this.settled[site * this.words + word];
    return 32 * word + 31 - Math.clz32(bits & -bits);
  }

  private trace({ source, target, duplex }: Request, channel: number): Path {
    const { head, incoming } = this.topology.graph;
    const path: Path = [];
    for (let site = target, cost = this.costAt(target, channel); site !== source;) {
      let at = incoming.first[site];
      for (; at < incoming.first[site + 1] - 1; at++) {
        const arc = incoming.arcs[at];
        const before = this.costAt(head[reverseOf(arc)], channel);
        if (before + this.delays[arc] === cost && this.spectrum.isFree(arc, duplex, channel)) break;
      }
      const arc = incoming.arcs[at];
      path.push(arc);
      site = head[reverseOf(arc)];
      cost = this.costAt(site, channel);
    }
    return path.reverse();
  }

  private costAt(site: number, channel: number): number {
    for (let label = this.lastLabel[site]; label >= 0; label = this.earlier[label])
      if (this.masks[label * this.words + (channel >> 5)] & (1 << channel)) return this.costs[label];
    return Infinity;
  }

  private distancesTo(target: number): Float64Array {
    let distances = this.distances.get(target);
    if (!distances) {
      if (this.distances.size * this.lastLabel.length > MAX_CACHED_DISTANCES) this.distances.clear();
      this.distances.set(target, (distances = this.tree.to(target, this.delays).distance.slice()));
    }
    return distances;
  }

  private growLabels(count: number): void {
    const { sites, costs, earlier, masks } = this;
    (this.sites = new Int32Array(count)).set(sites);
    (this.costs = new Float64Array(count)).set(costs);
    (this.earlier = new Int32Array(count)).set(earlier);
    (this.masks = new Int32Array(count * this.spectrum.stride)).set(masks);
  }
}
