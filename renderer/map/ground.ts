/**
 * The bottom layer: the base map, and whatever of the network Sigma does not draw. A large network is painted out of
 * sight over several frames, while the last picture stands in, moved to where the camera is now.
 */
import type { Appearance } from "../../drawing/map/appearance";
import type { Atlas } from "../../drawing/map/atlas";
import { clipToWorld, paintBase } from "../../drawing/map/paintBase";
import { paintLinks, paintSites } from "../../drawing/map/paintNetwork";
import { contains, grownBy, overlaps, type Bounds } from "../../drawing/map/projection";
import { isPlainLink, type Scene } from "../../drawing/map/scene";
import { toScreen, visibleBounds, type Viewport } from "../../drawing/map/viewport";
import { atOnce, type Steps } from "../../model/steps";
import { damagedBounds } from "./damage";
import { clipToPixels, contextOf, resetCanvas } from "./graphics";

export interface GroundContent {
  scene: Scene;
  appearance: Appearance;
  atlas: Atlas | undefined;
  view: Viewport;
  pixelRatio: number;
  /** Sigma draws the sites and the plain links. */
  isUnderSigma: boolean;
}

/** How far lanes, arrows and dots reach beyond an item's own bounds. */
const REACH_PX = 60;
const ITEMS_PER_STEP = 1500;
const MAX_ITEMS_AT_ONCE = 4000;
const PAINT_MS_PER_FRAME = 25;

export class Ground {
  private readonly shown: CanvasRenderingContext2D;
  private finished: CanvasRenderingContext2D;
  private draft: CanvasRenderingContext2D;
  private painted?: GroundContent;
  private painting?: { content: GroundContent; steps: Steps };
  private lastView?: Viewport;

  constructor(private readonly onProcessor: boolean) {
    [this.shown, this.finished, this.draft] = [0, 1, 2].map(() =>
      contextOf(document.createElement("canvas"), onProcessor),
    );
  }

  get canvas(): HTMLCanvasElement {
    return this.shown.canvas;
  }

  /** False if it needs another frame. */
  draw(content: GroundContent): boolean {
    const { painted, lastView } = this;
    const hasMoved = !lastView || !isSameView(lastView, content.view);
    this.lastView = content.view;
    if (painted && !hasMoved && !this.painting && isSamePicture(painted, content)) return true;

    const isDone = this.patch(content) || this.repaint(content);
    if (isDone) [this.painted, this.painting] = [content, undefined];
    if (isDone || hasMoved) this.show(content);
    return isDone;
  }

  /** Paints over what an edit changed, if that is all that differs and is not too much. */
  private patch(content: GroundContent): boolean {
    if (!this.painted || !isSameButForEdits(this.painted, content)) return false;
    const damaged = damagedBounds(this.painted.scene, content.scene);
    if (!damaged) return true;
    const part = partIn(content, grownBy(damaged, REACH_PX / content.view.scale));
    if (part.size > MAX_ITEMS_AT_ONCE) return false;
    atOnce(paint(this.finished, content, part));
    return true;
  }

  private repaint(content: GroundContent): boolean {
    if (!this.painting || !isSamePicture(this.painting.content, content)) {
      const part = partIn(content, visibleBounds(content.view));
      resetCanvas(this.draft, content.view);
      this.painting = { content, steps: paint(this.draft, content, part) };
      if (part.size <= MAX_ITEMS_AT_ONCE) atOnce(this.painting.steps);
      // This frame has an edit or a camera move to show, and the next may bring another.
      else return false;
    }
    const untilMs = performance.now() + PAINT_MS_PER_FRAME;
    while (!this.painting.steps.next().done) {
      // A canvas puts off its work until it is read.
      if (this.onProcessor) this.draft.getImageData(0, 0, 1, 1);
      if (performance.now() > untilMs) return false;
    }
    [this.finished, this.draft] = [this.draft, this.finished];
    return true;
  }

  private show({ scene, view }: GroundContent): void {
    resetCanvas(this.shown, view);
    if (this.painted?.scene.frame !== scene.frame) return;
    const before = this.painted.view;
    const [centre, zoom] = [toScreen(view, before), view.scale / before.scale];
    const [width, height] = [before.width * zoom, before.height * zoom];
    this.shown.drawImage(this.finished.canvas, centre.x - width / 2, centre.y - height / 2, width, height);
  }
}

function isSameView(one: Viewport, other: Viewport): boolean {
  return (["x", "y", "scale", "width", "height"] as const).every((key) => one[key] === other[key]);
}

function isSameButForEdits(one: GroundContent, other: GroundContent): boolean {
  return (
    one.scene.frame === other.scene.frame &&
    one.scene.spacing === other.scene.spacing &&
    (["appearance", "atlas", "pixelRatio", "isUnderSigma"] as const).every(
      (key) => one[key] === other[key],
    ) &&
    isSameView(one.view, other.view)
  );
}

function isSamePicture(one: GroundContent, other: GroundContent): boolean {
  return one.scene.links === other.scene.links && isSameButForEdits(one, other);
}

function partIn({ scene, view, isUnderSigma }: GroundContent, area: Bounds) {
  const near = grownBy(area, REACH_PX / view.scale);
  const links = [...scene.links.values()].filter(
    (link) => overlaps(link.bounds, near) && !(isUnderSigma && isPlainLink(link)),
  );
  const sites = isUnderSigma ? [] : [...scene.sites.values()].filter((site) => contains(near, site));
  return { area, links, sites, size: links.length + sites.length };
}

function* paint(
  ctx: CanvasRenderingContext2D,
  { scene, view, appearance, atlas }: GroundContent,
  { area, links, sites }: ReturnType<typeof partIn>,
): Steps {
  const painting = { ctx, scene, view, appearance };
  ctx.save();
  clipToPixels(
    ctx,
    toScreen(view, { x: area.left, y: area.top }),
    toScreen(view, { x: area.right, y: area.bottom }),
  );
  paintBase(ctx, view, scene.west, appearance.palette, atlas);
  clipToWorld(ctx, view, scene.west);
  for (let from = 0; from < links.length; from += ITEMS_PER_STEP) {
    yield;
    paintLinks(painting, links.slice(from, from + ITEMS_PER_STEP));
  }
  for (let from = 0; from < sites.length; from += ITEMS_PER_STEP) {
    yield;
    paintSites(painting, sites.slice(from, from + ITEMS_PER_STEP));
  }
  ctx.restore();
}
