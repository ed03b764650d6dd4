import { linkOf, reverseOf, type Path } from "../graph/graph";
import { MinHeap } from "../graph/heap";
import type { Islands } from "../spectrum/islands";
import { lowestBit, type Assignment } from "./assignment";
import type { Request, Route } from "./problem";
import type { Router } from "./router";

export interface FoundRoute {
  route: Route;
  channel: number;
  /** With the value of what it evicts, if anything. */
  cost: number;
}

/** A* searches for routes that respect the channels in use, guided by a router's distances. */
export class ChannelSearch {
  /** Spares the search for free routes the channels that lead nowhere. Valid until a channel is freed. */
  islands?: Islands;
  private work = 0;
  private readonly heap = new MinHeap();
  /** By site: the channels on which it has been reached. */
  private readonly settled: Int32Array;
  /** By link: 1 where the route may not go. */
  private readonly barred: Uint8Array;
  private barredLinks: readonly number[] = [];
  // A label is a partial route: its last arc, the label before, its cost and the channels free along it.
  private labels = 0;
  private readonly arcOf: number[] = [];
  private readonly parentOf: number[] = [];
  private readonly costOf: number[] = [];
  private readonly maskOf: number[] = [];

  constructor(private readonly assignment: Assignment) {
    const { graph } = assignment.problem;
    this.settled = new Int32Array(graph.siteCount);
    this.barred = new Uint8Array(graph.linkCount);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Keeps all searches off these links, until the next call. */
  avoiding(links: readonly number[]): this {
    for (const link of this.barredLinks) this.barred[link] = 0;
    for (const link of links) this.barred[link] = 1;
    this.barredLinks = links;
    this.work += 4 * links.length;
    return this;
  }

  /** The cheapest route under `limit` that has a channel free from end to end, on its lowest such channel. */
  cheapestFree(request: Request, router: Router, limit: number, firstWord = 0): FoundRoute | null {
    let best: FoundRoute | null = null;
    for (let word = firstWord; word * 32 < this.assignment.width; word++)
      best = this.freeInWord(request, router, best ? best.cost * (1 - 1e-9) : limit, word) ?? best;
    return best;
  }

  /** Likewise among the 32 channels of one word, which are all searched at once. */
  freeInWord(request: Request, router: Router, limit: number, word: number): FoundRoute | null {
    const hopeful = this.islands?.joining(request, word) ?? -1;
    if (hopeful === 0) return null;
    const { heap, settled, barred } = this;
    const { free, words, problem } = this.assignment;
    const { head, outgoing } = problem.graph;
    const { arcShift } = problem.fibres;
    const both = problem.fibres.takesBoth(request.duplex);
    const weights = router.arcWeights(request);
    const remaining = router.distancesToTarget(request);
    if (remaining[request.source] >= limit) return null;
    this.start(hopeful);
    while (heap.size > 0) {
      const label = heap.pop();
      const site = label === 0 ? request.source : head[this.arcOf[label]];
      const mask = this.maskOf[label] & ~settled[site];
      if (mask === 0) continue;
      if (site === request.target) return this.found(label, request, word * 32 + lowestBit(mask));
      settled[site] |= mask;
      this.work += 20;
      for (let at = outgoing.first[site]; at < outgoing.first[site + 1]; at++) {
        const arc = outgoing.arcs[at];
        let open = mask & free[(arc >> arcShift) * words + word] & ~settled[head[arc]];
        if (both) open &= free[reverseOf(arc) * words + word];
        if (open === 0 || barred[linkOf(arc)] === 1) continue;
        const cost = this.costOf[label] + weights[arc];
        const estimate = cost + remaining[head[arc]];
        if (estimate < limit) this.extend(label, arc, cost, open, estimate);
      }
    }
    return null;
  }

  /**
   * A cheap route on one channel, where crossing a circuit costs that circuit's value. A circuit met in two
   * separate stretches is charged twice, so the cost may be overstated.
   */
  evicting(
    request: Request,
    router: Router,
    limit: number,
    channel: number,
    worth: Float64Array,
  ): FoundRoute | null {
    const { heap, settled, barred } = this;
    const { owner, words, requestOf, costOf, problem } = this.assignment;
    const { head, outgoing } = problem.graph;
    const { arcShift, channels } = problem.fibres;
    const both = problem.fibres.takesBoth(request.duplex);
    const weights = router.arcWeights(request);
    const remaining = router.distancesToTarget(request);
    const stride = words * 32;
    this.start();
    while (heap.size > 0) {
      const label = heap.pop();
      const site = label === 0 ? request.source : head[this.arcOf[label]];
      if (settled[site] !== 0) continue;
      if (site === request.target) return this.found(label, request, channel);
      settled[site] = 1;
      this.work += 20;
      const paid = label === 0 ? 0 : owner[(this.arcOf[label] >> arcShift) * stride + channel];
      for (let at = outgoing.first[site]; at < outgoing.first[site + 1]; at++) {
        const arc = outgoing.arcs[at];
        if (settled[head[arc]] !== 0 || channels[arc >> arcShift] <= channel || barred[linkOf(arc)] === 1)
          continue;
        const ahead = owner[(arc >> arcShift) * stride + channel];
        const against = both ? owner[reverseOf(arc) * stride + channel] : 0;
        let cost = this.costOf[label] + weights[arc];
        if (ahead !== 0 && ahead !== paid) cost += Math.max(0, worth[requestOf[ahead]] - costOf[ahead]);
        if (against !== 0 && against !== ahead)
          cost += Math.max(0, worth[requestOf[against]] - costOf[against]);
        const estimate = cost + remaining[head[arc]];
        if (estimate < limit) this.extend(label, arc, cost, 0, estimate);
      }
    }
    return null;
  }

  private start(channels = -1): void {
    this.work += 20 + (this.settled.length >> 3);
    this.settled.fill(0);
    this.heap.clear();
    this.labels = 0;
    this.extend(-1, -1, 0, channels, 0);
  }

  private extend(parent: number, arc: number, cost: number, mask: number, estimate: number): void {
    const label = this.labels++;
    this.parentOf[label] = parent;
    this.arcOf[label] = arc;
    this.costOf[label] = cost;
    this.maskOf[label] = mask;
    // Among equal estimates, the label nearest the target goes first.
    this.heap.push(estimate - cost * 1e-9, label);
  }

  private found(last: number, request: Request, channel: number): FoundRoute {
    const path: Path = [];
    for (let label = last; label !== 0; label = this.parentOf[label]) path.push(this.arcOf[label]);
    const route = this.assignment.problem.fibres.routeOf(path.reverse(), request.duplex);
    return { route, channel, cost: this.costOf[last] };
  }
}
