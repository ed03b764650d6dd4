import type { Bounds } from "../../drawing/map/projection";
import { boundsOfItems, type PlacedLink, type PlacedSite, type Scene } from "../../drawing/map/scene";
import { differingMiddle } from "../../model/change";

/** Covers all that an edit changed the look of, where it was and where it is; null if nothing did. */
export function damagedBounds(before: Scene, after: Scene): Bounds | null {
  return boundsOfItems(
    differing(before.sites, after.sites, sitesLookAlike),
    differing(before.links, after.links, linksLookAlike),
  );
}

function sitesLookAlike(one: PlacedSite, other: PlacedSite): boolean {
  return (
    one.x === other.x &&
    one.y === other.y &&
    one.site.id === other.site.id &&
    one.site.positionEstimated === other.site.positionEstimated
  );
}

function linksLookAlike(one: PlacedLink, other: PlacedLink): boolean {
  return (
    one.course === other.course &&
    one.lane === other.lane &&
    one.link.candidate === other.link.candidate &&
    one.link.oneWay === other.link.oneWay
  );
}

function differing<Item>(
  before: Map<string, Item>,
  after: Map<string, Item>,
  lookAlike: (one: Item, other: Item) => boolean,
): Item[] {
  const [old, now] = [[...before.values()], [...after.values()]];
  if (old.length === now.length) {
    const changed = [...now.keys()].filter((at) => now[at] !== old[at] && !lookAlike(now[at], old[at]));
    return changed.flatMap((at) => [old[at], now[at]]);
  }
  const { removed, added } = differingMiddle(old, now);
  return [...removed, ...added];
}
