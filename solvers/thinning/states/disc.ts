import { greatCircleKm, type LonLat } from "../../../model/geo";

const RADIANS = Math.PI / 180;

/** Kilometres east and north, true in distance and bearing from `centre`. */
function around(centre: LonLat, point: LonLat): [number, number] {
  const [turn, from, to] = [(point[0] - centre[0]) * RADIANS, centre[1] * RADIANS, point[1] * RADIANS];
  const bearing = Math.atan2(
    Math.sin(turn) * Math.cos(to),
    Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(turn),
  );
  const km = greatCircleKm(centre, point);
  return [km * Math.sin(bearing), km * Math.cos(bearing)];
}

/** How much of the line of sight from `a` to `b` lies in the disc; null if it misses the disc. */
export function kmInsideDisc(a: LonLat, b: LonLat, centre: LonLat, radiusKm: number): number | null {
  const length = greatCircleKm(a, b);
  // Also keeps out lines near the antipode, which the projection would stretch across the centre.
  if (greatCircleKm(centre, a) > radiusKm + length) return null;
  const [[ax, ay], [bx, by]] = [around(centre, a), around(centre, b)];
  const span = Math.hypot(bx - ax, by - ay);
  if (span === 0) return 0;
  const nearest = -(ax * (bx - ax) + ay * (by - ay)) / span;
  const halfChordSquared = radiusKm ** 2 - (ax ** 2 + ay ** 2 - nearest ** 2);
  if (halfChordSquared <= 0) return null;
  const halfChord = Math.sqrt(halfChordSquared);
  const inside = Math.min(span, nearest + halfChord) - Math.max(0, nearest - halfChord);
  return inside > 0 ? (inside / span) * length : null;
}
