/** The usual edit changes what a site or link says, not where it lies, so a large scene need not be laid out again. */
import { replacedInPlace } from "../../model/change";
import type { Link, Network, Site } from "../../model/network";
import type { PlacedLink, Scene } from "./scene";

const MOST_REPLACED = 200;

const liesAlike = (one: Site, other: Site) =>
  (["lon", "lat", "x", "y"] as const).every((key) => one[key] === other[key]);
const runsAlike = (one: Link, other: Link) =>
  one.a === other.a && one.b === other.b && one.route === other.route;

/** Undefined if anything was added, removed or moved. */
export function relabelledScene(previous: Scene, network: Network): Scene | undefined {
  const newSites = replacedInPlace(previous.network.sites, network.sites, ({ id }) => id, MOST_REPLACED);
  const newLinks = replacedInPlace(previous.network.links, network.links, ({ id }) => id, MOST_REPLACED);
  if (!newSites || !newLinks) return undefined;

  const sites = newSites.length > 0 ? new Map(previous.sites) : previous.sites;
  const touched = new Map<string, PlacedLink>();
  for (const site of newSites) {
    const before = sites.get(site.id);
    if (!before || !liesAlike(before.site, site)) return undefined;
    sites.set(site.id, { ...before, site });
    for (const placed of previous.linksAt.get(site.id)!) touched.set(placed.link.id, placed);
  }
  for (const link of newLinks) {
    const before = previous.links.get(link.id);
    if (!before || !runsAlike(before.link, link)) return undefined;
    touched.set(link.id, { ...before, link });
  }

  const [links, linksAt] = [new Map(previous.links), new Map(previous.linksAt)];
  for (const [id, placed] of touched) {
    const { a, b } = placed.link;
    const renewed = { ...placed, a: sites.get(a)!, b: sites.get(b)! };
    links.set(id, renewed);
    for (const end of [a, b])
      linksAt.set(
        end,
        linksAt.get(end)!.map((other) => (other.link.id === id ? renewed : other)),
      );
  }
  return { ...previous, network, sites, links, linksAt };
}
