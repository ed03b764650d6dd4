import { greatCircleKm, type LonLat, polylineKm } from "../../../model/geo";
import type { DraftLine } from "../../draft";
import { PointIndex } from "./spatial";

const ROUND_DISTANCES_KM = [2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005];
const SHARE_OF_SCALE = 1 / 20;

/**
 * A map is drawn about as carefully as its scale demands. The scale is the median distance between neighbouring
 * sites, or the median length of a line if that is less.
 */
export function defaultSnapKm(lines: readonly DraftLine[], sites: readonly LonLat[]): number {
  const index = new PointIndex(sites);
  const spacings = sites.flatMap((site) =>
    index
      .closest(site, 2)
      .slice(1)
      .map((neighbour) => greatCircleKm(site, sites[neighbour])),
  );
  const scaleKm = Math.min(median(spacings), median(lines.map(({ route }) => polylineKm(route))));
  return ROUND_DISTANCES_KM.find((km) => km <= scaleKm * SHARE_OF_SCALE) ?? Math.min(...ROUND_DISTANCES_KM);
}

function median(values: readonly number[]): number {
  return (
    Float64Array.from(values)
      .sort()
      .at(values.length >> 1) ?? Infinity
  );
}
