/** Stretches of cable that remember which drawn line each of their segments came from. */
import type { LonLat } from "../../../model/geo";
import type { DraftLine } from "../../draft";

export interface Cable {
  points: LonLat[];
  /** One per segment; none where the segment bridges a gap between two lines. */
  lines: (DraftLine | undefined)[];
  /** The places at its two ends, by number. */
  from: number;
  to: number;
}

export function reversed({ points, lines, from, to }: Cable): Cable {
  return { points: points.toReversed(), lines: lines.toReversed(), from: to, to: from };
}

export function samePoint(first: LonLat, second: LonLat): boolean {
  return first[0] === second[0] && first[1] === second[1];
}

export function cablesByPlace(cables: readonly Cable[]): Map<number, Cable[]> {
  const byPlace = new Map<number, Cable[]>();
  for (const cable of cables)
    for (const place of [cable.from, cable.to]) {
      const meeting = byPlace.get(place) ?? [];
      meeting.push(cable);
      byPlace.set(place, meeting);
    }
  return byPlace;
}

/** Makes one cable of any two that meet alone at a place where `mayJoin` allows it. Linear time. */
export function joinEndToEnd(cables: readonly Cable[], mayJoin: (place: number) => boolean): Cable[] {
  const byPlace = cablesByPlace(cables);
  const used = new Set<Cable>();
  function extend(chain: Cable): Cable {
    for (;;) {
      const meeting = byPlace.get(chain.to) ?? [];
      const next = meeting.length === 2 && mayJoin(chain.to) && meeting.find((cable) => !used.has(cable));
      if (!next) return chain;
      used.add(next);
      const { points, lines, to } = next.from === chain.to ? next : reversed(next);
      if (!samePoint(chain.points[chain.points.length - 1], points[0])) {
        chain.points.push(points[0]);
        chain.lines.push(undefined);
      }
      lines.forEach((line, segment) => {
        chain.points.push(points[segment + 1]);
        chain.lines.push(line);
      });
      chain.to = to;
    }
  }
  return cables.flatMap((cable) => {
    if (used.has(cable)) return [];
    used.add(cable);
    return [extend(reversed(extend(reversed(cable))))];
  });
}
