import { reverseOf, type Path } from "../graph/graph";
import type { Topology } from "./topology";

/** The free channels of every arc, a bit each, with a journal to roll changes back. */
export class Spectrum {
  /** By arc, `stride` words each. The way back of a one-way link has no channels. */
  readonly free: Int32Array;
  readonly stride: number;
  /** Changes whenever a channel may have become free. */
  epoch = 0;
  /** No channel from here up has been taken. */
  private top = 0;
  private committedTop = 0;
  /** Pairs of a word's place and its earlier value. */
  private journal = new Int32Array(1024);
  private journalSize = 0;

  /** `needed` is the most channels that the caller could come to use; the rest take no memory. */
  constructor({ links, channels }: Topology, needed: number) {
    const offered = channels.reduce((most, count) => Math.max(most, count), 0);
    this.stride = Math.max(1, Math.ceil(Math.min(offered, needed) / 32));
    this.free = new Int32Array(2 * links.length * this.stride);
    links.forEach(({ oneWay }, link) => {
      for (let arc = 2 * link; arc < 2 * link + (oneWay ? 1 : 2); arc++)
        for (let word = 0; word < this.stride; word++)
          this.free[arc * this.stride + word] = bitsBelow(channels[link], word);
    });
  }

  /** The words worth searching: one channel that is empty everywhere stands for all above it. */
  get words(): number {
    return Math.min(this.stride, (this.top >> 5) + 1);
  }

  isFree(arc: number, duplex: boolean, channel: number): boolean {
    const word = channel >> 5;
    const back = duplex ? reverseOf(arc) : arc;
    const bits = this.free[arc * this.stride + word] & this.free[back * this.stride + word];
    return word < this.stride && (bits & (1 << channel)) !== 0;
  }

  take(path: Path, duplex: boolean, channel: number): void {
    this.top = Math.max(this.top, channel + 1);
    this.flip(path, duplex, channel);
  }

  release(path: Path, duplex: boolean, channel: number): void {
    this.epoch++;
    this.flip(path, duplex, channel);
  }

  /** Leaves a link only its lowest channels. */
  limit(link: number, channels: number): void {
    for (let arc = 2 * link; arc < 2 * link + 2; arc++)
      for (let word = channels >> 5; word < this.stride; word++) {
        const at = arc * this.stride + word;
        this.write(at, this.free[at] & bitsBelow(channels, word));
      }
  }

  commit(): void {
    this.journalSize = 0;
    this.committedTop = this.top;
  }

  /** Back to the last commit. */
  rollBack(): void {
    const { free, journal } = this;
    for (let at = this.journalSize - 2; at >= 0; at -= 2) free[journal[at]] = journal[at + 1];
    this.journalSize = 0;
    this.top = this.committedTop;
    this.epoch++;
  }

  private flip(path: Path, duplex: boolean, channel: number): void {
    const { free, stride } = this;
    const bit = 1 << channel;
    for (let hop = 0; hop < path.length; hop++) {
      const at = path[hop] * stride + (channel >> 5);
      this.write(at, free[at] ^ bit);
      if (!duplex) continue;
      const back = reverseOf(path[hop]) * stride + (channel >> 5);
      this.write(back, free[back] ^ bit);
    }
  }

  private write(at: number, value: number): void {
    if (this.journalSize === this.journal.length) {
      const larger = new Int32Array(2 * this.journalSize);
      larger.set(this.journal);
      this.journal = larger;
    }
    this.journal[this.journalSize++] = at;
    this.journal[this.journalSize++] = this.free[at];
    this.free[at] = value;
  }
}

/** One word of the set of channels below `count`. */
function bitsBelow(count: number, word: number): number {
  const bits = count - 32 * word;
  return bits >= 32 ? -1 : bits <= 0 ? 0 : ~(-1 << bits);
}
