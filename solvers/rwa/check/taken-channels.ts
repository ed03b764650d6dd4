import { MAX_CHANNELS } from "../../../model/network";
import type { Hop } from "./fibre-map";

/** The channels in use on each hop, a bit each: a large plan takes many millions. */
export class TakenChannels {
  private readonly bits: Uint8Array[];
  /** Those that no link could offer, which only a faulty plan names. */
  private readonly beyond = new Set<string>();

  constructor(hops: number) {
    this.bits = new Array<Uint8Array>(hops).fill(new Uint8Array(0));
  }

  has({ id }: Hop, channel: number): boolean {
    if (channel >= MAX_CHANNELS) return this.beyond.has(`${id} ${channel}`);
    return channel >> 3 < this.bits[id].length && (this.bits[id][channel >> 3] & (1 << (channel & 7))) !== 0;
  }

  /** False if it was taken already. */
  take(hop: Hop, channel: number): boolean {
    if (this.has(hop, channel)) return false;
    if (channel >= MAX_CHANNELS) return Boolean(this.beyond.add(`${hop.id} ${channel}`));
    if (channel >> 3 >= this.bits[hop.id].length) {
      const wider = new Uint8Array(16 + (channel >> 2));
      wider.set(this.bits[hop.id]);
      this.bits[hop.id] = wider;
    }
    this.bits[hop.id][channel >> 3] |= 1 << (channel & 7);
    return true;
  }
}
