/** Land and borders from Natural Earth, in map units. */
import { feature, mesh } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { mercatorY, nearestLongitude, WORLD_WIDTH, type Bounds } from "./projection";

export interface Outline extends Bounds {
  /** x, y, x, y, … */
  coordinates: Float32Array;
}

export interface Atlas {
  land: Outline[];
  borders: Outline[];
}

export type World = Topology<{ land: GeometryCollection; countries: GeometryCollection }>;

/** All at once, from the text of a world-atlas file. */
export function parseAtlas(json: string): Atlas {
  const world = JSON.parse(json) as World;
  return { land: landOf(world), borders: bordersOf(world) };
}

export function landOf(world: World): Outline[] {
  return feature(world, world.objects.land)
    .features.flatMap(({ geometry }) => (geometry.type === "MultiPolygon" ? geometry.coordinates.flat() : []))
    .map((ring) => outlineOf(ring, true));
}

export function bordersOf(world: World): Outline[] {
  return mesh(world, world.objects.countries, (a, b) => a !== b).coordinates.map((line) =>
    outlineOf(line, false),
  );
}

/** Continues longitudes across the date line. A ring right round the world is closed over the South Pole. */
export function outlineOf(lonLats: number[][], isRing: boolean): Outline {
  const values: number[] = [];
  const bounds = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  const add = (x: number, y: number) => {
    values.push(x, y);
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.top = Math.max(bounds.top, y);
  };
  const start = lonLats[0][0];
  let x = start;
  for (const point of lonLats) add((x = nearestLongitude(point[0], x)), mercatorY(point[1]));
  if (isRing && Math.abs(x - start) > WORLD_WIDTH / 2) {
    add(x, mercatorY(-90));
    add(start, mercatorY(-90));
  }
  return { ...bounds, coordinates: Float32Array.from(values) };
}
