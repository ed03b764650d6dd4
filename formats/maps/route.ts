import { greatCircleKm, type LonLat } from "../../model/geo";
import { groupBy } from "../../model/group-by";
import { PointIndex } from "./connect/spatial";

/** The index measures in degrees, so the nearest end on the globe is chosen among this many. */
const CANDIDATE_ENDS = 16;

export function endsOf(route: readonly LonLat[]): [LonLat, LonLat] {
  return [route[0], route[route.length - 1]];
}

/** The ends of a line's parts, until their part is used. A part's ends are numbered 2i and 2i + 1. */
class LooseEnds {
  private readonly ends: LonLat[];
  private readonly byPosition: Map<string, number[]>;
  private readonly index: PointIndex;
  private readonly usedParts = new Set([0]);

  constructor(parts: readonly LonLat[][]) {
    this.ends = parts.flatMap(endsOf);
    this.byPosition = groupBy([...this.ends.keys()].reverse(), (end) => this.ends[end].join());
    this.index = new PointIndex(this.ends);
  }

  nearest(point: LonLat): { end: number; km: number } {
    const isLoose = (end: number) => !this.usedParts.has(end >> 1);
    const here = this.byPosition.get(point.join()) ?? [];
    while (here.length > 0 && !isLoose(here[here.length - 1])) here.pop();
    if (here.length > 0) return { end: here[here.length - 1], km: 0 };
    const [lon, lat] = point;
    const turns = Math.abs(lon) > 170 ? [0, -360 * Math.sign(lon)] : [0];
    return turns
      .flatMap((turn) => this.index.closest([lon + turn, lat], CANDIDATE_ENDS, isLoose))
      .map((end) => ({ end, km: greatCircleKm(point, this.ends[end]) }))
      .sort((first, second) => first.km - second.km || first.end - second.end)[0];
  }

  use(part: number): void {
    this.usedParts.add(part);
  }
}

/** One route from the parts of a line, which GIS tools store in any order and direction. */
export function stitched(parts: readonly LonLat[][]): LonLat[] {
  if (parts.length <= 1) return parts[0] ?? [];
  const loose = new LooseEnds(parts);
  // The route grows onwards from its last point and backwards from its first. The gap at an end that stands still
  // can only widen, so an end that is far from everything is not searched from again and again.
  const [onwards, backwards] = [[...parts[0]], [parts[0][0]]];
  const sides = [onwards, backwards].map((points) => ({ points, leastKm: 0 }));
  for (let left = parts.length - 1; left > 0; left--) {
    let best = { end: 0, km: Infinity, side: sides[0] };
    for (const side of sides.toSorted((first, second) => first.leastKm - second.leastKm)) {
      if (side.leastKm > best.km) break;
      const { end, km } = loose.nearest(side.points[side.points.length - 1]);
      side.leastKm = km;
      const isEarlier = ((end >> 1) - (best.end >> 1) || (side === sides[0] ? -1 : 1)) < 0;
      if (km < best.km || (km === best.km && isEarlier)) best = { end, km, side };
    }
    const { end, km, side } = best;
    side.leastKm = 0;
    const part = parts[end >> 1];
    loose.use(end >> 1);
    for (const point of (end % 2 === 1 ? part.toReversed() : part).slice(km === 0 ? 1 : 0))
      side.points.push(point);
  }
  return backwards.slice(1).reverse().concat(onwards);
}

/** The route running from `a` to `b`, as far as their positions tell. */
export function oriented(route: LonLat[], a: LonLat | undefined, b: LonLat | undefined): LonLat[] {
  const gapsKm = (start: LonLat, end: LonLat) =>
    (a ? greatCircleKm(a, start) : 0) + (b ? greatCircleKm(b, end) : 0);
  const [head, tail] = endsOf(route);
  return gapsKm(tail, head) < gapsKm(head, tail) ? route.toReversed() : route;
}
