export type Point = [x: number, y: number];

/** For each node, counted from 0, the nodes joined to it. */
export type Neighbours = readonly (readonly number[])[];

/** Hops from `start` to the nearest `limit` nodes (itself included), nearest first. */
export function hopsFrom(neighbours: Neighbours, start: number, limit = Infinity): Map<number, number> {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const next of neighbours[node]) {
      if (hops.size >= limit) return hops;
      if (!hops.has(next)) hops.set(next, count + 1);
    }
  }
  return hops;
}

export function boundsOf(points: readonly Point[]): {
  left: number;
  bottom: number;
  width: number;
  height: number;
} {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  return { left, bottom, width: right - left, height: top - bottom };
}
