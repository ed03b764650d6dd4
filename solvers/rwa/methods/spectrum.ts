import type { Path } from "../../graph/graph";
import type { Fibres, Route } from "../problem";

export const lowestChannel = (word: number, mask: number): number =>
  32 * word + 31 - Math.clz32(mask & -mask);

/** Which of the lowest `width` channels are free on each fibre. */
export class Spectrum {
  readonly words: number;
  /** At `word * fibres.count + fibre`: a bit for each free channel. */
  private readonly free: Int32Array;

  /** All that the links offer, or a copy of `source`. */
  constructor(
    readonly fibres: Fibres,
    readonly width: number,
    source?: Spectrum,
  ) {
    this.words = Math.ceil(width / 32);
    this.free = source?.free.slice() ?? new Int32Array(this.words * fibres.count);
    if (source) return;
    for (let word = 0; word < this.words; word++)
      for (let fibre = 0; fibre < fibres.count; fibre++)
        this.free[word * fibres.count + fibre] = lowBits(Math.min(width, fibres.channels[fibre]) - 32 * word);
  }

  copy(): Spectrum {
    return new Spectrum(this.fibres, this.width, this);
  }

  /** The channels of one word on which a lightpath could cross the arc. */
  maskOf(arc: number, duplex: boolean, word: number): number {
    const { count, arcShift } = this.fibres;
    const mask = this.free[word * count + (arc >> arcShift)];
    return duplex ? mask & this.free[word * count + ((arc ^ 1) >> arcShift)] : mask;
  }

  isFree(fibre: number, channel: number): boolean {
    return ((this.free[(channel >> 5) * this.fibres.count + fibre] >>> (channel & 31)) & 1) === 1;
  }

  fits(route: Route, channel: number): boolean {
    for (let hop = 0; hop < route.length; hop++) if (!this.isFree(route[hop], channel)) return false;
    return true;
  }

  /** The lowest channel free along the whole path, or −1. */
  firstFree(path: Path, duplex: boolean): number {
    for (let word = 0; word < this.words; word++) {
      let mask = -1;
      for (let hop = 0; hop < path.length && mask !== 0; hop++) mask &= this.maskOf(path[hop], duplex, word);
      if (mask !== 0) return lowestChannel(word, mask);
    }
    return -1;
  }

  take(route: Route, channel: number): void {
    const row = (channel >> 5) * this.fibres.count;
    for (let hop = 0; hop < route.length; hop++) this.free[row + route[hop]] &= ~(1 << (channel & 31));
  }
}

/** A mask of the lowest `count` bits, for any count. */
export function lowBits(count: number): number {
  return count >= 32 ? -1 : count <= 0 ? 0 : ~(-1 << count);
}
