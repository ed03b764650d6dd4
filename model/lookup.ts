import type { Change } from "./change";
import { indexById, labelOf, LISTS, type Collection, type Item, type Network } from "./network";

// Lists are never modified in place, so an index stays good for as long as its list lives.
const indexes = new WeakMap<object, Map<string, unknown>>();

export function byId<T extends { id: string }>(items: readonly T[]): ReadonlyMap<string, T> {
  let index = indexes.get(items);
  if (!index) indexes.set(items, (index = indexById(items)));
  return index as Map<string, T>;
}

const MOST_HANDED_OVER = 5000;

/**
 * Moves the indexes of the lists that `change` replaced on to the new ones, which is far quicker than building them
 * again. Only for a process in which nothing holds on to an index.
 */
export function handOverIndexes(before: Network, after: Network, change: Change): void {
  for (const list of LISTS) {
    const index = indexes.get(before[list]);
    if (!index || before[list] === after[list]) continue;
    const { remove = [], put = [], insert = [] } = change[list]!;
    if (remove.length + put.length + insert.length > MOST_HANDED_OVER) continue;
    for (const id of remove) index.delete(id);
    for (const item of [...put, ...insert.map(({ item }) => item)]) index.set(item.id, item);
    indexes.delete(before[list]);
    indexes.set(after[list], index);
  }
}

export function findItem<Name extends Collection>(network: Network, collection: Name, id: string) {
  return byId<Item<Collection>>(network[collection]).get(id) as Item<Name> | undefined;
}

export function siteLabel(network: Pick<Network, "sites">, id: string): string {
  return labelOf(byId(network.sites).get(id) ?? { id });
}

/** "Lyon – Paris", or "Lyon → Paris" for a one-way link or demand. */
export function endsLabel(
  network: Pick<Network, "sites">,
  item: { a: string; b: string; oneWay?: boolean },
): string {
  return `${siteLabel(network, item.a)} ${item.oneWay ? "→" : "–"} ${siteLabel(network, item.b)}`;
}

/** How a planner would name any item. */
export function itemLabel(network: Network, collection: Collection, id: string): string {
  const item = findItem(network, collection, id);
  if (!item) return id;
  return "a" in item && !item.name ? endsLabel(network, item) : labelOf(item);
}
