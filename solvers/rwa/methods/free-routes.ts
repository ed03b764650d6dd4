import { reverseOf, type Graph, type Path } from "../../graph/graph";
import { lowBits, lowestChannel, type Spectrum } from "./spectrum";
import type { Lightpath, Need } from "./task";

/** Breadth-first search in the free arcs of 32 channels at once. O(links × hops) for each 32. */
export class FreeRouteFinder {
  private work = 0;
  /** By site: the channels on which it has been reached. */
  private readonly reached: Int32Array;
  /** By hop count, then site: the channels on which it was first reached in that many hops. */
  private readonly levels: Int32Array[] = [];

  constructor(private readonly graph: Graph) {
    this.reached = new Int32Array(graph.siteCount);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /**
   * The free route with fewest hops on the channels from `first` up to but not including `end`; the lowest
   * channel wins a tie. `leastHops` says when to look no further.
   */
  shortest(
    need: Need,
    spectrum: Spectrum,
    first: number,
    end: number,
    leastHops: number,
    maxHops: number,
  ): Lightpath | null {
    let best: Lightpath | null = null;
    for (let word = first >> 5; 32 * word < end && maxHops >= leastHops; word++) {
      const channels = lowBits(end - 32 * word) & ~lowBits(first - 32 * word);
      best = this.search(need, spectrum, word, channels, maxHops) ?? best;
      if (best) maxHops = best.path.length - 1;
    }
    return best;
  }

  private search(
    need: Need,
    spectrum: Spectrum,
    word: number,
    channels: number,
    maxHops: number,
  ): Lightpath | null {
    const { reached, graph } = this;
    const { first, arcs } = graph.outgoing;
    const { source, target, duplex } = need;
    reached.fill(0)[source] = this.emptyLevel(0)[source] = channels;
    let frontier = [source];
    for (let hops = 1; hops <= maxHops && frontier.length > 0; hops++) {
      const [previous, level] = [this.levels[hops - 1], this.emptyLevel(hops)];
      const next: number[] = [];
      for (const site of frontier)
        for (let at = first[site]; at < first[site + 1]; at++) {
          const to = graph.head[arcs[at]];
          const unseen = previous[site] & ~reached[to];
          const gained = unseen && unseen & spectrum.maskOf(arcs[at], duplex, word);
          if (gained === 0) continue;
          if (level[to] === 0) next.push(to);
          level[to] |= gained;
          reached[to] |= gained;
        }
      this.work += 20 + 8 * frontier.length + (graph.siteCount >> 6);
      if (level[target] !== 0)
        return this.traceBack(need, spectrum, hops, lowestChannel(word, level[target]));
      frontier = next;
    }
    return null;
  }

  private traceBack({ target, duplex }: Need, spectrum: Spectrum, hops: number, channel: number): Lightpath {
    const { head, incoming } = this.graph;
    const path: Path = [];
    for (let site = target, level = hops - 1; level >= 0; level--) {
      let at = incoming.first[site];
      const leadsHere = (arc: number) =>
        this.levels[level][head[reverseOf(arc)]] &
        spectrum.maskOf(arc, duplex, channel >> 5) &
        (1 << (channel & 31));
      while (leadsHere(incoming.arcs[at]) === 0) at++;
      path.push(incoming.arcs[at]);
      site = head[reverseOf(incoming.arcs[at])];
    }
    return { path: path.reverse(), channel };
  }

  private emptyLevel(hops: number): Int32Array {
    return (this.levels[hops] ??= new Int32Array(this.graph.siteCount)).fill(0);
  }
}
