/**
 * Every edit, whatever made it, is a change: items put and removed, settings set. Applying one yields its
 * inverse, so no feature needs undo code of its own, and the same change keeps a window's copy current.
 */
import { z } from "zod";
import {
  LISTS,
  demandSchema,
  linkSchema,
  riskGroupSchema,
  settingsSchema,
  sheetRowSchema,
  siteSchema,
  type Network,
  type Settings,
} from "./network";

function listChangeSchema<T extends z.ZodType>(item: T) {
  return z
    .object({
      remove: z.array(z.string()).optional(),
      /** Each replaces the item with its id, or else is appended. */
      put: z.array(item).optional(),
      /** New items with their final indices, ascending. Undo uses it to restore the order too. */
      insert: z.array(z.object({ index: z.int().nonnegative(), item })).optional(),
    })
    .optional();
}

// `partial()` would fill in the default of every setting that the change leaves out.
const someSettingsSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(settingsSchema.shape).map(([key, field]) => [key, field.unwrap().optional()]),
  ),
) as unknown as z.ZodType<Partial<Settings>, Partial<Settings>>;

export const changeSchema = z.object({
  settings: someSettingsSchema.optional(),
  sites: listChangeSchema(siteSchema),
  links: listChangeSchema(linkSchema),
  demands: listChangeSchema(demandSchema),
  riskGroups: listChangeSchema(riskGroupSchema),
  sheetRows: listChangeSchema(sheetRowSchema),
});

export type Change = z.infer<typeof changeSchema>;

export interface ListChange<T> {
  remove?: string[];
  put?: T[];
  insert?: { index: number; item: T }[];
}

export const SETTING_KEYS = Object.keys(settingsSchema.shape) as (keyof Settings)[];

export function settingsOf(network: Network, keys: readonly (keyof Settings)[] = SETTING_KEYS): Settings {
  return Object.fromEntries(keys.map((key) => [key, network[key]])) as Settings;
}

/** Removes, then puts, then inserts. Linear in the list's length. */
export function applyListChange<T extends { id: string }>(items: readonly T[], change: ListChange<T>) {
  const removed = new Set(change.remove);
  const unplaced = new Map(change.put?.map((item) => [item.id, item]));
  const inverse: Required<ListChange<T>> = { remove: [], put: [], insert: [] };

  const kept: T[] = [];
  items.forEach((item, index) => {
    if (removed.size > 0 && removed.has(item.id)) return void inverse.insert.push({ index, item });
    const replacement = unplaced.size > 0 ? unplaced.get(item.id) : undefined;
    if (replacement) {
      inverse.put.push(item);
      unplaced.delete(item.id);
    }
    kept.push(replacement ?? item);
  });
  for (const item of unplaced.values()) {
    kept.push(item);
    inverse.remove.push(item.id);
  }
  if (!change.insert?.length) return { items: kept, inverse };

  const merged: T[] = [];
  let next = 0;
  for (const { index, item } of change.insert) {
    while (merged.length < index && next < kept.length) merged.push(kept[next++]);
    merged.push(item);
    inverse.remove.push(item.id);
  }
  while (next < kept.length) merged.push(kept[next++]);
  return { items: merged, inverse };
}

/** Untouched lists and items keep their identity, so views can skip them. The input is not modified. */
export function applyChange(network: Network, change: Change): { network: Network; inverse: Change } {
  const changed = { ...network };
  const inverse: Change = {};
  if (change.settings) {
    const keys = SETTING_KEYS.filter((key) => change.settings?.[key] !== undefined);
    inverse.settings = settingsOf(network, keys);
    for (const key of keys) Object.assign(changed, { [key]: change.settings[key] });
  }
  for (const collection of LISTS) {
    const listChange = change[collection];
    if (!listChange) continue;
    const applied = applyListChange<{ id: string }>(network[collection], listChange);
    Object.assign(changed, { [collection]: applied.items });
    Object.assign(inverse, { [collection]: applied.inverse });
  }
  return { network: changed, inverse };
}

/** The change that turns `from` into exactly `to`, order included. */
export function replacement(from: Network, to: Network): Change {
  const change: Change = { settings: settingsOf(to) };
  for (const collection of LISTS) {
    if (from[collection] === to[collection]) continue;
    Object.assign(change, {
      [collection]: { remove: from[collection].map(({ id }) => id), put: to[collection] },
    });
  }
  return change;
}

/** The items that took the place of their former selves, if no more than `most` did and the lists differ in nothing else. */
export function replacedInPlace<T>(
  before: readonly T[],
  after: readonly T[],
  idOf: (item: T) => string,
  most: number,
): T[] | undefined {
  if (before.length !== after.length) return undefined;
  const replaced: T[] = [];
  for (let index = 0; index < after.length; index++) {
    if (before[index] === after[index]) continue;
    if (idOf(before[index]) !== idOf(after[index]) || replaced.length === most) return undefined;
    replaced.push(after[index]);
  }
  return replaced;
}

/** What lies between the common start and the common end of two lists. */
export function differingMiddle<T>(before: readonly T[], after: readonly T[]) {
  const common = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < common && before[head] === after[head]) head++;
  while (head + tail < common && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return {
    index: head,
    removed: before.slice(head, before.length - tail),
    added: after.slice(head, after.length - tail),
  };
}

export function isEmptyChange(change: Change): boolean {
  const touches = (list: ListChange<unknown> = {}) => Object.values(list).some((entries) => entries?.length);
  return (
    Object.keys(change.settings ?? {}).length === 0 &&
    !LISTS.some((collection) => touches(change[collection]))
  );
}
