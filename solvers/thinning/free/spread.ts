/** Sizes for one state without a program: each connection in turn moves towards its least strained tunnels. */

/** By tunnel: its size in one state. Tunnels left out keep their nominal size. */
export type Sizes = Map<number, number>;

/** A connection with tunnels on a state's degraded links. */
export interface Affected {
  connection: number;
  /** What it is owed beyond its other tunnels' nominal sizes. */
  need: number;
  /** `links` are the watched links that it crosses. Lost tunnels are left out. */
  tunnels: { tunnel: number; links: number[] }[];
}

/** How sharply a link repels traffic as it fills. */
const STEEPNESS = 12;

/**
 * Fills in `sizes`, which start at 0. Every sweep carries each `need` within `most`; they end once the links fit
 * their `room`. One sweep is the best possible where there is one link.
 */
export function spread(
  connections: Affected[],
  most: (tunnel: number) => number,
  room: Float64Array,
  sweeps: number,
  sizes: Sizes,
): void {
  const load = new Float64Array(room.length);
  const strainOf = (links: number[]) =>
    links.reduce(
      (sum, link) => sum + Math.exp(STEEPNESS * (room[link] > 0 ? Math.min(3, load[link] / room[link]) : 3)),
      0,
    );
  // Connections without a choice go first.
  connections.sort((one, other) => one.tunnels.length - other.tunnels.length);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const step = 2 / (sweep + 2);
    for (const { need, tunnels } of connections) {
      if (tunnels.length > 1) tunnels.sort((one, other) => strainOf(one.links) - strainOf(other.links));
      else if (sweep > 0) continue;
      let rest = need;
      for (const { tunnel, links } of tunnels) {
        const wanted = Math.min(rest, most(tunnel));
        const size = sizes.get(tunnel)!;
        const change = step * (wanted - size);
        sizes.set(tunnel, size + change);
        for (const link of links) load[link] += change;
        rest -= wanted;
      }
    }
    if (load.every((amount, link) => amount <= room[link])) return;
  }
}
