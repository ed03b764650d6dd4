/** What lies over the network: routes, demand arcs, the selection and the item under the pointer. */
import type { FocusRoute } from "../../model/view";
import { ROUTE_STYLES } from "./appearance";
import {
  candidateDash,
  isNearView,
  linkWidthPx,
  paintDisc,
  paintSites,
  radiusOf,
  strokeLink,
  type Painting,
} from "./paintNetwork";
import { overlaps } from "./projection";
import { courseBetween, type PlacedLink, type PlacedSite, type Scene } from "./scene";
import type { MapTarget, MapContent } from "./types";
import { toScreen, visibleBounds } from "./viewport";

export const MAX_ARCS = 300;
/** Keeps an arc within the margin of a fitted view. */
const MAX_BOW_PX = 100;
/** A selection larger than this is drawn without glows, which would merge and are slow. */
const MAX_GLOWING = 400;

export type FocusProps = Pick<MapContent, "selectedSites" | "selectedLinks" | "routes" | "arcs">;

export interface Focus {
  sites: PlacedSite[];
  links: PlacedLink[];
  routes: { role: FocusRoute["role"]; links: PlacedLink[] }[];
  arcs: [PlacedSite, PlacedSite][];
  /** Sites at the ends of any of the lines above. */
  ends: Set<PlacedSite>;
}

/** Looks up what the props name, leaving out whatever is no longer in the network. */
export function focusOf(scene: Scene, props: FocusProps): Focus {
  const links = lookUp(scene.links, props.selectedLinks);
  const routes = (Object.keys(ROUTE_STYLES) as FocusRoute["role"][])
    .map((role) => {
      const ids = props.routes.flatMap((route) => (route.role === role ? route.links : []));
      return { role, links: lookUp(scene.links, new Set(ids)) };
    })
    .filter((route) => route.links.length > 0);
  const arcs = props.arcs
    .slice(0, MAX_ARCS)
    .map(({ a, b }) => lookUp(scene.sites, [a, b]))
    .filter((ends): ends is [PlacedSite, PlacedSite] => ends.length === 2);
  const lines = [...routes.flatMap((route) => route.links), ...links];
  const ends = new Set([...arcs.flat(), ...lines.flatMap(({ a, b }) => [a, b])]);
  return { sites: lookUp(scene.sites, props.selectedSites), links, routes, arcs, ends };
}

export function lookUp<Item>(items: Map<string, Item>, ids: Iterable<string> = []): Item[] {
  return Array.from(ids, (id) => items.get(id)).filter((item) => item !== undefined);
}

export function paintFocus(painting: Painting, focus: Focus): void {
  const { ctx, view, appearance } = painting;
  const { palette } = appearance;
  if (focus.routes.length > 0) {
    ctx.fillStyle = palette.veil;
    ctx.fillRect(0, 0, view.width, view.height);
  }
  const isFew = focus.sites.length + focus.links.length <= MAX_GLOWING;
  const shown = visibleBounds(view, 20);
  const routed = new Set(focus.routes.flatMap((route) => route.links));

  paintArcs(painting, focus.arcs);
  for (const placed of focus.links) {
    if (!overlaps(placed.bounds, shown)) continue;
    const widthPx = linkWidthPx(painting, placed) + (isFew ? 1.5 : 0);
    if (isFew) strokeLink(painting, placed, { colour: palette.selectionGlow, widthPx: widthPx + 10 }, false);
    const dash = placed.link.candidate ? candidateDash(widthPx) : undefined;
    if (!routed.has(placed)) strokeLink(painting, placed, { colour: palette.selection, widthPx, dash });
  }
  for (const placed of routed) strokeLink(painting, placed, { colour: palette.halo, widthPx: 8 }, false);
  for (const { role, links } of focus.routes) {
    const { widthPx, dash } = ROUTE_STYLES[role];
    const stroke = { colour: palette.routes[role], widthPx, dash: dash.map((part) => part * widthPx) };
    for (const placed of links) strokeLink(painting, placed, stroke);
  }

  if (isFew || routed.size > 0) paintSites(painting, focus.ends);
  for (const placed of focus.sites) {
    const at = toScreen(view, placed);
    if (!isNearView(view, at)) continue;
    const radius = radiusOf(painting) * appearance.site(placed.site).size;
    if (isFew) paintDisc(ctx, at, radius + 7, palette.selectionGlow);
    paintDisc(ctx, at, radius + (isFew ? 2.5 : 0.3), palette.selection);
  }
  if (isFew) paintSites(painting, focus.sites);
}

export function paintHover(painting: Painting, { kind, id }: MapTarget): void {
  const { ctx, scene, view, appearance } = painting;
  const colour = `${appearance.palette.site}38`;
  const site = kind === "sites" && scene.sites.get(id);
  const link = kind === "links" && scene.links.get(id);
  if (link) strokeLink(painting, link, { colour, widthPx: linkWidthPx(painting, link) + 7 }, false);
  if (site)
    paintDisc(ctx, toScreen(view, site), radiusOf(painting) * appearance.site(site.site).size + 5, colour);
}

function paintArcs(painting: Painting, arcs: Focus["arcs"]): void {
  const { ctx, appearance } = painting;
  ctx.strokeStyle = appearance.palette.selection;
  ctx.lineWidth = arcs.length > 30 ? 1 : 2.2;
  ctx.globalAlpha = arcs.length > 30 ? 0.55 : 0.9;
  for (const [a, b] of arcs) strokeArc(painting, a, b);
  ctx.globalAlpha = 1;
}

/** In the context's current style. */
export function strokeArc({ ctx, scene, view }: Painting, a: PlacedSite, b: PlacedSite): void {
  for (const line of courseBetween(a, b, scene.west)) {
    const [from, to] = line.map((point) => toScreen(view, point)).sort((p, q) => p.x - q.x);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const bow = Math.min(0.2, MAX_BOW_PX / Math.hypot(dx, dy));
    ctx.beginPath();
    ctx.moveTo(from.x, from.y);
    ctx.quadraticCurveTo(from.x + dx / 2 + dy * bow, from.y + dy / 2 - dx * bow, to.x, to.y);
    ctx.stroke();
  }
}
