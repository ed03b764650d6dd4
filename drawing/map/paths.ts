/** Lines in screen pixels. Drawing and picking both use them, so what is seen is what is hit. */
import { siteRadiusPx } from "./appearance";
import type { Point } from "./projection";
import type { PlacedLink, Scene } from "./scene";
import { toScreen, type Viewport } from "./viewport";

export function laneWidthPx(scene: Scene, view: Viewport): number {
  return 2 + 1.1 * siteRadiusPx(scene.spacing * view.scale);
}

export function linkPaths({ course, lane }: PlacedLink, view: Viewport, lanePx: number): Point[][] {
  return course.map((line) =>
    shiftSideways(
      line.map((point) => toScreen(view, point)),
      lane * lanePx,
    ),
  );
}

/** Keeps both ends and moves the rest aside, as parallel tracks leave a station. */
export function shiftSideways(path: Point[], offsetPx: number): Point[] {
  if (offsetPx === 0) return path;
  const [from, to] = [path[0], path[path.length - 1]];
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length === 0) return path;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const taper = Math.min(length / 3, 6 + 2 * Math.abs(offsetPx));
  const middle =
    path.length > 2
      ? path.slice(1, -1)
      : [taper, length - taper].map((along) => ({ x: from.x + dx * along, y: from.y + dy * along }));
  return [from, ...middle.map(({ x, y }) => ({ x: x - dy * offsetPx, y: y + dx * offsetPx })), to];
}

export function pathLength(path: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < path.length; i++)
    length += Math.hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
  return length;
}

/** The point a `share` of the way along, and the heading there in radians. */
export function pointAlong(path: readonly Point[], share: number): Point & { heading: number } {
  let left = share * pathLength(path);
  for (let i = 1; i < path.length; i++) {
    const [dx, dy] = [path[i].x - path[i - 1].x, path[i].y - path[i - 1].y];
    const length = Math.hypot(dx, dy);
    if (length > 0 && left <= length) {
      const t = left / length;
      return { x: path[i - 1].x + dx * t, y: path[i - 1].y + dy * t, heading: Math.atan2(dy, dx) };
    }
    left -= length;
  }
  return { ...path[path.length - 1], heading: 0 };
}

export function distanceToPath({ x, y }: Point, path: readonly Point[]): number {
  let nearest = Infinity;
  for (let i = 1; i < path.length; i++) {
    const from = path[i - 1];
    const [dx, dy] = [path[i].x - from.x, path[i].y - from.y];
    const t = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1)));
    nearest = Math.min(nearest, Math.hypot(from.x + t * dx - x, from.y + t * dy - y));
  }
  return nearest;
}
