import { geoBounds, geoContains } from "d3-geo";
import type { MultiPolygon, Polygon } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import atlas from "world-atlas/land-50m.json";
import type { LonLat } from "../../model/geo";

const SAMPLE_SIZE = 30;
/** Ports and landing stations often fall just off a simplified coastline. */
const COAST_MARGIN_DEGREES = 0.3;

const topology = atlas as unknown as Topology<{ land: GeometryCollection }>;
const LANDMASSES = feature(topology, topology.objects.land)
  .features.flatMap(({ geometry }) => (geometry as MultiPolygon).coordinates)
  .map((coordinates) => {
    const polygon: Polygon = { type: "Polygon", coordinates };
    const [[, south], [, north]] = geoBounds(polygon);
    return { polygon, south: south - COAST_MARGIN_DEGREES, north: north + COAST_MARGIN_DEGREES };
  });

/** From 0 to 1, judged by an even sample of the points. */
export function shareOnLand(points: readonly LonLat[]): number {
  const step = Math.ceil(points.length / SAMPLE_SIZE);
  const sample = points.filter((_, index) => index % step === 0);
  return sample.filter(isOnLand).length / sample.length;
}

function isOnLand([lon, lat]: LonLat): boolean {
  const isNear = ([x, y]: number[]) => Math.max(Math.abs(x - lon), Math.abs(y - lat)) < COAST_MARGIN_DEGREES;
  return LANDMASSES.some(
    ({ polygon, south, north }) =>
      lat >= south &&
      lat <= north &&
      (polygon.coordinates[0].some(isNear) || geoContains(polygon, [lon, lat])),
  );
}
