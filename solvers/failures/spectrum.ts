import { reverseOf, type Path } from "../graph/graph";
import type { Topology } from "./topology";

/** The free channels of every arc, a bit each, with a journal to roll changes back. */
export class Spectrum {
  /** By arc, `stride` words each. The way back of a one-way link has no channels. */
  readonly free: Int32Array;
  readonly stride: number;
  /** By arc: how many of its words have a free channel. */
  readonly openWords: Int32Array;
  /** No channel from here up has been taken. */
  private top = 0;
  private committedTop = 0;
  /** Triples of an arc, a word and its earlier value. */
  private journal = new Int32Array(3 * 1024);
  private journalSize = 0;

  /** `needed` is the most channels that the caller could come to use; the rest take no memory. */
  constructor({ links, channels }: Topology, needed: number) {
    const offered = channels.reduce((most, count) => Math.max(most, count), 0);
    this.stride = Math.max(1, Math.ceil(Math.min(offered, needed) / 32));
    this.free = new Int32Array(2 * links.length * this.stride);
    this.openWords = new Int32Array(2 * links.length);
    links.forEach(({ oneWay }, link) => {
      for (let arc = 2 * link; arc < 2 * link + (oneWay ? 1 : 2); arc++)
        for (let word = 0; word < this.stride; word++) this.set(arc, word, bitsBelow(channels[link], word));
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

  /** A bit for each channel of the words worth searching. */
  freeBits(arc: number, duplex: boolean): bigint {
    const { free, stride } = this;
    const back = duplex ? reverseOf(arc) : arc;
    let bits = 0n;
    for (let word = this.words - 1; word >= 0; word--)
      bits = (bits << 32n) | BigInt((free[arc * stride + word] & free[back * stride + word]) >>> 0);
    return bits;
  }

  /** The lowest channel that is free along a path, or -1. */
  firstFit(path: Path, duplex: boolean): number {
    const { free, stride, words } = this;
    const back = duplex ? 1 : 0;
    for (let word = 0; word < words; word++) {
      let bits = -1;
      for (let hop = 0; hop < path.length && bits !== 0; hop++)
        bits &= free[path[hop] * stride + word] & free[(path[hop] ^ back) * stride + word];
      if (bits !== 0) return lowestChannel(word, bits);
    }
    return -1;
  }

  take(path: Path, duplex: boolean, channel: number): void {
    this.top = Math.max(this.top, channel + 1);
    this.flip(path, duplex, channel);
  }

  release(path: Path, duplex: boolean, channel: number): void {
    this.flip(path, duplex, channel);
  }

  /** Leaves a link only its lowest channels. */
  limit(link: number, channels: number): void {
    for (let arc = 2 * link; arc < 2 * link + 2; arc++)
      for (let word = channels >> 5; word < this.stride; word++)
        this.flipBits(arc, word, this.free[arc * this.stride + word] & ~bitsBelow(channels, word));
  }

  commit(): void {
    this.journalSize = 0;
    this.committedTop = this.top;
  }

  /** Back to the last commit. */
  rollBack(): void {
    this.undoTo(0);
    this.top = this.committedTop;
  }

  /** Has `look` see the spectrum without those links. */
  without<Result>(links: readonly number[], look: () => Result): Result {
    const { journalSize } = this;
    for (const link of links) this.limit(link, 0);
    const result = look();
    this.undoTo(journalSize);
    return result;
  }

  private undoTo(journalSize: number): void {
    const { journal } = this;
    for (let at = this.journalSize - 3; at >= journalSize; at -= 3)
      this.set(journal[at], journal[at + 1], journal[at + 2]);
    this.journalSize = journalSize;
  }

  private flip(path: Path, duplex: boolean, channel: number): void {
    for (let hop = 0; hop < path.length; hop++) {
      this.flipBits(path[hop], channel >> 5, 1 << channel);
      if (duplex) this.flipBits(reverseOf(path[hop]), channel >> 5, 1 << channel);
    }
  }

  private flipBits(arc: number, word: number, bits: number): void {
    if (this.journalSize === this.journal.length) {
      const larger = new Int32Array(2 * this.journalSize);
      larger.set(this.journal);
      this.journal = larger;
    }
    const earlier = this.free[arc * this.stride + word];
    this.journal[this.journalSize++] = arc;
    this.journal[this.journalSize++] = word;
    this.journal[this.journalSize++] = earlier;
    this.set(arc, word, earlier ^ bits);
  }

  private set(arc: number, word: number, bits: number): void {
    const at = arc * this.stride + word;
    if (this.free[at] === 0) this.openWords[arc]++;
    if (bits === 0) this.openWords[arc]--;
    this.free[at] = bits;
  }
}

export function lowestChannel(word: number, bits: number): number {
  return 32 * word + 31 - Math.clz32(bits & -bits);
}

/** One word of the set of channels below `count`. */
function bitsBelow(count: number, word: number): number {
  const bits = count - 32 * word;
  return bits >= 32 ? -1 : bits <= 0 ? 0 : ~(-1 << bits);
}
