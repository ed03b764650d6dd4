import type { Point } from "../../drawing/map/projection";
import type { Size } from "../../drawing/map/viewport";

/** What draws WebGL here: a graphics card, an emulation on the processor, or nothing. */
export type Graphics = "hardware" | "software" | "none";

let detected: Graphics | undefined;

export function detectGraphics(): Graphics {
  if (detected) return detected;
  const gl = document.createElement("canvas").getContext("webgl2");
  if (!gl) return (detected = "none");
  const info = gl.getExtension("WEBGL_debug_renderer_info");
  const renderer = String(gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return (detected = /swiftshader|llvmpipe|software|basic render/i.test(renderer) ? "software" : "hardware");
}

/** Emulated WebGL pays for every site and link: beyond this many, a 2D canvas is several times faster. */
const MAX_EMULATED_ITEMS = 400;

export function suitsWebGl(graphics: Graphics, itemCount: number): boolean {
  return graphics === "hardware" || (graphics === "software" && itemCount <= MAX_EMULATED_ITEMS);
}

/** `onProcessor` keeps the canvas off the GPU; off an emulated one, it is several times faster. */
export function contextOf(canvas: HTMLCanvasElement, onProcessor: boolean): CanvasRenderingContext2D {
  return canvas.getContext("2d", { willReadFrequently: onProcessor }) as CanvasRenderingContext2D;
}

/** Empties the canvas and sets it up to take CSS pixels at the screen's resolution. */
export function resetCanvas(ctx: CanvasRenderingContext2D, size: Size, pixelRatio = devicePixelRatio): void {
  const [width, height] = [Math.round(size.width * pixelRatio), Math.round(size.height * pixelRatio)];
  if (ctx.canvas.width === width && ctx.canvas.height === height) ctx.reset();
  else Object.assign(ctx.canvas, { width, height });
  ctx.scale(width / size.width, height / size.height);
  ctx.lineCap = "round";
  ctx.lineJoin = "round";
}

/** Clips to whole screen pixels, because a blended edge would leave a seam. */
export function clipToPixels(ctx: CanvasRenderingContext2D, from: Point, to: Point): void {
  const { a: perX, d: perY } = ctx.getTransform();
  const [left, top] = [Math.floor(from.x * perX) / perX, Math.floor(from.y * perY) / perY];
  ctx.beginPath();
  ctx.rect(left, top, Math.ceil(to.x * perX) / perX - left, Math.ceil(to.y * perY) / perY - top);
  ctx.clip();
}
