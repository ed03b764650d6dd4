import type { Change } from "../change";
import { withEstimatedLength } from "../geo";
import { byId } from "../lookup";
import {
  indexById,
  type Collection,
  type Item,
  type Link,
  type Network,
  type Settings,
  type Site,
} from "../network";
import type { Edit } from "./edit";

function linksChangedBy(network: Network, reestimate: (link: Link) => Link): Change["links"] {
  const put = network.links.flatMap((link) => {
    const updated = reestimate(link);
    return updated === link ? [] : [updated];
  });
  return put.length > 0 ? { put } : undefined;
}

/** Adds or replaces items, and keeps estimated lengths in step with them. */
export function putItems(network: Network, collection: Collection, items: Item<Collection>[]): Change {
  const sites = byId(network.sites);
  if (collection === "links") {
    const put = (items as Link[]).map((link) =>
      withEstimatedLength(link, sites.get(link.a)!, sites.get(link.b)!, network.routeFactor),
    );
    return { links: { put } };
  }
  if (collection !== "sites") return { [collection]: { put: items } };

  const moved = indexById(
    (items as Site[]).filter(({ id, lon, lat, positionEstimated }) => {
      const before = sites.get(id);
      return before?.lon !== lon || before?.lat !== lat || before?.positionEstimated !== positionEstimated;
    }),
  );
  const siteOf = (id: string) => moved.get(id) ?? sites.get(id)!;
  const links = linksChangedBy(network, (link) =>
    moved.has(link.a) || moved.has(link.b)
      ? withEstimatedLength(link, siteOf(link.a), siteOf(link.b), network.routeFactor)
      : link,
  );
  return { sites: { put: items as Site[] }, links };
}

export function changeSettings(
  network: Network,
  settings: Partial<Settings>,
  label = "Change settings",
): Edit {
  const { routeFactor = network.routeFactor } = settings;
  if (routeFactor === network.routeFactor) return { label, change: { settings } };
  const sites = byId(network.sites);
  const links = linksChangedBy(network, (link) =>
    withEstimatedLength(link, sites.get(link.a)!, sites.get(link.b)!, routeFactor),
  );
  return { label, change: { settings, links } };
}
