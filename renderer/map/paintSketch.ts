import type { Sketch } from "../../model/sketch";
import type { Palette } from "../../drawing/map/colours";
import { clipToWorld } from "../../drawing/map/paintBase";
import { paintDisc } from "../../drawing/map/paintNetwork";
import {
  boundsOf,
  chooseWest,
  clamp,
  extentOf,
  mercatorY,
  wrapLongitude,
  type Point,
} from "../../drawing/map/projection";
import { courseBetween } from "../../drawing/map/scene";
import { cameraFitting, toScreen, type Size, type Viewport } from "../../drawing/map/viewport";

export interface SketchLayout {
  west: number | null;
  view: Viewport;
  points: Point[];
  lines: Point[][];
}

const WORLD = { left: -180, right: 180, bottom: -60, top: 90 };
const LONE_SITE_SCALE = 10;

export function layOutSketch(sketch: Sketch, size: Size): SketchLayout {
  const west = sketch.geographic ? chooseWest(sketch.points.map(([lon]) => lon)) : null;
  const points = sketch.points.map(([x, y]) =>
    west === null ? { x, y } : { x: wrapLongitude(x, west), y: mercatorY(y) },
  );
  const lines = sketch.lines.flatMap(([a, b]) => courseBetween(points[a], points[b], west));
  const bounds = boundsOf(points) ?? WORLD;
  const camera = cameraFitting(bounds, size, extentOf(bounds) === 0 ? LONE_SITE_SCALE : Infinity);
  return { west, view: { ...camera, ...size }, points, lines };
}

/** A thumbnail has no room for more. */
const MAX_DRAWN = 3500;

function thinned<Item>(items: Item[]): Item[] {
  const stride = Math.ceil(items.length / MAX_DRAWN);
  return items.filter((_, index) => index % stride === 0);
}

export function paintSketch(ctx: CanvasRenderingContext2D, layout: SketchLayout, palette: Palette): void {
  const { view, points, lines } = layout;
  const radius = clamp((0.11 * Math.min(view.width, view.height)) / Math.sqrt(points.length), 0.5, 3.2);
  clipToWorld(ctx, view, layout.west);
  ctx.strokeStyle = palette.link;
  ctx.lineWidth = clamp(radius / 2, 0.4, 1.4);
  for (const line of thinned(lines)) {
    ctx.beginPath();
    for (const { x, y } of line.map((point) => toScreen(view, point))) ctx.lineTo(x, y);
    ctx.stroke();
  }
  for (const point of thinned(points)) paintDisc(ctx, toScreen(view, point), radius, palette.site);
}
