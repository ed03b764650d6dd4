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
  // The route grows at both ends: from its first point backwards, and from its last onwards.
  const [backwards, onwards] = [[parts[0][0]], [...parts[0]]];
  for (let left = parts.length - 1; left > 0; left--) {
    const [atHead, atTail] = [backwards, onwards].map((side) => loose.nearest(side[side.length - 1]));
    const headWins = (atHead.km - atTail.km || (atHead.end >> 1) - (atTail.end >> 1)) < 0;
    const [{ end, km }, side] = headWins ? [atHead, backwards] : [atTail, onwards];
    const part = parts[end >> 1];
    loose.use(end >> 1);
    for (const point of (end % 2 === 1 ? part.toReversed() : part).slice(km === 0 ? 1 : 0)) side.push(point);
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
