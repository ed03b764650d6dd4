/** The usual edit changes a few sites or links and adds none, so the rest of a large scene need not be laid out again. */
import { replacedInPlace } from "../../model/change";
import type { Link, Network, Site } from "../../model/network";
import type { PlacedLink, PlacedSite, Scene } from "./scene";

const MOST_REPLACED = 200;

export type Placed = Pick<Scene, "sites" | "links" | "linksAt">;

export interface Placer {
  site(site: Site): PlacedSite | undefined;
  link(link: Link, a: PlacedSite, b: PlacedSite, lane: number): PlacedLink;
}

const runsAlike = (one: Link, other: Link) =>
  one.a === other.a && one.b === other.b && one.route === other.route;

/** Undefined if anything was added or removed, or a link takes another way: that may change the lanes of others. */
export function placeReplaced(previous: Scene, network: Network, place: Placer): Placed | undefined {
  const newSites = replacedInPlace(previous.network.sites, network.sites, ({ id }) => id, MOST_REPLACED);
  const newLinks = replacedInPlace(previous.network.links, network.links, ({ id }) => id, MOST_REPLACED);
  if (!newSites || !newLinks) return undefined;

  const sites = newSites.length > 0 ? new Map(previous.sites) : previous.sites;
  const touched = new Map<string, PlacedLink>();
  for (const site of newSites) {
    const placed = place.site(site);
    if (!placed || !sites.has(site.id)) return undefined;
    sites.set(site.id, placed);
    for (const before of previous.linksAt.get(site.id)!) touched.set(before.link.id, before);
  }
  for (const link of newLinks) {
    const before = previous.links.get(link.id);
    if (!before || !runsAlike(before.link, link)) return undefined;
    touched.set(link.id, { ...before, link });
  }

  const [links, linksAt] = [new Map(previous.links), new Map(previous.linksAt)];
  for (const [id, before] of touched) {
    const { link, lane } = before;
    const [a, b] = [sites.get(link.a)!, sites.get(link.b)!];
    const hasMoved = a.x !== before.a.x || a.y !== before.a.y || b.x !== before.b.x || b.y !== before.b.y;
    const placed = hasMoved ? place.link(link, a, b, lane) : { ...before, a, b };
    links.set(id, placed);
    for (const end of [link.a, link.b])
      linksAt.set(
        end,
        linksAt.get(end)!.map((other) => (other.link.id === id ? placed : other)),
      );
  }
  return { sites, links, linksAt };
}
