import { itemLabel } from "../../model/lookup";
import { COLLECTIONS, labelOf, type Collection, type Network } from "../../model/network";

export interface Match {
  collection: Collection;
  id: string;
  label: string;
}

const MOST_OF_A_KIND = 8;

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Items whose id, name or ends hold every word of the query, ignoring case and accents. Exact matches lead. */
export function searchNetwork(network: Network, query: string): Match[] {
  const wanted = folded(query.trim());
  if (wanted === "") return [];
  const words = wanted.split(/\s+/);
  const siteNames = new Map(network.sites.map((site) => [site.id, folded(labelOf(site))]));

  const exact: Omit<Match, "label">[] = [];
  const partial: Omit<Match, "label">[] = [];
  for (const collection of COLLECTIONS) {
    let found = 0;
    for (const item of network[collection]) {
      const [id, name] = [item.id.toLowerCase(), item.name ? folded(item.name) : ""];
      if (id === wanted || name === wanted) exact.push({ collection, id: item.id });
      else if (found < MOST_OF_A_KIND) {
        const text =
          "a" in item
            ? `${id} ${name} ${siteNames.get(item.a)} ${siteNames.get(item.b)}`
            : `${folded(id)} ${name}`;
        if (!words.every((word) => text.includes(word))) continue;
        partial.push({ collection, id: item.id });
        found++;
      }
    }
  }
  return [...exact.slice(0, MOST_OF_A_KIND), ...partial].map((match) => ({
    ...match,
    label: itemLabel(network, match.collection, match.id),
  }));
}
