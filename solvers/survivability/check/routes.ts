/** Walking the stored routes. Like the rest of this folder, it uses the model alone. */
import type { Link } from "../../../model/network";

export const TOLERANCE = 1e-5;

export const exceeds = (amount: number, limit: number) =>
  !(amount <= limit + TOLERANCE * Math.max(1, Math.abs(limit)));
export const differs = (one: number, other: number) => exceeds(one, other) || exceeds(other, one);

/** The sites passed, the first included; null unless each link is usable and leads on from the last. */
export function walk(
  links: ReadonlyMap<string, Link>,
  start: string,
  route: readonly string[],
): string[] | null {
  const sites = [start];
  for (const id of route) {
    const [link, here] = [links.get(id), sites.at(-1)];
    if (!link || (link.a !== here && link.b !== here)) return null;
    sites.push(link.a === here ? link.b : link.a);
  }
  return sites;
}

export function isSimpleRoute(
  links: ReadonlyMap<string, Link>,
  ends: { a: string; b: string },
  route: readonly string[],
): boolean {
  const sites = walk(links, ends.a, route);
  return sites !== null && sites.at(-1) === ends.b && new Set(sites).size === sites.length;
}

/** Amounts by key. */
export class Tally<Key> extends Map<Key, number> {
  add(keys: Iterable<Key>, amount: number): void {
    for (const key of keys) this.set(key, this.of(key) + amount);
  }

  of(key: Key): number {
    return this.get(key) ?? 0;
  }
}
