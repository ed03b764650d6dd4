import { indexById, type Link, type Network, type Site } from "./network";

export type LonLat = [lon: number, lat: number];

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export function inDegrees([lon, lat]: LonLat): boolean {
  return Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
}

/** A longitude or a difference of two, from -180 to 180: the short way round. */
export function wrappedDegrees(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

export function greatCircleKm([lonA, latA]: LonLat, [lonB, latB]: LonLat): number {
  const haversine =
    Math.sin(((latB - latA) * RADIANS) / 2) ** 2 +
    Math.cos(latA * RADIANS) * Math.cos(latB * RADIANS) * Math.sin(((lonB - lonA) * RADIANS) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export function polylineKm(points: readonly LonLat[]): number {
  let km = 0;
  for (let i = 1; i < points.length; i++) km += greatCircleKm(points[i - 1], points[i]);
  return km;
}

export function lonLatOf(site: Site): LonLat | undefined {
  return site.lon === undefined || site.lat === undefined ? undefined : [site.lon, site.lat];
}

/** In km where both have coordinates, otherwise in drawing units: for comparing distances only. */
export function distanceBetween(a: Site, b: Site): number {
  const [from, to] = [lonLatOf(a), lonLatOf(b)];
  return from && to ? greatCircleKm(from, to) : Math.hypot((a.x ?? 0) - (b.x ?? 0), (a.y ?? 0) - (b.y ?? 0));
}

/** Whether the network belongs on a world map. One with no sites does: new sites are placed there. */
export function isGeographic(network: Pick<Network, "sites">): boolean {
  return network.sites.length === 0 || network.sites.some((site) => lonLatOf(site) !== undefined);
}

/** Straight-line distance times the route factor, to the metre; nothing unless both positions are real. */
export function estimateLengthKm(a: Site, b: Site, routeFactor: number): number | undefined {
  const [from, to] = [lonLatOf(a), lonLatOf(b)];
  if (!from || !to || a.positionEstimated || b.positionEstimated) return undefined;
  return Math.round(greatCircleKm(from, to) * routeFactor * 1000) / 1000;
}

/** The link with its estimated length brought up to date; the same object if nothing changes. */
export function withEstimatedLength(link: Link, a: Site, b: Site, routeFactor: number): Link {
  if (link.lengthKm !== undefined && !link.lengthEstimated) return link;
  const lengthKm = estimateLengthKm(a, b, routeFactor);
  if (lengthKm === link.lengthKm) return link;
  const { lengthKm: _length, lengthEstimated: _estimated, ...bare } = link;
  return lengthKm === undefined ? bare : { ...bare, lengthKm, lengthEstimated: true };
}

export function withEstimatedLengths(network: Network): Network {
  const sites = indexById(network.sites);
  const links = network.links.map((link) => {
    const [a, b] = [sites.get(link.a), sites.get(link.b)];
    return a && b ? withEstimatedLength(link, a, b, network.routeFactor) : link;
  });
  return { ...network, links };
}
