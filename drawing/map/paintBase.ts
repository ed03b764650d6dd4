import type { Pen } from "../pen";
import type { Atlas, Outline } from "./atlas";
import type { Palette } from "./colours";
import { clamp, mercatorY, WORLD_WIDTH } from "./projection";
import { toScreen, visibleBounds, type Viewport } from "./viewport";

/** Coastline detail below this is dropped. */
const TOLERANCE_PX = 1.2;
/** Beyond this many pixels per degree the data is too coarse to put a site on the right side of a coast. */
const FADE_FROM_SCALE = 1500;

/** Sea, land and borders; plain paper for a schematic map, whose `west` is null. */
export function paintBase(
  ctx: Pen,
  view: Viewport,
  west: number | null,
  palette: Palette,
  atlas?: Atlas,
): void {
  ctx.fillStyle = palette.paper;
  ctx.fillRect(0, 0, view.width, view.height);
  if (west === null) return;
  const world = worldOnScreen(view, west);
  ctx.fillStyle = palette.sea;
  ctx.fillRect(0, world.top, view.width, world.bottom - world.top);
  if (atlas) {
    ctx.lineWidth = 1;
    ctx.lineJoin = "bevel";
    trace(ctx, view, atlas.land);
    ctx.fillStyle = palette.land;
    ctx.fill("evenodd");
    ctx.strokeStyle = palette.coast;
    ctx.stroke();
    trace(ctx, view, atlas.borders);
    ctx.strokeStyle = palette.border;
    ctx.stroke();
  }
  if (view.scale > FADE_FROM_SCALE) {
    ctx.globalAlpha = Math.min(1, Math.log2(view.scale / FADE_FROM_SCALE) / 2);
    ctx.fillStyle = palette.land;
    ctx.fillRect(0, 0, view.width, view.height);
  }
  // The world repeats faintly beyond the edges at which links leave it.
  ctx.globalAlpha = 0.6;
  ctx.fillStyle = palette.paper;
  ctx.fillRect(0, 0, world.left, view.height);
  ctx.fillRect(world.right, 0, view.width - world.right, view.height);
  ctx.globalAlpha = 1;
}

export function clipToWorld(ctx: Pen, view: Viewport, west: number | null): void {
  if (west === null) return;
  const { left, right } = worldOnScreen(view, west);
  ctx.beginPath();
  ctx.rect(left, 0, right - left, view.height);
  ctx.clip();
}

/** The world's edges in whole pixels, kept within the view. */
function worldOnScreen(view: Viewport, west: number) {
  const from = toScreen(view, { x: west, y: mercatorY(90) });
  const to = toScreen(view, { x: west + WORLD_WIDTH, y: mercatorY(-90) });
  const [left, right] = [from.x, to.x].map((x) => clamp(Math.round(x), 0, view.width));
  const [top, bottom] = [from.y, to.y].map((y) => clamp(Math.round(y), 0, view.height));
  return { left, right, top, bottom };
}

function trace(ctx: Pen, view: Viewport, outlines: readonly Outline[]): void {
  const shown = visibleBounds(view, 2);
  const { left, right } = shown;
  const speck = (2 * TOLERANCE_PX) / view.scale;
  ctx.beginPath();
  for (const outline of outlines) {
    if (outline.top < shown.bottom || outline.bottom > shown.top) continue;
    if (outline.right - outline.left < speck && outline.top - outline.bottom < speck) continue;
    const firstTurn = Math.ceil((left - outline.right) / WORLD_WIDTH);
    for (let shift = firstTurn * WORLD_WIDTH; outline.left + shift < right; shift += WORLD_WIDTH) {
      traceOutline(ctx, { ...view, x: view.x - shift }, outline.coordinates);
    }
  }
}

/** Of a run of points beyond one side of the view only the ends are kept, which leaves the fill unchanged. */
function traceOutline(ctx: Pen, view: Viewport, coordinates: Float32Array): void {
  const { scale, width, height } = view;
  const origin = toScreen(view, { x: 0, y: 0 });
  let [drawnX, drawnY, lastX, lastY, lastSides, skipping] = [0, 0, 0, 0, 0, false];
  for (let i = 0; i < coordinates.length; i += 2) {
    const x = origin.x + coordinates[i] * scale;
    const y = origin.y - coordinates[i + 1] * scale;
    const sides = (x < -2 ? 1 : x > width + 2 ? 2 : 0) | (y < -2 ? 4 : y > height + 2 ? 8 : 0);
    const isEnd = i === 0 || i === coordinates.length - 2;
    if (!isEnd && sides !== 0 && sides === lastSides) {
      skipping = true;
    } else if (isEnd || sides !== lastSides || Math.abs(x - drawnX) + Math.abs(y - drawnY) > TOLERANCE_PX) {
      if (skipping) ctx.lineTo(lastX, lastY);
      if (i === 0) ctx.moveTo(x, y);
      else ctx.lineTo(x, y);
      skipping = false;
      drawnX = x;
      drawnY = y;
    }
    lastX = x;
    lastY = y;
    lastSides = sides;
  }
}
