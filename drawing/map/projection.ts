/**
 * Map units, y upwards. On a world map x is the longitude, continued past ±180° where needed, and y is
 * Mercator at the same scale. A schematic network's own x and y are used as they are.
 */
import type { MapPosition } from "./types";

export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export const WORLD_WIDTH = 360;
export const DATE_LINE = -180;
const MAX_LATITUDE = 85.051129;
const RADIANS = Math.PI / 180;
/** A network that leaves no gap this wide goes round the world, and gets the familiar map. */
const MIN_GAP_DEGREES = 45;

export function mercatorY(lat: number): number {
  return Math.asinh(Math.tan(clamp(lat, -MAX_LATITUDE, MAX_LATITUDE) * RADIANS)) / RADIANS;
}

export function latitudeOf(y: number): number {
  return Math.atan(Math.sinh(y * RADIANS)) / RADIANS;
}

/** The same meridian, within the world whose left edge is at `west`. */
export function wrapLongitude(lon: number, west: number): number {
  return lon - Math.floor((lon - west) / WORLD_WIDTH) * WORLD_WIDTH;
}

/** The same meridian, at most half a turn from `near`. */
export function nearestLongitude(lon: number, near: number): number {
  return lon - Math.round((lon - near) / WORLD_WIDTH) * WORLD_WIDTH;
}

/**
 * Where to cut the world open: in the widest gap between sites. A `current` cut stays while it is
 * nearly as good, so that an edit does not rearrange the map.
 */
export function chooseWest(longitudes: readonly number[], current?: number): number {
  if (longitudes.length === 0) return current ?? DATE_LINE;
  const start = current ?? DATE_LINE;
  const sorted = Float64Array.from(longitudes, (lon) => wrapLongitude(lon, start)).sort();
  const gapAtCut = sorted[0] + WORLD_WIDTH - sorted[sorted.length - 1];
  let [gap, gapEnd] = [gapAtCut, sorted[0]];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > gap) [gap, gapEnd] = [sorted[i] - sorted[i - 1], sorted[i]];
  }
  if (current !== undefined && gap - gapAtCut < MIN_GAP_DEGREES) return current;
  return gap < MIN_GAP_DEGREES ? DATE_LINE : wrapLongitude(gapEnd - gap / 2, -WORLD_WIDTH);
}

/** `west` is null on a schematic map. */
export function positionAt({ x, y }: Point, west: number | null): MapPosition {
  return west === null ? { x, y } : { lon: wrapLongitude(x, DATE_LINE), lat: latitudeOf(y) };
}

export function boundsOf(points: Iterable<Point>): Bounds | null {
  const bounds = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    if (x < bounds.left) bounds.left = x;
    if (x > bounds.right) bounds.right = x;
    if (y < bounds.bottom) bounds.bottom = y;
    if (y > bounds.top) bounds.top = y;
  }
  return bounds.left <= bounds.right ? bounds : null;
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

export function contains(bounds: Bounds, { x, y }: Point): boolean {
  return x >= bounds.left && x <= bounds.right && y >= bounds.bottom && y <= bounds.top;
}

export function grownBy({ left, right, bottom, top }: Bounds, margin: number): Bounds {
  return { left: left - margin, right: right + margin, bottom: bottom - margin, top: top + margin };
}

export function extentOf(bounds: Bounds): number {
  return Math.max(bounds.right - bounds.left, bounds.top - bounds.bottom);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}
