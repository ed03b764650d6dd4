/** Greedy label placement: important sites first, each on its clearest free side, none overlapping. */
import { labelOf } from "../../model/network";
import { siteRadiusPx } from "./appearance";
import type { Point } from "./projection";
import type { PlacedSite, Scene } from "./scene";
import { toScreen, type Viewport } from "./viewport";

/** In screen pixels, from the top left corner. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Label extends Box {
  text: string;
  strong: boolean;
}

export const LABEL_HEIGHT_PX = 14;
const MAX_CHARACTERS = 28;
const MAX_ATTEMPTS = 1500;
const MAX_STRONG = 60;
/** With more sites than this in view there is no free ground: labels thin out and may cover sites. */
const MAX_AVOIDED_SITES = 400;
const CELL_PX = 48;

/** Directions from the site, in order of preference. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [0.7, -0.7],
  [0.7, 0.7],
  [-0.7, -0.7],
  [-0.7, 0.7],
].map(([x, y]) => ({ x, y }));

/** Named sites before unnamed ones, then the best connected. */
export function rankSites(scene: Scene): PlacedSite[] {
  const byRank: PlacedSite[][] = [];
  for (const placed of scene.sites.values()) {
    const degree = Math.min(99, scene.linksAt.get(placed.site.id)?.length ?? 0);
    (byRank[placed.site.name ? 100 + degree : degree] ??= []).push(placed);
  }
  return byRank.reverse().flat();
}

export function placeLabels(
  scene: Scene,
  view: Viewport,
  sites: { ranked: readonly PlacedSite[]; strong: ReadonlySet<PlacedSite> },
  measure: (text: string, strong: boolean) => number,
  obstacles: readonly Box[] = [],
): Label[] {
  const radius = siteRadiusPx(scene.spacing * view.scale);
  const isInView = (placed: PlacedSite) =>
    Math.abs(placed.x - view.x) * view.scale <= view.width / 2 &&
    Math.abs(placed.y - view.y) * view.scale <= view.height / 2;
  const shown = sites.ranked.filter(isInView);
  const strong = new Set([...sites.strong].filter(isInView).slice(0, MAX_STRONG));
  const isCrowded = shown.length > MAX_AVOIDED_SITES;
  const [taken, dots] = [new BoxGrid(), new BoxGrid()];
  for (const box of obstacles) taken.add(box);
  const dotOf = new Map<PlacedSite, Box>();
  for (const placed of isCrowded ? strong : shown) {
    const dot = grown({ ...toScreen(view, placed), width: 0, height: 0 }, radius - 1, radius - 1);
    dots.add(dot);
    dotOf.set(placed, dot);
  }
  const breathingPx = Math.min(34, shown.length / 16);

  const labels: Label[] = [];
  for (const placed of new Set([...strong, ...shown.slice(0, MAX_ATTEMPTS)])) {
    const isStrong = strong.has(placed);
    const at = toScreen(view, placed);
    if (!isStrong && isCrowded && taken.hits({ ...at, width: 0, height: 0 })) continue;
    const text = shortened(labelOf(placed.site));
    const width = measure(text, isStrong);
    const gap = radius + (isStrong ? 6 : 3);
    const free = sidesByClearance(scene, placed)
      .map((side) => ({
        x: at.x + side.x * gap + ((Math.sign(side.x) - 1) * width) / 2,
        y: at.y + side.y * gap + ((Math.sign(side.y) - 1) * LABEL_HEIGHT_PX) / 2,
        width,
        height: LABEL_HEIGHT_PX,
      }))
      .filter((box) => isInside(box, view) && !taken.hits(box));
    // A label right beside another site would be read as that site's.
    const box =
      free.find((box) => !dots.hits(grown(box, 9, 7), dotOf.get(placed))) ??
      free.find((box) => !dots.hits(box, dotOf.get(placed))) ??
      (isStrong ? free.at(0) : undefined);
    if (!box) continue;
    labels.push({ ...box, text, strong: isStrong });
    taken.add(isStrong ? grown(box, 4, 1) : grown(box, 4 + 1.5 * breathingPx, breathingPx));
  }
  return labels;
}

/** The sides that fewest of the site's own links run through come first. */
function sidesByClearance(scene: Scene, placed: PlacedSite): Point[] {
  const costs = SIDES.map((_, index) => index * 0.02);
  for (const { a, b } of scene.linksAt.get(placed.site.id) ?? []) {
    const other = a === placed ? b : a;
    const [dx, dy] = [other.x - placed.x, placed.y - other.y];
    const length = Math.hypot(dx, dy) || 1;
    SIDES.forEach((side, index) => {
      // Text is wide: above or below a site it spans a far wider angle than beside it.
      const clearBelow = side.x === 0 ? 0.15 : 0.65;
      const alignment = (side.x * dx + side.y * dy) / length;
      costs[index] += Math.max(0, alignment - clearBelow) / (1 - clearBelow);
    });
  }
  return [...SIDES.keys()].sort((i, j) => costs[i] - costs[j]).map((index) => SIDES[index]);
}

function shortened(text: string): string {
  const characters = Array.from(text);
  return characters.length > MAX_CHARACTERS ? `${characters.slice(0, MAX_CHARACTERS - 1).join("")}…` : text;
}

function grown({ x, y, width, height }: Box, dx: number, dy: number): Box {
  return { x: x - dx, y: y - dy, width: width + 2 * dx, height: height + 2 * dy };
}

function isInside(box: Box, view: Viewport): boolean {
  return box.x >= 0 && box.y >= 0 && box.x + box.width <= view.width && box.y + box.height <= view.height;
}

class BoxGrid {
  private readonly cells = new Map<number, Box[]>();

  add(box: Box): void {
    for (const cell of cellsOf(box)) this.cells.set(cell, [...(this.cells.get(cell) ?? []), box]);
  }

  hits(a: Box, except?: Box): boolean {
    const meets = (b: Box) =>
      b !== except &&
      a.x < b.x + b.width &&
      b.x < a.x + a.width &&
      a.y < b.y + b.height &&
      b.y < a.y + a.height;
    return cellsOf(a).some((cell) => this.cells.get(cell)?.some(meets));
  }
}

function cellsOf({ x, y, width, height }: Box): number[] {
  const cells: number[] = [];
  for (let column = Math.floor(x / CELL_PX); column * CELL_PX <= x + width; column++) {
    for (let row = Math.floor(y / CELL_PX); row * CELL_PX <= y + height; row++)
      cells.push(column * 1024 + row);
  }
  return cells;
}
