import { isGeographic } from "./geo";
import type { Network } from "./network";

/** Just enough of a network to draw a thumbnail. */
export interface Sketch {
  geographic: boolean;
  /** [lon, lat], or [x, y] with y upwards. */
  points: [number, number][];
  /** Pairs of indices into `points`. */
  lines: [number, number][];
}

export function sketchOf(network: Network): Sketch {
  const geographic = isGeographic(network);
  const points: Sketch["points"] = [];
  const indexOfSite = new Map<string, number>();
  for (const site of network.sites) {
    const [x, y] = geographic ? [site.lon, site.lat] : [site.x, site.y];
    if (x !== undefined && y !== undefined) indexOfSite.set(site.id, points.push([x, y]) - 1);
  }
  const lines: Sketch["lines"] = [];
  for (const link of network.links) {
    const [a, b] = [indexOfSite.get(link.a), indexOfSite.get(link.b)];
    if (a !== undefined && b !== undefined && !link.candidate) lines.push([a, b]);
  }
  return { geographic, points, lines };
}
