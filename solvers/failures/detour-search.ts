/**
 * The exact search behind `RouteSearch`, on all channels at once: A* over labels that each hold a set of
 * channels, so a site is settled once per channel. At worst it costs one Dijkstra per channel. Sets split as they
 * go round busy links, so a label keeps only its words that are not empty.
 */
import { reverseOf, type Graph, type Path, type Weights } from "../graph/graph";
import { MinHeap } from "../graph/heap";
import { ShortestPathTree } from "../graph/shortest-paths";
import { Continuity } from "./continuity";
import type { Placement, Request } from "./route-search";
import { lowestChannel, type Spectrum } from "./spectrum";

// A label is a run of cells: these fields, then pairs of a word's number and its bits. Its cost is the heap's key.
const SITE = 0;
const END = 1;
/** The label that was settled at its site before it, or -1. */
const EARLIER = 2;
/** Its place in `settledCosts`. */
const RANK = 3;
const PAIRS = 4;

const FLOODS_AFTER_FAILURE = 200;

export class DetourSearch {
  private readonly tree: ShortestPathTree;
  private readonly continuity: Continuity;
  private readonly openDelays: Weights;
  private readonly heap = new MinHeap();
  private cells = new Int32Array(1024);
  /** By site: the channels settled there, and its latest settled label or -1. */
  private readonly settled: Int32Array;
  private readonly lastLabel: Int32Array;
  private readonly settledCosts: number[] = [];
  private readonly reached: number[] = [];
  private sinceFailure = 0;

  constructor(
    private readonly graph: Graph,
    private readonly spectrum: Spectrum,
    private readonly delays: Weights,
  ) {
    this.tree = new ShortestPathTree(graph);
    this.continuity = new Continuity(graph, spectrum);
    this.openDelays = new Float64Array(delays.length);
    this.settled = new Int32Array(graph.siteCount * spectrum.stride);
    this.lastLabel = new Int32Array(graph.siteCount).fill(-1);
  }

  find(request: Request): Placement | null {
    // The flood pays only where searches fail, which they do in runs.
    if (this.sinceFailure++ < FLOODS_AFTER_FAILURE && !this.continuity.joins(request)) return this.fail();
    const { settled, lastLabel } = this;
    const { stride } = this.spectrum;
    for (const site of this.reached) {
      lastLabel[site] = -1;
      settled.fill(0, site * stride, (site + 1) * stride);
    }
    this.reached.length = this.settledCosts.length = 0;
    this.explore(request, this.delaysToTarget(request));
    if (lastLabel[request.target] < 0) return this.fail();
    let word = 0;
    while (settled[request.target * stride + word] === 0) word++;
    const channel = lowestChannel(word, settled[request.target * stride + word]);
    return { path: this.trace(request, channel), channel };
  }

  private fail(): null {
    this.sinceFailure = 0;
    return null;
  }

  /** By site, over the links that are not full. */
  private delaysToTarget({ target, duplex }: Request): Float64Array {
    const { openDelays, delays } = this;
    const { openWords } = this.spectrum;
    const back = duplex ? 1 : 0;
    let stale = this.tree.root !== target;
    for (let arc = 0; arc < delays.length; arc++) {
      const delay = openWords[arc] > 0 && openWords[arc ^ back] > 0 ? delays[arc] : Infinity;
      if (delay === openDelays[arc]) continue;
      openDelays[arc] = delay;
      stale = true;
    }
    return (stale ? this.tree.to(target, openDelays) : this.tree).distance;
  }

  /** Writes the first label, with the channels that can enter the target, and returns its end. */
  private start({ source, target }: Request): number {
    const { words } = this.spectrum;
    const cells = this.room(PAIRS + 2 * words);
    let end = PAIRS;
    for (let word = 0; word < words; word++) {
      cells[end++] = word;
      cells[end++] = this.continuity.entering(target, word);
    }
    cells[SITE] = source;
    return (cells[END] = end);
  }

  /** Settles every label that could lie on a quickest route. */
  private explore(request: Request, remaining: Float64Array): void {
    const { source, target, duplex, limit } = request;
    const { heap, settled, lastLabel, delays } = this;
    const { free, stride } = this.spectrum;
    const { head, outgoing } = this.graph;
    const { first, arcs } = outgoing;
    let size = this.start(request);
    let best = Math.min(limit, Number.MAX_VALUE);
    heap.clear();
    heap.push(remaining[source], 0);

    while (heap.size > 0 && heap.minKey <= best) {
      const key = heap.minKey;
      const label = heap.pop();
      const site = this.cells[label + SITE];
      const end = this.settle(label);
      if (end === label + PAIRS) continue;
      const cells = this.room(size + (first[site + 1] - first[site]) * (end - label));
      const cost = key - remaining[site];
      if (lastLabel[site] < 0) this.reached.push(site);
      cells[label + EARLIER] = lastLabel[site];
      cells[label + RANK] = this.settledCosts.push(cost) - 1;
      lastLabel[site] = label;
      if (site === target) continue;

      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = head[arc];
        const estimate = cost + delays[arc] + remaining[next];
        if (estimate > best) continue;
        const out = arc * stride;
        const back = (duplex ? reverseOf(arc) : arc) * stride;
        const there = next * stride;
        let to = size + PAIRS;
        for (let from = label + PAIRS; from < end; from += 2) {
          const word = cells[from];
          const bits = cells[from + 1] & free[out + word] & free[back + word] & ~settled[there + word];
          if (bits === 0) continue;
          cells[to++] = word;
          cells[to++] = bits;
        }
        if (to === size + PAIRS) continue;
        if (next === target) best = estimate;
        cells[size + SITE] = next;
        cells[size + END] = to;
        heap.push(estimate, size);
        size = to;
      }
    }
  }

  /** Cuts a label down to the channels that are new at its site, and returns its end. */
  private settle(label: number): number {
    const { cells, settled } = this;
    const here = cells[label + SITE] * this.spectrum.stride;
    let to = label + PAIRS;
    for (let from = to, end = cells[label + END]; from < end; from += 2) {
      const word = cells[from];
      const bits = cells[from + 1] & ~settled[here + word];
      if (bits === 0) continue;
      settled[here + word] |= bits;
      cells[to++] = word;
      cells[to++] = bits;
    }
    return (cells[label + END] = to);
  }

  private trace({ source, target, duplex }: Request, channel: number): Path {
    const { head, incoming } = this.graph;
    const path: Path = [];
    for (let site = target; site !== source;) {
      const cost = this.costAt(site, channel);
      let at = incoming.first[site];
      for (; at < incoming.first[site + 1] - 1; at++) {
        const arc = incoming.arcs[at];
        if (!this.spectrum.isFree(arc, duplex, channel)) continue;
        if (this.costAt(head[reverseOf(arc)], channel) + this.delays[arc] === cost) break;
      }
      path.push(incoming.arcs[at]);
      site = head[reverseOf(incoming.arcs[at])];
    }
    return path.reverse();
  }

  private costAt(site: number, channel: number): number {
    const { cells } = this;
    for (let label = this.lastLabel[site]; label >= 0; label = cells[label + EARLIER])
      for (let at = label + PAIRS; at < cells[label + END]; at += 2)
        if (cells[at] === channel >> 5 && cells[at + 1] & (1 << channel))
          return this.settledCosts[cells[label + RANK]];
    return Infinity;
  }

  private room(size: number): Int32Array {
    if (size > this.cells.length) {
      const larger = new Int32Array(2 * size);
      larger.set(this.cells);
      this.cells = larger;
    }
    return this.cells;
  }
}
