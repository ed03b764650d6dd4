import { linkOf, reverseOf } from "../graph/graph";
import type { LitSegment } from "./carriers";
import type { Topology } from "./topology";

const bitsBelow = (count: number) => (1n << BigInt(count)) - 1n;
const bitsOf = ({ firstSlot, slots }: LitSegment) => bitsBelow(slots) << BigInt(firstSlot);

/** The free slots of every arc, a bit each. */
export class Slots {
  private constructor(private readonly free: bigint[]) {}

  static allFree({ links, channels }: Topology): Slots {
    return new Slots(
      links.flatMap(({ oneWay }, link) => [
        bitsBelow(channels[link]),
        oneWay ? 0n : bitsBelow(channels[link]),
      ]),
    );
  }

  copy(): Slots {
    return new Slots([...this.free]);
  }

  isFree(segment: LitSegment, duplex: boolean): boolean {
    const bits = bitsOf(segment);
    return segment.path.every((arc) => (this.freeOn(arc, duplex) & bits) === bits);
  }

  /** Takes a free segment, or releases a taken one. */
  toggle(segment: LitSegment, duplex: boolean): void {
    const bits = bitsOf(segment);
    for (const arc of segment.path) {
      this.free[arc] ^= bits;
      if (duplex) this.free[reverseOf(arc)] ^= bits;
    }
  }

  /** Leaves a link only its lowest slots. */
  limit(link: number, slots: number): void {
    for (const arc of [2 * link, 2 * link + 1]) this.free[arc] &= bitsBelow(slots);
  }

  /** The slots at which `width` free ones begin, unless the link is avoided. */
  startsOn(arc: number, width: number, duplex: boolean, avoided?: readonly number[]): bigint {
    let starts = avoided?.includes(linkOf(arc)) ? 0n : this.freeOn(arc, duplex);
    for (let run = 1; run < width; run *= 2) starts &= starts >> BigInt(Math.min(run, width - run));
    return starts;
  }

  private freeOn(arc: number, duplex: boolean): bigint {
    return duplex ? this.free[arc] & this.free[reverseOf(arc)] : this.free[arc];
  }
}
