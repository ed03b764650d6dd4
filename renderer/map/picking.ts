import { siteRadiusPx } from "../../drawing/map/appearance";
import { distanceToPath, laneWidthPx, linkPaths, pointAlong } from "../../drawing/map/paths";
import { overlaps, WORLD_WIDTH, type Point } from "../../drawing/map/projection";
import type { Scene } from "../../drawing/map/scene";
import type { MapTarget } from "./types";
import { fromScreen, toScreen, visibleBounds, type Viewport } from "../../drawing/map/viewport";

const SITE_REACH_PX = 4;
const LINK_REACH_PX = 9;

/** The nearest site within reach of a screen point, or else the nearest link. */
export function targetAt(scene: Scene, view: Viewport, pointer: Point): MapTarget | null {
  const at = fromScreen(view, pointer);
  if (!isOnMap(scene, at)) return null;
  let target: MapTarget | null = null;
  let nearest = (siteRadiusPx(scene.spacing * view.scale) + SITE_REACH_PX) / view.scale;
  for (const { site, x, y } of scene.sites.values()) {
    if (Math.abs(x - at.x) > nearest) continue;
    const distance = Math.hypot(x - at.x, y - at.y);
    if (distance <= nearest) [nearest, target] = [distance, { kind: "sites", id: site.id }];
  }
  if (target) return target;

  const lanePx = laneWidthPx(scene, view);
  const spot = { ...at, scale: view.scale, width: 0, height: 0 };
  const around = visibleBounds(spot, LINK_REACH_PX);
  nearest = LINK_REACH_PX;
  for (const placed of scene.links.values()) {
    if (placed.lane === 0 && !overlaps(placed.bounds, around)) continue;
    for (const path of linkPaths(placed, view, lanePx)) {
      const distance = distanceToPath(pointer, path);
      if (distance <= nearest) [nearest, target] = [distance, { kind: "links", id: placed.link.id }];
    }
  }
  return target;
}

const SHARES_FROM_MIDDLE = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];

/** A point in view where a click picks the target; null if there is none. */
export function screenPointOf(scene: Scene, view: Viewport, { kind, id }: MapTarget): Point | null {
  const site = kind === "sites" ? scene.sites.get(id) : undefined;
  const link = kind === "links" ? scene.links.get(id) : undefined;
  const paths = link ? linkPaths(link, view, laneWidthPx(scene, view)) : [];
  const candidates = site
    ? [toScreen(view, site)]
    : SHARES_FROM_MIDDLE.flatMap((share) => paths.map((path) => pointAlong(path, share)));
  for (const { x, y } of candidates) {
    if (x < 0 || y < 0 || x > view.width || y > view.height) continue;
    const hit = targetAt(scene, view, { x, y });
    if (hit?.kind === kind && hit.id === id) return { x, y };
  }
  return null;
}

function isOnMap({ west }: Scene, { x }: Point): boolean {
  return west === null || (x >= west && x <= west + WORLD_WIDTH);
}
