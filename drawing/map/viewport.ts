import { clamp, type Bounds, type Point } from "./projection";

/** The map point at the centre, and pixels per map unit. */
export interface Camera extends Point {
  scale: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Viewport = Camera & Size;

export function toScreen(view: Viewport, { x, y }: Point): Point {
  return { x: (x - view.x) * view.scale + view.width / 2, y: (view.y - y) * view.scale + view.height / 2 };
}

export function fromScreen(view: Viewport, { x, y }: Point): Point {
  return { x: view.x + (x - view.width / 2) / view.scale, y: view.y - (y - view.height / 2) / view.scale };
}

/** The part of the map within `reachPx` of the view. */
export function visibleBounds(view: Viewport, reachPx = 0): Bounds {
  const [dx, dy] = [(view.width / 2 + reachPx) / view.scale, (view.height / 2 + reachPx) / view.scale];
  return { left: view.x - dx, right: view.x + dx, bottom: view.y - dy, top: view.y + dy };
}

/** Room for labels and toolbars. */
function marginPx({ width, height }: Size): number {
  return Math.min(60, 0.08 * Math.min(width, height));
}

export function cameraFitting(bounds: Bounds, size: Size, maxScale: number): Camera {
  const margins = 2 * marginPx(size);
  return {
    x: (bounds.left + bounds.right) / 2,
    y: (bounds.bottom + bounds.top) / 2,
    scale: Math.min(
      maxScale,
      (size.width - margins) / (bounds.right - bounds.left),
      (size.height - margins) / (bounds.top - bounds.bottom),
    ),
  };
}

/** A camera that shows all of `bounds`: `view` itself if it does already. It never zooms in. */
export function cameraRevealing(bounds: Bounds, view: Viewport): Camera {
  const shown = visibleBounds(view, -marginPx(view) / 2);
  const { left, right, bottom, top } = bounds;
  if (left >= shown.left && right <= shown.right && bottom >= shown.bottom && top <= shown.top) return view;
  const { scale } = cameraFitting(bounds, view, view.scale);
  // Towards the middle, because the legend and toolbars cover the corners.
  const dx = Math.max((right - left) / 2, view.width / 4 / scale);
  const dy = Math.max((top - bottom) / 2, view.height / 4 / scale);
  return { x: clamp(view.x, right - dx, left + dx), y: clamp(view.y, top - dy, bottom + dy), scale };
}
