import { extentOf, mercatorY, WORLD_WIDTH, type Bounds } from "./projection";
import type { Scene } from "./scene";
import { cameraFitting, type Camera, type Size } from "./viewport";

/** Pixels per degree: about 5 cm to the pixel. */
export const MAX_WORLD_SCALE = 2e6;
/** A lone site is shown with its country around it. */
const LONE_SITE_SCALE = 60;

/** Shows the whole network. */
export function fittedCamera({ bounds, west }: Scene, size: Size): Camera {
  const lonelyScale = west === null ? 1 : LONE_SITE_SCALE;
  const maxScale =
    bounds && extentOf(bounds) === 0 ? lonelyScale : west === null ? Infinity : MAX_WORLD_SCALE;
  return cameraFitting(bounds ?? inhabitedWorld(west ?? 0), size, maxScale);
}

function inhabitedWorld(west: number): Bounds {
  return { left: west + 20, right: west + WORLD_WIDTH - 20, bottom: mercatorY(-48), top: mercatorY(66) };
}
