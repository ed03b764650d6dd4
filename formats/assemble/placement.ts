/** Gives every site a position for display. */
import { isGeographic } from "../../model/geo";
import { labelOf, type Network, type Site } from "../../model/network";
import { counted } from "../../model/units";
import type { Findings, WarningKind } from "../findings";
import type { Neighbours, Point } from "../layout/graph";
import { layOut } from "../layout/lay-out";
import { placeNearNeighbours } from "../layout/near-neighbours";

const placedNearNeighbours: WarningKind = (count, examples) =>
  `Placed ${counted(count, "site")} with no position near the neighbouring sites, for display only (${examples}).`;

/** Beside a drawing's position near the largest number, the arithmetic overflows. */
function rounded(value: number): number {
  // Adding 0 turns -0, which no file keeps, into 0.
  const tidy = Math.round(value * 1e5) / 1e5 + 0;
  return Number.isFinite(tidy) ? tidy : 0;
}

export function withAllSitesPlaced(network: Network, findings: Findings): Network {
  const geographic = isGeographic(network);
  const known = network.sites.map((site) => pointOf(site, geographic));
  if (known.every(Boolean)) return network;

  const neighbours = neighboursOf(network);
  const anchored = known.some(Boolean);
  const points = anchored ? placeNearNeighbours(neighbours, known, geographic) : layOut(neighbours);
  if (!anchored)
    findings.warn(
      `The sites have no positions, so they were laid out as a drawing${network.links.some(({ lengthKm }) => lengthKm === undefined) ? ", which gives no lengths" : ""}.`,
    );

  const sites = network.sites.map((site, index): Site => {
    if (known[index]) return site;
    if (anchored) findings.warn(placedNearNeighbours, labelOf(site));
    const [x, y] = points[index].map(rounded);
    return { ...site, ...(geographic ? { lon: x, lat: y } : { x, y }), positionEstimated: true };
  });
  return { ...network, sites };
}

function pointOf(site: Site, geographic: boolean): Point | undefined {
  const [x, y] = geographic ? [site.lon, site.lat] : [site.x, site.y];
  return x === undefined || y === undefined ? undefined : [x, y];
}

function neighboursOf({ sites, links }: Network): Neighbours {
  const indexOf = new Map(sites.map((site, index) => [site.id, index]));
  const neighbours = sites.map(() => new Set<number>());
  for (const link of links) {
    const [a, b] = [indexOf.get(link.a), indexOf.get(link.b)];
    if (a === undefined || b === undefined) continue;
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return neighbours.map((set) => [...set]);
}
