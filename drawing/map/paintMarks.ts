/** A what-if on the map: what has failed or is degraded, and what became of the demands. */
import type { Fate } from "../../model/what-if";
import { FONT_FAMILY } from "../style";
import type { Box } from "./labels";
import { lookUp, strokeArc } from "./paintFocus";
import { linkWidthPx, paintDisc, radiusOf, strokeLink, type Painting } from "./paintNetwork";
import { laneWidthPx, linkPaths, pointAlong } from "./paths";
import type { Point } from "./projection";
import type { PlacedLink } from "./scene";
import type { MapMarks } from "./types";
import { toScreen } from "./viewport";

export const MAX_FATE_ARCS = 25;
/** Beyond this, crosses on every link would hide the map. */
const MAX_CROSSED_LINKS = 60;

/** Dashes tell them apart without colour. Demands of a failed site are not drawn: its cross says it. */
export const FATE_STYLES = {
  lost: { label: "Demand lost", dash: [] },
  restored: { label: "Demand restored", dash: [7, 4] },
  switched: { label: "Switched to protection", dash: [1, 4] },
} satisfies Partial<Record<Fate, { label: string; dash: number[] }>>;

export type DrawnFate = keyof typeof FATE_STYLES;

function paintCross({ ctx, appearance: { palette } }: Painting, at: Point, radius: number): void {
  paintDisc(ctx, at, radius + 1.5, palette.halo);
  paintDisc(ctx, at, radius, palette.failed);
  const arm = 0.42 * radius;
  ctx.strokeStyle = palette.halo;
  ctx.lineWidth = 1.7;
  ctx.beginPath();
  for (const side of [-1, 1]) {
    ctx.moveTo(at.x - arm, at.y - side * arm);
    ctx.lineTo(at.x + arm, at.y + side * arm);
  }
  ctx.stroke();
}

/** Leaves the pen with the badge's font. */
export function badgeBox({ ctx }: Painting, { x, y }: Point, text: string): Box {
  ctx.font = `600 10px ${FONT_FAMILY}`;
  const width = Math.max(15, ctx.measureText(text).width + 9);
  return { x: x - width / 2, y: y - 7.5, width, height: 15 };
}

export function paintBadge(painting: Painting, { x, y }: Point, text: string): void {
  const {
    ctx,
    appearance: { palette },
  } = painting;
  const box = badgeBox(painting, { x, y }, text);
  ctx.fillStyle = palette.label;
  ctx.beginPath();
  ctx.roundRect(box.x, box.y, box.width, box.height, box.height / 2);
  ctx.fill();
  ctx.fillStyle = palette.halo;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.fillText(text, x, y + 0.5);
}

export function paintFates(painting: Painting, { fates }: MapMarks): void {
  const { ctx, scene, appearance } = painting;
  const drawn = fates.filter(({ fate }) => fate in FATE_STYLES).slice(0, MAX_FATE_ARCS);
  if (drawn.length === 0) return;
  ctx.save();
  // The links step back a little, or the arcs would pass for more of them.
  ctx.globalAlpha = 0.55;
  ctx.fillStyle = appearance.palette.veil;
  ctx.fillRect(0, 0, painting.view.width, painting.view.height);
  ctx.globalAlpha = 0.9;
  ctx.lineCap = "round";
  ctx.lineWidth = 1.4;
  for (const { a, b, fate } of drawn.reverse()) {
    const ends = lookUp(scene.sites, [a, b]);
    ctx.strokeStyle = appearance.palette.fates[fate as DrawnFate];
    ctx.setLineDash(FATE_STYLES[fate as DrawnFate].dash);
    if (ends.length === 2) strokeArc(painting, ends[0], ends[1]);
  }
  ctx.restore();
}

export function paintFailures(painting: Painting, { failed, degraded }: MapMarks): void {
  const { ctx, scene, view, appearance } = painting;
  const { palette } = appearance;
  const middleOf = (placed: PlacedLink) =>
    pointAlong(linkPaths(placed, view, laneWidthPx(scene, view))[0], 0.5);
  const links = lookUp(scene.links, failed.links).filter(({ link }) => !link.candidate);
  ctx.save();
  for (const placed of links) {
    strokeLink(painting, placed, { colour: palette.halo, widthPx: linkWidthPx(painting, placed) + 3 }, false);
    strokeLink(painting, placed, { colour: palette.failed, widthPx: 2, dash: [2, 5] }, false);
  }
  ctx.setLineDash([]);
  const cut = links.filter(({ link }) => !failed.sites.has(link.a) && !failed.sites.has(link.b));
  if (cut.length <= MAX_CROSSED_LINKS) for (const placed of cut) paintCross(painting, middleOf(placed), 7);
  for (const site of lookUp(scene.sites, failed.sites))
    paintCross(painting, toScreen(view, site), radiusOf(painting) + 4);
  for (const { link, percent } of degraded) {
    const placed = scene.links.get(link);
    if (placed && !failed.links.has(link)) paintBadge(painting, middleOf(placed), `${Math.round(percent)}%`);
  }
  ctx.restore();
}
