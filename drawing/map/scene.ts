/** A network laid out in map units. Items that did not change keep their identity from scene to scene. */
import { isGeographic } from "../../model/geo";
import type { Link, Network, Site } from "../../model/network";
import {
  boundsOf,
  chooseWest,
  clamp,
  extentOf,
  mercatorY,
  nearestLongitude,
  overlaps,
  WORLD_WIDTH,
  wrapLongitude,
  type Bounds,
  type Point,
} from "./projection";
import { placeReplaced, type Placed, type Placer } from "./scene-patch";

export interface PlacedSite extends Point {
  site: Site;
}

/** One line, or two copies a world apart for a line that leaves by one edge and returns by the other. */
export type Course = Point[][];

export interface PlacedLink {
  link: Link;
  a: PlacedSite;
  b: PlacedSite;
  course: Course;
  bounds: Bounds;
  /** Sideways place among parallel links, seen from `a`: 0 alone, ±0.5 for two, and so on. */
  lane: number;
}

export interface Scene {
  network: Network;
  /** The longitude of the world's left edge; null for a schematic network. */
  west: number | null;
  sites: Map<string, PlacedSite>;
  links: Map<string, PlacedLink>;
  linksAt: Map<string, PlacedLink[]>;
  /** Null with nothing to show. */
  bounds: Bounds | null;
  /** The usual distance between neighbours, which sizes follow. */
  spacing: number;
  /** The same object for as long as the camera still makes sense: edits keep it, another network does not. */
  frame: object;
}

export function buildScene(network: Network, previous?: Scene): Scene {
  if (previous?.network.sites === network.sites && previous.network.links === network.links) {
    return { ...previous, network };
  }
  const edited = previous && isEditOf(network, previous) ? previous : undefined;
  const west = isGeographic(network) ? chooseWest(longitudesOf(network), edited?.west ?? undefined) : null;
  const reusable = edited?.west === west ? edited : undefined;

  const place = placerFor(west);
  const { sites, links, linksAt } =
    (reusable && placeReplaced(reusable, network, place)) ?? placeAll(network, place, reusable);

  const bounds = boundsOfItems(sites.values(), links.values());
  const movedAway = sites.size > 2 && bounds && reusable?.bounds && !overlaps(bounds, reusable.bounds);
  const frame = reusable && !movedAway ? reusable.frame : {};
  const measured = spacingOf(sites.size, links, bounds);
  // Sizes hold still through small edits.
  const spacing = reusable && Math.abs(measured / reusable.spacing - 1) < 0.2 ? reusable.spacing : measured;
  return { network, west, sites, links, linksAt, bounds, spacing, frame };
}

function placerFor(west: number | null): Placer {
  return {
    site: (site) => placeSite(site, west),
    link(link, a, b, lane) {
      const course = courseBetween(a, b, west, link.route);
      return { link, a, b, lane, course, bounds: boundsOfCourse(course, west) };
    },
  };
}

function placeAll(network: Network, place: Placer, reusable?: Scene): Placed {
  const sites = new Map<string, PlacedSite>();
  const linksAt = new Map<string, PlacedLink[]>();
  for (const site of network.sites) {
    const before = reusable?.sites.get(site.id);
    const placed = before?.site === site ? before : place.site(site);
    if (placed) sites.set(site.id, placed);
    linksAt.set(site.id, []);
  }

  const lanes = lanesOf(network.links);
  const links = new Map<string, PlacedLink>();
  for (const link of network.links) {
    const a = sites.get(link.a);
    const b = sites.get(link.b);
    if (!a || !b) continue;
    const lane = lanes.get(link) ?? 0;
    let placed = reusable?.links.get(link.id);
    if (placed?.link !== link || placed.a !== a || placed.b !== b || placed.lane !== lane)
      placed = place.link(link, a, b, lane);
    links.set(link.id, placed);
    linksAt.get(link.a)?.push(placed);
    linksAt.get(link.b)?.push(placed);
  }
  return { sites, links, linksAt };
}

