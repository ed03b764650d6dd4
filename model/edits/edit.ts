/** The edits in this folder are pure: each works out a change, and the project file applies it. */
import type { Change } from "../change";
import { byId } from "../lookup";
import { ID_PREFIXES, type Collection, type Network } from "../network";

export interface Edit {
  /** Completes "Undo …", such as "Delete 3 sites". */
  label: string;
  change: Change;
}

/** Hands out ids that no item has, nor any of `reserved`, nor a deleted item that a sheet still names. */
export function idSource(
  network: Network,
  collection: Collection,
  reserved?: ReadonlySet<string>,
): () => string {
  const taken = byId<{ id: string }>(network[collection]);
  const named = new Set(network.sheetRows.flatMap(({ cells }) => Object.values(cells).flat()));
  let number = network[collection].length;
  return () => {
    let id: string;
    do id = `${ID_PREFIXES[collection]}${++number}`;
    while (taken.has(id) || named.has(id) || reserved?.has(id));
    return id;
  };
}

/** A copy without those properties, rather than with `undefined` in them. */
export function without<T extends object>(item: T, ...keys: (keyof T)[]): T {
  const copy = { ...item };
  for (const key of keys) delete copy[key];
  return copy;
}
