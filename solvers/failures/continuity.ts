import type { Graph } from "../graph/graph";
import type { Request } from "./route-search";
import type { Spectrum } from "./spectrum";

/**
 * Whether any channel is free all the way between two sites, however long the route. It floods 32 channels at a
 * time and ignores delay, so in a crowded network it says no far sooner than a search for the route would.
 */
export class Continuity {
  /** By site: the channels that reach it. */
  private readonly lit: Int32Array;
  private readonly isQueued: Uint8Array;
  /** A ring. */
  private readonly queue: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly spectrum: Spectrum,
  ) {
    this.lit = new Int32Array(graph.siteCount);
    this.isQueued = new Uint8Array(graph.siteCount);
    this.queue = new Int32Array(graph.siteCount + 1);
  }

  joins(request: Request): boolean {
    // The high channels are the emptiest.
    for (let word = this.spectrum.words - 1; word >= 0; word--) if (this.floods(request, word)) return true;
    return false;
  }

  /** The channels of one word that are free on some link into a site. */
  entering(site: number, word: number): number {
    const { free, stride } = this.spectrum;
    const { first, arcs } = this.graph.incoming;
    let bits = 0;
    for (let at = first[site]; at < first[site + 1]; at++) bits |= free[arcs[at] * stride + word];
    return bits;
  }

  private floods({ source, target, duplex }: Request, word: number): boolean {
    const { lit, isQueued, queue } = this;
    const { free, stride } = this.spectrum;
    const { head, outgoing } = this.graph;
    const { first, arcs } = outgoing;
    const back = duplex ? 1 : 0;
    const offered = this.entering(target, word);
    if (offered === 0) return false;
    isQueued.fill(0);
    lit.fill(0)[source] = offered;
    queue[0] = source;
    for (let read = 0, write = 1; read !== write; read = (read + 1) % queue.length) {
      const site = queue[read];
      isQueued[site] = 0;
      for (let at = first[site]; at < first[site + 1]; at++) {
        const arc = arcs[at];
        const next = head[arc];
        const gained =
          lit[site] & ~lit[next] & free[arc * stride + word] & free[(arc ^ back) * stride + word];
        if (gained === 0) continue;
        if (next === target) return true;
        lit[next] |= gained;
        if (isQueued[next] === 1) continue;
        isQueued[next] = 1;
        queue[write] = next;
        write = (write + 1) % queue.length;
      }
    }
    return false;
  }
}
