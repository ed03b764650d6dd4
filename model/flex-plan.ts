/**
 * A plan on the flexible grid of ITU-T G.694.1. Spectrum is counted in slots of 12.5 GHz from the lower edge of the
 * band; a link offers its slots in each direction. A duplex carrier takes its slots both ways.
 */
import { channelsOf, type Link, type Settings } from "./network";

export const SLOT_GHZ = 12.5;
const ANCHOR_GHZ = 193_100;
const GRANULARITY_GHZ = 6.25;

/** From one transceiver to the next, without regeneration. */
export interface Segment {
  /** In order of travel. */
  links: string[];
  /** The name of a transceiver mode. */
  mode: string;
  firstSlot: number;
  slots: number;
}

export interface Carrier {
  demand: string;
  /** Which of the demand's carriers, from 0. A protection carrier has the number of the one that it protects. */
  carrier: number;
  role: "working" | "protection";
  /** The demand's traffic on it, at most the rate of any segment's mode. */
  gbps: number;
  /** From the demand's `a` to its `b`. A regenerator stands where two meet, and may change the slots. */
  segments: Segment[];
}

export interface FlexPlan {
  carriers: Carrier[];
  /** The slots that the plan assumes on every link, where that is not what the links have. */
  slots?: number;
  /** Likewise, but only for links that state no channel count of their own. */
  defaultSlots?: number;
}

/** The lower edge of the fixed grid's first channel, moved onto the flexible grid if it is not there. */
export function bandStartGhz({ firstChannelThz, channelSpacingGhz }: Settings): number {
  const edge = 1000 * firstChannelThz - channelSpacingGhz / 2;
  return ANCHOR_GHZ + GRANULARITY_GHZ * Math.round((edge - ANCHOR_GHZ) / GRANULARITY_GHZ);
}

/** A link's band is as wide as its fixed channels together: 96 of 50 GHz are 384 slots. */
export function slotsOf(
  link: Link,
  settings: Settings,
  plan: Pick<FlexPlan, "slots" | "defaultSlots"> = {},
): number {
  return (
    plan.slots ??
    (link.channels === undefined ? plan.defaultSlots : undefined) ??
    Math.floor((channelsOf(link, settings) * settings.channelSpacingGhz) / SLOT_GHZ + 1e-9)
  );
}

/** G.694.1 names a range by n and m: its centre is 193.1 THz + n × 6.25 GHz, and its width m × 12.5 GHz. */
export function frequencySlot(
  { firstSlot, slots }: Pick<Segment, "firstSlot" | "slots">,
  settings: Settings,
) {
  const centreGhz = bandStartGhz(settings) + (firstSlot + slots / 2) * SLOT_GHZ;
  return {
    n: (centreGhz - ANCHOR_GHZ) / GRANULARITY_GHZ,
    m: slots,
    centreThz: centreGhz / 1000,
    widthGhz: slots * SLOT_GHZ,
  };
}
