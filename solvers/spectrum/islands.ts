import { reverseOf, type Graph } from "../graph/graph";

/** From so many sites on, one look at every channel costs less than the searches that it spares. */
export const SITES_FOR_ISLANDS = 500;
/** Sites × channels that the table may hold: 32 MB. */
const MAX_CELLS = 8_000_000;

interface Ends {
  source: number;
  target: number;
}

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

  static fit({ siteCount }: Graph, width: number): boolean {
    return width * siteCount <= MAX_CELLS;
  }

  /** `freeOn` gives a bit for each free channel of one word of 32. */
  constructor(
    { siteCount, linkCount, head }: Graph,
    width: number,
    freeOn: (arc: number, word: number) => number,
  ) {
    this.width = width;
    this.work = width * (linkCount + siteCount);
    this.leaders = new Int32Array(siteCount * width);
    const parent = new Int32Array(siteCount);
    const free = new Int32Array(linkCount);
    const leaderOf = (start: number) => {
      let site = start;
      while (parent[site] !== site) site = parent[site] = parent[parent[site]];
      return site;
    };
    for (let channel = 0; channel < width; channel++) {
      for (let site = 0; site < siteCount; site++) parent[site] = site;
      if (channel % 32 === 0)
        for (let link = 0; link < linkCount; link++)
          free[link] = freeOn(2 * link, channel >> 5) | freeOn(reverseOf(2 * link), channel >> 5);
      for (let link = 0; link < linkCount; link++)
        if ((free[link] >>> (channel & 31)) & 1)
          parent[leaderOf(head[2 * link])] = leaderOf(head[2 * link + 1]);
      for (let site = 0; site < siteCount; site++) this.leaders[site * width + channel] = leaderOf(site);
    }
  }

  /** The channels of one word that might lead from the source to the target. */
  joining({ source, target }: Ends, word: number): number {
    const { leaders, width } = this;
    let mask = 0;
    for (let channel = 32 * word; channel < 32 * word + 32; channel++)
      if (channel >= width || leaders[source * width + channel] === leaders[target * width + channel])
        mask |= 1 << (channel & 31);
    return mask;
  }

  /** Whether it is proven that none of the lowest `width` channels is free from end to end. */
  separate({ source, target }: Ends, width: number): boolean {
    if (width > this.width) return false;
    for (let channel = 0; channel < width; channel++)
      if (this.leaders[source * this.width + channel] === this.leaders[target * this.width + channel])
        return false;
    return true;
  }
}
