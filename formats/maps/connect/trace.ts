/**
 * Finds the network in a drawing: O(n log n) in the points of the lines and the sites.
 * Lines that merely cross are not joined, as cables cross without meeting.
 */
import { greatCircleKm, type LonLat, polylineKm } from "../../../model/geo";
import type { DraftLine } from "../../draft";
import { endsOf } from "../route";
import { type Cable, joinEndToEnd } from "./cable";
import { groupLeaders, PointIndex, SAME_PLACE_KM } from "./spatial";
import { type Probe, SNAPS_PER_VISIT, splitAtPlaces } from "./split";

export interface Trace {
  /** The sites given, then the places where lines end or meet away from them. */
  places: LonLat[];
  /** Each between two different places. */
  cables: Cable[];
  /** Too short to leave the place where they begin. */
  scraps: Cable[];
}

export function trace(lines: readonly DraftLine[], sites: readonly LonLat[], givenSnapKm: number): Trace {
  const snapKm = Math.max(givenSnapKm, SAME_PLACE_KM);
  const siteIndex = new PointIndex(sites);
  const drawn = joinTouching(lines, siteIndex);

  const places = [...sites];
  const probes: Probe[] = sites.map((position, place) => ({ position, place }));
  const ends = drawn.flatMap(({ points }) => endsOf(points));
  const placeOfEnd = ends.map((end): number | undefined => siteIndex.within(end, snapKm)[0]);
  const free = ends.flatMap((_end, at) => (placeOfEnd[at] === undefined ? [at] : []));
  groupLeaders(
    free.map((at) => ends[at]),
    snapKm,
  ).forEach((leader, member) => {
    if (leader !== member) placeOfEnd[free[member]] = placeOfEnd[free[leader]];
    else {
      const position = ends[free[member]];
      placeOfEnd[free[member]] = places.length;
      probes.push({ position, place: places.length });
      places.push(position);
    }
  });
  const placed = placeOfEnd as number[];
  ends.forEach((position, at) => {
    if (greatCircleKm(position, places[placed[at]]) > SAME_PLACE_KM)
      probes.push({ position, place: placed[at] });
  });

  const snapped = drawn.map((cable, at) => ({ ...cable, from: placed[2 * at], to: placed[2 * at + 1] }));
  const pieces = splitAtPlaces(snapped, probes, places, snapKm);
  const isScrap = ({ from, to, points }: Cable) =>
    from === to && polylineKm(points) <= SNAPS_PER_VISIT * snapKm;
  const joined = joinEndToEnd(
    pieces.filter((piece) => !isScrap(piece)),
    (place) => place >= sites.length,
  );

  const cables = joined.flatMap((cable) => {
    if (cable.from !== cable.to) return [cable];
    const halves = halved(cable, places.length);
    places.push(halves[1].points[0]);
    return halves;
  });
  return { places, cables, scraps: pieces.filter(isScrap) };
}

/** Joined before any snapping, so that a cable drawn in many short strokes keeps all of them. */
function joinTouching(lines: readonly DraftLine[], sites: PointIndex): Cable[] {
  const ends = lines.flatMap(({ route }) => endsOf(route));
  const leaders = groupLeaders(ends, SAME_PLACE_KM);
  const cables = lines.map((line, at) => ({
    points: line.route,
    lines: line.route.slice(1).map(() => line),
    from: leaders[2 * at],
    to: leaders[2 * at + 1],
  }));
  return joinEndToEnd(cables, (end) => sites.within(ends[end], SAME_PLACE_KM).length === 0);
}

/** A ring cut at its point farthest from its start, since a link cannot return to its own site. */
function halved({ points, lines, from, to }: Cable, place: number): [Cable, Cable] {
  let far = 1;
  for (let at = 2; at < points.length - 1; at++)
    if (greatCircleKm(points[0], points[at]) > greatCircleKm(points[0], points[far])) far = at;
  return [
    { points: points.slice(0, far + 1), lines: lines.slice(0, far), from, to: place },
    { points: points.slice(far), lines: lines.slice(far), from: place, to },
  ];
}
