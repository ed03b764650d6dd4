/** What picking a ring and detecting one have in common. */
import { InputError } from "../../model/errors";
import type { Link } from "../../model/network";
import { RING_SHEET } from "./sheets";

export const refusal = (message: string) => new InputError([{ place: RING_SHEET.title, message }]);

export const farEnd = (link: Link, site: string) => (link.a === site ? link.b : link.a);

export function bySite<Item extends { a: string; b: string }>(items: readonly Item[]): Map<string, Item[]> {
  const at = new Map<string, Item[]>();
  for (const item of items)
    for (const site of [item.a, item.b]) if (!at.get(site)?.push(item)) at.set(site, [item]);
  return at;
}
