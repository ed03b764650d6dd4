/**
 * The seam between the physics and the planners. At full load, noise adds up link by link, so whether a mode
 * reaches is a sum against a budget, like a latency limit.
 */
export interface Mode {
  /** Unique in the library. */
  name: string;
  gbps: number;
  /** Of 12.5 GHz, guard bands included. */
  slots: number;
  /** Of one transceiver. A regenerator is priced by `Reach.regeneratorPrice`. */
  price: number;
  /** By link: its noise or, for a mode given by plain reach, its length, as a share of what the mode can take. */
  strain: Float64Array;
}

export interface Reach {
  /** A mode reaches over links whose strains add up to at most 1. Margins, adding and dropping are allowed for. */
  modes: Mode[];
  /** By site. */
  mayRegenerate: Uint8Array;
  regeneratorPrice(mode: Mode): number;
  /**
   * The modes that can carry one circuit of a fixed-grid plan: at least the line rate, within the channel spacing.
   * A circuit reaches if one of them does.
   */
  fixedGridModes: Mode[];
  /** What was assumed, for the result's notes. */
  notes: string[];
}
