import { reverseOf } from "../graph/graph";
import type { Assignment } from "./assignment";
import type { Request } from "./problem";

/** Sites × channels that the table may hold: 32 MB. */
const MAX_CELLS = 8_000_000;

/**
 * For each channel, the groups of sites that links with that channel free, in either direction, hold together. A
 * circuit between two islands has no route on that channel, and placing more circuits cannot change that.
 */
export class Islands {
  /** What finding them cost. */
  readonly work: number;
  private readonly width: number;
  /** At `site * width + channel`: one site of its island. */
  private readonly leaders: Int32Array;

  static fit({ width, problem }: Assignment): boolean {
    return width * problem.graph.siteCount <= MAX_CELLS;
  }

  constructor({ width, words, free, problem }: Assignment) {
    const { siteCount, linkCount, head } = problem.graph;
    const { arcShift } = problem.fibres;
    this.width = width;
    this.work = width * (linkCount + siteCount);
    this.leaders = new Int32Array(siteCount * width);
    const parent = new Int32Array(siteCount);
    const leaderOf = (start: number) => {
      let site = start;
      while (parent[site] !== site) site = parent[site] = parent[parent[site]];
      return site;
    };
    for (let channel = 0; channel < width; channel++) {
      for (let site = 0; site < siteCount; site++) parent[site] = site;
      for (let arc = 0, word = channel >> 5; arc < head.length; arc += 2) {
        const mask =
          free[(arc >> arcShift) * words + word] | free[(reverseOf(arc) >> arcShift) * words + word];
        if ((mask >>> (channel & 31)) & 1) parent[leaderOf(head[arc])] = leaderOf(head[reverseOf(arc)]);
      }
      for (let site = 0; site < siteCount; site++) this.leaders[site * width + channel] = leaderOf(site);
    }
  }

  /** The channels of one word that might lead from the request's source to its target. */
  joining({ source, target }: Request, word: number): number {
    const { leaders, width } = this;
    let mask = 0;
    for (let channel = 32 * word; channel < 32 * word + 32; channel++)
      if (channel >= width || leaders[source * width + channel] === leaders[target * width + channel])
        mask |= 1 << (channel & 31);
    return mask;
  }

  /** Whether it is proven that none of the lowest `width` channels is free from end to end. */
  separate({ source, target }: Request, width: number): boolean {
    if (width > this.width) return false;
    for (let channel = 0; channel < width; channel++)
      if (this.leaders[source * this.width + channel] === this.leaders[target * this.width + channel])
        return false;
    return true;
  }
}
