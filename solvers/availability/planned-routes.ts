/** Exact unavailability of circuits that keep to their planned routes. */
import type { Interval } from "./details";
import { anyDown, type Element } from "./elements";

/** Beyond this many different routes, a demand's figure is bounded by those of its circuits. */
const MAX_ROUTES = 12;

/** The elements that break it. */
export type Route = ReadonlySet<Element>;

/** Circuits on the same routes. They are down when all of those are broken: always, if there are none. */
export interface Bundle {
  routes: Route[];
  gbps: number;
}

/**
 * The chance that some bundle is down. Elements that break the same routes act as one; these are taken in turn,
 * keeping the chance of each set of broken routes. Nothing is subtracted, so tiny chances stay exact.
 */
function anyBundleDown(bundles: readonly Route[][]): number {
  if (bundles.some((routes) => routes.length === 0)) return 1;
  if (bundles.every((routes) => routes.length === 1))
    return anyDown(new Set(bundles.flatMap(([r]) => [...r])));
  const breaks = new Map<Element, number>();
  let bit = 1;
  const needs = bundles.map((routes) => {
    const first = bit;
    for (const route of routes) {
      for (const element of route) breaks.set(element, (breaks.get(element) ?? 0) | bit);
      bit *= 2;
    }
    return bit - first;
  });
  const alike = new Map<number, Element[]>();
  for (const [element, mask] of breaks) if (!alike.get(mask)?.push(element)) alike.set(mask, [element]);

  const chances = new Map([[0, 1]]);
  let down = 0;
  for (const [mask, elements] of alike) {
    const chance = anyDown(elements);
    const before = [...chances];
    for (const [broken, share] of before) chances.set(broken, share * (1 - chance));
    for (const [broken, share] of before) {
      const after = broken | mask;
      if (needs.some((need) => (after & need) === need)) down += share * chance;
      else chances.set(after, (chances.get(after) ?? 0) + share * chance);
    }
  }
  return down;
}

export function plannedDowntime(bundles: readonly Bundle[]): { down: Interval; lostGbps: number } {
  const each = bundles.map(({ routes }) => anyBundleDown([routes]));
  const lostGbps = bundles.reduce((sum, { gbps }, index) => sum + gbps * each[index], 0);
  const all = bundles.map(({ routes }) => routes);
  const size = all.every((routes) => routes.length < 2) ? all.length : MAX_ROUTES / 2;
  const lower = all.length === 1 ? each[0] : anyBundleDown(all.slice(0, size));
  const upper = each.slice(size).reduce((sum, chance) => sum + chance, lower);
  return { down: { lower, upper: Math.min(1, upper) }, lostGbps };
}

/** Each element of the routes, with the chance that it and the bundle are down together. */
export function* blameFor({ routes }: Bundle): Generator<[Element, number]> {
  const broken = routes.map(anyDown);
  for (const element of new Set(routes.flatMap((route) => [...route])))
    yield [
      element,
      routes.reduce((chance, route, at) => (route.has(element) ? chance : chance * broken[at]), element.down),
    ];
}
