/** Drags that edit or select rather than pan: a box, a circle, moving sites, connecting two. */
import { greatCircleKm } from "../../model/geo";
import { formatNumber } from "../../model/units";
import { distanceToPath, linkPaths } from "../../drawing/map/paths";
import { targetAt } from "./picking";
import { lookUp } from "../../drawing/map/paintFocus";
import { boundsOf, contains, positionAt, type Point } from "../../drawing/map/projection";
import type { PlacedSite, Scene } from "../../drawing/map/scene";
import type { DragKind, MapGesture, NetworkMapProps } from "./types";
import { fromScreen, toScreen, type Viewport } from "../../drawing/map/viewport";

/** What a drag would do if it ended now, in screen pixels. */
export interface DragPreview {
  box?: [Point, Point];
  circle?: { centre: Point; radius: number; label?: string };
  lines?: [Point, Point][];
  dots?: Point[];
}

export interface DragContext {
  scene: Scene;
  view: Viewport;
  props: NetworkMapProps;
}

export interface Drag {
  preview(to: Point): DragPreview;
  finish(to: Point): MapGesture | null;
}

const MOST_PREVIEWED = 500;

function boxDrag({ scene, view }: DragContext, from: Point, additive: boolean): Drag {
  return {
    preview: (to) => ({ box: [from, to] }),
    finish(to) {
      const box = boundsOf([from, to].map((point) => fromScreen(view, point)))!;
      const sites = [...scene.sites.values()].filter((site) => contains(box, site));
      const links = [...scene.links.values()].filter(({ a, b }) => contains(box, a) && contains(box, b));
      return {
        kind: "box",
        sites: sites.map(({ site }) => site.id),
        links: links.map(({ link }) => link.id),
        additive,
      };
    },
  };
}

function circleDrag({ scene, view }: DragContext, centre: Point): Drag {
  const radiusTo = (to: Point) => Math.hypot(to.x - centre.x, to.y - centre.y);
  const placeOf = (point: Point) => positionAt(fromScreen(view, point), scene.west);
  const discTo = (to: Point) => {
    const [from, edge] = [placeOf(centre), placeOf(to)];
    return "lon" in from && "lon" in edge
      ? { ...from, radiusKm: greatCircleKm([from.lon, from.lat], [edge.lon, edge.lat]) }
      : undefined;
  };
  return {
    preview(to) {
      const km = discTo(to)?.radiusKm;
      return {
        circle: {
          centre,
          radius: radiusTo(to),
          label: km === undefined ? undefined : `${formatNumber(km)} km`,
        },
      };
    },
    finish(to) {
      const isHit = (path: Point[]) => distanceToPath(centre, path) <= radiusTo(to);
      const sites = [...scene.sites.values()].filter(
        (site) => radiusTo(toScreen(view, site)) <= radiusTo(to),
      );
      const siteIds = new Set(sites.map(({ site }) => site.id));
      // The links of a failed site go down with it, and need not be listed.
      const links = [...scene.links.values()].filter(
        (placed) =>
          !placed.link.candidate &&
          !siteIds.has(placed.link.a) &&
          !siteIds.has(placed.link.b) &&
          linkPaths(placed, view, 0).some(isHit),
      );
      return {
        kind: "circle",
        sites: [...siteIds],
        links: links.map(({ link }) => link.id),
        disc: discTo(to),
      };
    },
  };
}

function moveDrag({ scene, view, props }: DragContext, from: Point, held: PlacedSite): Drag {
  const moving = new Set(
    props.selectedSites.has(held.site.id) ? lookUp(scene.sites, props.selectedSites) : [held],
  );
  const pointOf = (site: PlacedSite, to: Point): Point => {
    const { x, y } = toScreen(view, site);
    return moving.has(site) ? { x: x + to.x - from.x, y: y + to.y - from.y } : { x, y };
  };
  const previewed = [...moving].slice(0, MOST_PREVIEWED);
  const links = [...new Set(previewed.flatMap(({ site }) => scene.linksAt.get(site.id) ?? []))];
  return {
    preview: (to) => ({
      dots: previewed.map((site) => pointOf(site, to)),
      lines: links.map(({ a, b }) => [pointOf(a, to), pointOf(b, to)]),
    }),
    finish: (to) => ({
      kind: "move",
      positions: new Map(
        [...moving].map((placed) => [
          placed.site.id,
          positionAt(fromScreen(view, pointOf(placed, to)), scene.west),
        ]),
      ),
    }),
  };
}

function siteAt({ scene, view }: DragContext, point: Point): PlacedSite | undefined {
  const target = targetAt(scene, view, point);
  return target?.kind === "sites" ? scene.sites.get(target.id) : undefined;
}

function connectDrag(context: DragContext, start: PlacedSite): Drag {
  return {
    preview(to) {
      const end = siteAt(context, to);
      const point = end ? toScreen(context.view, end) : to;
      return { lines: [[toScreen(context.view, start), point]], dots: end ? [point] : [] };
    },
    finish(to) {
      const end = siteAt(context, to);
      return end && end !== start ? { kind: "connect", a: start.site.id, b: end.site.id } : null;
    },
  };
}

/** The drag that a press begins; none where it should pan. */
export function beginDrag(
  kind: DragKind,
  context: DragContext,
  from: Point,
  shiftKey: boolean,
): Drag | undefined {
  if (kind === "box" || shiftKey) return boxDrag(context, from, shiftKey);
  if (kind === "circle") return circleDrag(context, from);
  const site = kind === "pan" ? undefined : siteAt(context, from);
  if (!site) return undefined;
  return kind === "move" ? moveDrag(context, from, site) : connectDrag(context, site);
}
