/** Nearness on the globe, including across the date line. */
import Flatbush from "flatbush";
import { greatCircleKm, type LonLat, wrappedDegrees } from "../../../model/geo";

const KM_PER_DEGREE = 111.195;
/** Positions this close are the same, whatever the snap distance. */
export const SAME_PLACE_KM = 0.001;

const lonScale = (lat: number) => Math.max(Math.cos((lat * Math.PI) / 180), 1e-6);

/** Straight segments; a point is a segment of no length. */
export class SegmentIndex {
  private readonly tree?: Flatbush;

  constructor(segments: readonly (readonly [LonLat, LonLat])[]) {
    if (segments.length === 0) return;
    this.tree = new Flatbush(segments.length);
    for (const [[lonA, latA], [lon, latB]] of segments) {
      const lonB = lonA + wrappedDegrees(lon - lonA);
      this.tree.add(Math.min(lonA, lonB), Math.min(latA, latB), Math.max(lonA, lonB), Math.max(latA, latB));
    }
    this.tree.finish();
  }

  /** The indices of all segments within `km`, and of some just beyond. */
  around([lon, lat]: LonLat, km: number): number[] {
    const height = (1.01 * km) / KM_PER_DEGREE;
    const width = height / lonScale(lat);
    return [lon, lon - 360, lon + 360].flatMap(
      (centre) => this.tree?.search(centre - width, lat - height, centre + width, lat + height) ?? [],
    );
  }

  /** Nearest in degrees, which is close enough for judging a map's scale. */
  closest([lon, lat]: LonLat, count: number, wanted?: (index: number) => boolean): number[] {
    return this.tree?.neighbors(lon, lat, count, Infinity, wanted) ?? [];
  }
}

export class PointIndex extends SegmentIndex {
  constructor(private readonly points: readonly LonLat[]) {
    super(points.map((point) => [point, point]));
  }

  /** The nearest first, then in the order given. */
  within(centre: LonLat, km: number): number[] {
    return this.around(centre, km)
      .map((index) => ({ index, away: greatCircleKm(centre, this.points[index]) }))
      .filter(({ away }) => away <= km)
      .sort((first, second) => first.away - second.away || first.index - second.index)
      .map(({ index }) => index);
  }
}

/** For each point, the index of the first point of its group. Groups do not chain: each lies within `km` of that point. */
export function groupLeaders(points: readonly LonLat[], km: number): number[] {
  const index = new PointIndex(points);
  const leaders = points.map(() => -1);
  points.forEach((point, leader) => {
    if (leaders[leader] >= 0) return;
    for (const member of index.within(point, km)) if (leaders[member] < 0) leaders[member] = leader;
  });
  return leaders;
}

/** The point of a segment nearest to `target`, and how far along the segment it lies, from 0 to 1. */
export function footOn(from: LonLat, to: LonLat, target: LonLat): { foot: LonLat; fraction: number } {
  const scale = lonScale(target[1]);
  const [east, north] = [wrappedDegrees(to[0] - from[0]), to[1] - from[1]];
  const dot = wrappedDegrees(target[0] - from[0]) * east * scale ** 2 + (target[1] - from[1]) * north;
  const fraction = dot / ((east * scale) ** 2 + north ** 2);
  if (!(fraction > 1e-9)) return { foot: from, fraction: 0 };
  if (fraction >= 1 - 1e-9) return { foot: to, fraction: 1 };
  return { foot: [wrappedDegrees(from[0] + fraction * east), from[1] + fraction * north], fraction };
}
