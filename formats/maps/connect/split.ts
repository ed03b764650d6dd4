/** Cuts cables where they pass a place. */
import { greatCircleKm, type LonLat } from "../../../model/geo";
import { type Cable, samePoint } from "./cable";
import { footOn, SAME_PLACE_KM, SegmentIndex } from "./spatial";

/** A position that stands for a place: the place itself, or a line end that was snapped to it. */
export interface Probe {
  position: LonLat;
  place: number;
}

interface Stop {
  place: number;
  segment: number;
  foot: LonLat;
  alongKm: number;
  /** From the place. */
  awayKm: number;
}

/** A cable that returns to a place within this many snap distances has not really left it. */
export const SNAPS_PER_VISIT = 4;

export function splitAtPlaces(
  cables: readonly Cable[],
  probes: readonly Probe[],
  places: readonly LonLat[],
  snapKm: number,
): Cable[] {
  const segments = cables.flatMap(({ lines }, cable) => lines.map((_line, segment) => ({ cable, segment })));
  const endsOf = ({ cable, segment }: (typeof segments)[number]) =>
    [cables[cable].points[segment], cables[cable].points[segment + 1]] as const;
  const index = new SegmentIndex(segments.map(endsOf));
  const distances = cables.map(({ points }) => {
    let km = 0;
    return points.map((point, at) => (km += at > 0 ? greatCircleKm(points[at - 1], point) : 0));
  });

  const approaches = cables.map((): Stop[] => []);
  for (const { position, place } of probes)
    for (const found of index.around(position, snapKm)) {
      const { cable, segment } = segments[found];
      const { foot, fraction } = footOn(...endsOf(segments[found]), position);
      if (greatCircleKm(foot, position) > snapKm) continue;
      const [start, end] = [distances[cable][segment], distances[cable][segment + 1]];
      const alongKm = start + fraction * (end - start);
      approaches[cable].push({ place, segment, foot, alongKm, awayKm: greatCircleKm(foot, places[place]) });
    }

  return cables.flatMap((cable, at) => {
    const lengthKm = distances[at][cable.lines.length];
    const visitKm = SNAPS_PER_VISIT * snapKm;
    // Beside an end, a stop counts only for another place, and only where the cable is nearer to that place.
    const belongsToEnd = (stop: Stop, end: number, fromEndKm: number) =>
      fromEndKm <= SAME_PLACE_KM ||
      (fromEndKm <= visitKm && (stop.place === end || greatCircleKm(stop.foot, places[end]) <= stop.awayKm));
    const stops = closestOfEachVisit(approaches[at], visitKm).filter(
      (stop) =>
        !belongsToEnd(stop, cable.from, stop.alongKm) &&
        !belongsToEnd(stop, cable.to, lengthKm - stop.alongKm),
    );
    return cutAt(cable, stops);
  });
}

/** In order along the cable. */
function closestOfEachVisit(approaches: readonly Stop[], visitKm: number): Stop[] {
  const inOrder = (first: Stop, second: Stop) =>
    first.alongKm - second.alongKm || first.segment - second.segment;
  const visits: { closest: Stop; lastKm: number }[] = [];
  const latest = new Map<number, (typeof visits)[number]>();
  for (const stop of approaches.toSorted(inOrder)) {
    const visit = latest.get(stop.place);
    if (visit && stop.alongKm - visit.lastKm <= visitKm) {
      visit.lastKm = stop.alongKm;
      if (stop.awayKm < visit.closest.awayKm) visit.closest = stop;
    } else {
      const begun = { closest: stop, lastKm: stop.alongKm };
      visits.push(begun);
      latest.set(stop.place, begun);
    }
  }
  return visits.map(({ closest }) => closest).sort(inOrder);
}

function cutAt({ points, lines, from, to }: Cable, stops: readonly Stop[]): Cable[] {
  const pieces: Cable[] = [{ points: [points[0]], lines: [], from, to }];
  const advance = (point: LonLat, segment: number) => {
    const piece = pieces[pieces.length - 1];
    if (samePoint(piece.points[piece.points.length - 1], point)) return;
    piece.points.push(point);
    piece.lines.push(lines[segment]);
  };
  let next = 0;
  lines.forEach((_line, segment) => {
    for (; stops[next]?.segment === segment; next++) {
      const { foot, place } = stops[next];
      advance(foot, segment);
      pieces[pieces.length - 1].to = place;
      pieces.push({ points: [foot], lines: [], from: place, to });
    }
    advance(points[segment + 1], segment);
  });
  // A piece can lie wholly in a bridged gap, or have no length where two places share one foot.
  return pieces.map((piece) =>
    piece.lines.some(Boolean)
      ? piece
      : {
          ...piece,
          points: [piece.points[0], piece.points[piece.lines.length]],
          lines: [lines.find(Boolean)],
        },
  );
}
