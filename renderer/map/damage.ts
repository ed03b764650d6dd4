import type { Bounds } from "../../drawing/map/projection";
import { boundsOfItems, type Scene } from "../../drawing/map/scene";

/** Covers all that an edit changed, where it was and where it is; null if nothing did. */
export function damagedBounds(before: Scene, after: Scene): Bounds | null {
  return boundsOfItems(differing(before.sites, after.sites), differing(before.links, after.links));
}

function differing<Item>(before: Map<string, Item>, after: Map<string, Item>): Item[] {
  const [old, now] = [[...before.values()], [...after.values()]];
  if (old.length === now.length) return now.flatMap((item, at) => (item === old[at] ? [] : [old[at], item]));
  // Items were added or removed: everything between the common start and the common end.
  const common = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < common && old[head] === now[head]) head++;
  while (head + tail < common && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return [old, now].flatMap((items) => items.slice(head, items.length - tail));
}
