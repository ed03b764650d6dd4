/** Sites and links. */
import type { Pen } from "../pen";
import { MIN_LINK_WIDTH_PX, SITE_CORE, siteRadiusPx, type Appearance, type LinkLook } from "./appearance";
import { laneWidthPx, linkPaths, pathLength, pointAlong } from "./paths";
import type { Point } from "./projection";
import { isPlainLink, type PlacedLink, type PlacedSite, type Scene } from "./scene";
import { toScreen, type Viewport } from "./viewport";

/** What every painter needs. */
export interface Painting {
  ctx: Pen;
  scene: Scene;
  view: Viewport;
  appearance: Appearance;
}

export interface Stroke {
  colour: string;
  widthPx: number;
  /** In pixels. */
  dash?: number[];
}

/** A smaller site looks the same as a square of equal area, which is far quicker to draw. */
const MIN_ROUND_RADIUS_PX = 2.3;

export function radiusOf({ scene, view }: Pick<Painting, "scene" | "view">): number {
  return siteRadiusPx(scene.spacing * view.scale);
}

export function linkWidthPx(painting: Painting, { link }: PlacedLink): number {
  return Math.max(MIN_LINK_WIDTH_PX, painting.appearance.link(link).width * radiusOf(painting));
}

export function candidateDash(widthPx: number): number[] {
  return [2 + 1.5 * widthPx, 2 + 2 * widthPx];
}

export function paintLinks(painting: Painting, links: Iterable<PlacedLink>): void {
  const { ctx, view, appearance } = painting;

  let pen: LinkLook | undefined;
  for (const placed of links) {
    const look = appearance.link(placed.link);
    if (!isPlainLink(placed)) {
      const widthPx = linkWidthPx(painting, placed);
      const dash = placed.link.candidate ? candidateDash(widthPx) : undefined;
      strokeLink(painting, placed, { colour: look.colour, widthPx, dash });
      pen = undefined;
      continue;
    }
    // There can be tens of thousands of these, and changing the pen costs more than the line.
    if (look !== pen) {
      pen = look;
      ctx.strokeStyle = look.colour;
      ctx.lineWidth = linkWidthPx(painting, placed);
      ctx.lineCap = "butt";
    }
    const from = toScreen(view, placed.a);
    const to = toScreen(view, placed.b);
    ctx.beginPath();
    ctx.moveTo(from.x, from.y);
    ctx.lineTo(to.x, to.y);
    ctx.stroke();
  }
}

/** One link along its course, with an arrow if it is one-way. */
export function strokeLink(painting: Painting, placed: PlacedLink, stroke: Stroke, withArrow = true): void {
  const { ctx, scene, view } = painting;
  ctx.strokeStyle = stroke.colour;
  ctx.lineWidth = stroke.widthPx;
  ctx.lineCap = "round";
  if (stroke.dash) ctx.setLineDash(stroke.dash);
  for (const path of linkPaths(placed, view, laneWidthPx(scene, view))) {
    ctx.beginPath();
    for (const { x, y } of path) ctx.lineTo(x, y);
    ctx.stroke();
    if (withArrow && placed.link.oneWay) paintArrow(ctx, path, stroke, radiusOf(painting));
  }
  if (stroke.dash) ctx.setLineDash([]);
}

export function paintArrow(ctx: Pen, path: Point[], stroke: Stroke, radiusPx: number): void {
  const size = 0.55 * radiusPx + 0.8 * stroke.widthPx;
  if (pathLength(path) < 5 * size) return;
  // Past the middle, so that the arrows of two opposite links do not meet.
  const { x, y, heading } = pointAlong(path, 0.62);
  const [dx, dy] = [Math.cos(heading) * size, Math.sin(heading) * size];
  ctx.fillStyle = stroke.colour;
  ctx.beginPath();
  ctx.moveTo(x + 1.2 * dx, y + 1.2 * dy);
  ctx.lineTo(x - dx - 0.85 * dy, y - dy + 0.85 * dx);
  ctx.lineTo(x - dx + 0.85 * dy, y - dy - 0.85 * dx);
  ctx.fill();
}

export function paintSites(painting: Painting, sites: Iterable<PlacedSite>): void {
  const { ctx, view, appearance } = painting;
  const radius = radiusOf(painting);
  let pen: string | undefined;
  for (const placed of sites) {
    const at = toScreen(view, placed);
    if (!isNearView(view, at)) continue;
    const { fill, ring, size } = appearance.site(placed.site);
    if (radius * size < MIN_ROUND_RADIUS_PX && !placed.site.positionEstimated) {
      if (fill !== pen) ctx.fillStyle = pen = fill;
      const side = radius * size * SITE_CORE * Math.sqrt(Math.PI);
      ctx.fillRect(at.x - side / 2, at.y - side / 2, side, side);
    } else {
      paintDisc(ctx, at, radius * size, ring);
      paintDisc(ctx, at, radius * size * SITE_CORE, (pen = fill));
    }
  }
}

export function paintDisc(ctx: Pen, { x, y }: Point, radiusPx: number, colour: string): void {
  ctx.fillStyle = colour;
  ctx.beginPath();
  ctx.arc(x, y, radiusPx, 0, 2 * Math.PI);
  ctx.fill();
}

export function isNearView(view: Viewport, { x, y }: Point): boolean {
  return x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;
}