/** From `a` to `b`, by the short way round the world or along a cable's route. */
export function courseBetween(a: Point, b: Point, west: number | null, route?: Link["route"]): Course {
  if (west === null || (!route && Math.abs(a.x - b.x) <= WORLD_WIDTH / 2)) return [[a, b]];
  const line = [a];
  const extend = (lon: number, y: number) =>
    line.push({ x: nearestLongitude(lon, line[line.length - 1].x), y });
  for (const [lon, lat] of route ?? []) extend(lon, mercatorY(lat));
  extend(b.x, b.y);
  const shifted = (by: number) => line.map(({ x, y }) => ({ x: x + by, y }));
  const course = [line];
  if (line.some(({ x }) => x < west)) course.push(shifted(WORLD_WIDTH));
  if (line.some(({ x }) => x > west + WORLD_WIDTH)) course.push(shifted(-WORLD_WIDTH));
  return course;
}

/** One straight, solid line from site to site. */
export function isPlainLink({ link, course, lane }: PlacedLink): boolean {
  return lane === 0 && course.length === 1 && course[0].length === 2 && !link.candidate && !link.oneWay;
}

export function boundsOfItems(sites: Iterable<Point>, links: Iterable<PlacedLink>): Bounds | null {
  let all = boundsOf(sites);
  for (const { bounds } of links) {
    all ??= { ...bounds };
    all.left = Math.min(all.left, bounds.left);
    all.right = Math.max(all.right, bounds.right);
    all.bottom = Math.min(all.bottom, bounds.bottom);
    all.top = Math.max(all.top, bounds.top);
  }
  return all;
}

/** Lanes of the links that share both ends, and their route if they have one, with another link. */
export function lanesOf(links: readonly Link[]): Map<Link, number> {
  const byFirstEnd = new Map<string, Link[]>();
  for (const link of links) {
    const end = link.a < link.b ? link.a : link.b;
    const group = byFirstEnd.get(end);
    if (group) group.push(link);
    else byFirstEnd.set(end, [link]);
  }
  const lanes = new Map<Link, number>();
  const secondEnd = (link: Link) => (link.a < link.b ? link.b : link.a);
  for (const group of byFirstEnd.values()) {
    if (group.length === 1 || new Set(group.map(secondEnd)).size === group.length) continue;
    const bundles = new Map<string, Link[]>();
    for (const link of group) {
      const key = JSON.stringify([secondEnd(link), link.a < link.b ? link.route : link.route?.toReversed()]);
      bundles.set(key, [...(bundles.get(key) ?? []), link]);
    }
    for (const bundle of bundles.values()) {
      bundle.forEach((link, index) => {
        const lane = index - (bundle.length - 1) / 2;
        if (lane !== 0) lanes.set(link, link.a < link.b ? lane : -lane);
      });
    }
  }
  return lanes;
}

function isEditOf(network: Network, previous: Scene): boolean {
  const added = network.sites.filter((site) => !previous.linksAt.has(site.id)).length;
  return added <= Math.max(1, network.sites.length / 2);
}

function longitudesOf(network: Network): number[] {
  return network.sites.map((site) => site.lon).filter((lon) => lon !== undefined);
}

function placeSite(site: Site, west: number | null): PlacedSite | undefined {
  const { x, y, lon, lat } = site;
  if (west === null) return x === undefined || y === undefined ? undefined : { site, x, y };
  if (lon === undefined || lat === undefined) return undefined;
  return { site, x: wrapLongitude(lon, west), y: mercatorY(lat) };
}

function boundsOfCourse(course: Course, west: number | null): Bounds {
  const bounds = boundsOf(course[0]) as Bounds;
  return west === null || course.length === 1 ? bounds : { ...bounds, left: west, right: west + WORLD_WIDTH };
}

const SPACING_SAMPLES = 500;

function spacingOf(siteCount: number, links: Map<string, PlacedLink>, bounds: Bounds | null): number {
  if (!bounds || extentOf(bounds) === 0) return Infinity;
  const evenlySpread = extentOf(bounds) / Math.sqrt(siteCount);
  const step = Math.ceil(links.size / SPACING_SAMPLES);
  const lengths: number[] = [];
  let index = 0;
  for (const { a, b } of links.values()) {
    if (index++ % step === 0) lengths.push(Math.hypot(a.x - b.x, a.y - b.y));
  }
  const median = lengths.sort((a, b) => a - b).at(lengths.length >> 1) ?? evenlySpread;
  return clamp(median, evenlySpread / 3, evenlySpread);
}
