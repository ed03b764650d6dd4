import { greatCircleKm, type LonLat } from "../../model/geo";

export function endsOf(route: readonly LonLat[]): [LonLat, LonLat] {
  return [route[0], route[route.length - 1]];
}

/** One route from the parts of a line, which GIS tools store in any order and direction. */
export function stitched(parts: readonly LonLat[][]): LonLat[] {
  if (parts.length <= 1) return parts[0] ?? [];
  const [first, ...waiting] = parts;
  let route = [...first];
  while (waiting.length > 0) {
    const [head, tail] = endsOf(route);
    let best = { km: Infinity, index: 0, atHead: false, backwards: false };
    for (let index = 0; index < waiting.length && best.km > 0; index++)
      for (const atHead of [false, true])
        endsOf(waiting[index]).forEach((end, side) => {
          const km = greatCircleKm(atHead ? head : tail, end);
          if (km < best.km) best = { km, index, atHead, backwards: side === 1 };
        });
    const [part] = waiting.splice(best.index, 1);
    const outwards = (best.backwards ? part.toReversed() : part).slice(best.km === 0 ? 1 : 0);
    if (best.atHead) route = [...outwards.reverse(), ...route];
    else for (const point of outwards) route.push(point);
  }
  return route;
}

/** The route running from `a` to `b`, as far as their positions tell. */
export function oriented(route: LonLat[], a: LonLat | undefined, b: LonLat | undefined): LonLat[] {
  const gapsKm = (start: LonLat, end: LonLat) =>
    (a ? greatCircleKm(a, start) : 0) + (b ? greatCircleKm(b, end) : 0);
  const [head, tail] = endsOf(route);
  return gapsKm(tail, head) < gapsKm(head, tail) ? route.toReversed() : route;
}
