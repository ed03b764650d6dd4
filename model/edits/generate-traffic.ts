import { InputError } from "../errors";
import { distanceBetween } from "../geo";
import { byId } from "../lookup";
import { builtLinks, type Demand, type Network, type ProtectionClass, type Site } from "../network";
import { counted, formatNumber } from "../units";
import { idSource, type Edit } from "./edit";

export const MAX_GENERATED_DEMANDS = 200_000;

export interface TrafficRecipe {
  /** `uniform`: the same between every pair. `gravity`: by the sites' weights. `hub`: each site to hubs. */
  pattern: "uniform" | "gravity" | "hub";
  siteIds: readonly string[];
  /** For each demand; for `gravity`, their mean. */
  gbps: number;
  protection: ProtectionClass;
  replace: boolean;
  /** For `gravity`: a numeric attribute of the sites, such as population. Otherwise their number of links. */
  weightAttribute?: string;
  /** For `gravity`: traffic falls with distance to this power. */
  distanceExponent?: number;
  hubIds?: readonly string[];
  /** For `hub`: each site has a demand to this many of its nearest hubs. */
  homes?: number;
}

type Pair = [a: Site, b: Site, weight: number];

export function countGenerated({ pattern, siteIds, hubIds = [], homes = 1 }: TrafficRecipe): number {
  if (pattern !== "hub") return (siteIds.length * (siteIds.length - 1)) / 2;
  return siteIds.filter((id) => !hubIds.includes(id)).length * Math.min(homes, hubIds.length);
}

function allPairs(sites: readonly Site[], weightOf: (a: Site, b: Site) => number): Pair[] {
  return sites.flatMap((a, index) => sites.slice(index + 1).map((b): Pair => [a, b, weightOf(a, b)]));
}

function gravityPairs(
  network: Network,
  sites: readonly Site[],
  { weightAttribute, distanceExponent = 0 }: TrafficRecipe,
): Pair[] {
  const degrees = new Map<string, number>();
  for (const { a, b } of builtLinks(network))
    for (const end of [a, b]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  const massOf = (site: Site) => {
    const mass = weightAttribute === undefined ? degrees.get(site.id) : site.attributes?.[weightAttribute];
    return typeof mass === "number" && mass > 0 ? mass : 0;
  };
  const distances = allPairs(sites, distanceBetween);
  // Without a floor, two sites in one building would draw all the traffic.
  const nearest = distances.reduce((sum, [, , distance]) => sum + distance, 0) / distances.length / 20 || 1;
  return distances.map(([a, b, distance]) => [
    a,
    b,
    (massOf(a) * massOf(b)) / Math.max(distance, nearest) ** distanceExponent,
  ]);
}

function hubPairs(
  network: Network,
  sites: readonly Site[],
  { hubIds = [], homes = 1 }: TrafficRecipe,
): Pair[] {
  const hubs = hubIds.map((id) => byId(network.sites).get(id)!);
  return sites
    .filter((site) => !hubs.includes(site))
    .flatMap((site) =>
      hubs
        .toSorted((one, other) => distanceBetween(site, one) - distanceBetween(site, other))
        .slice(0, homes)
        .map((hub): Pair => [site, hub, 1]),
    );
}

export function generateTraffic(network: Network, recipe: TrafficRecipe): Edit {
  const count = countGenerated(recipe);
  if (count > MAX_GENERATED_DEMANDS)
    throw new InputError(
      `That would be ${counted(count, "demand")}; the limit is ${formatNumber(MAX_GENERATED_DEMANDS)}. Select fewer sites, or use hubs.`,
    );
  if (count === 0)
    throw new InputError("Traffic needs at least two sites, and the hub pattern a hub among them.");

  const sites = recipe.siteIds.map((id) => byId(network.sites).get(id)!);
  const pairsBy = {
    uniform: () => allPairs(sites, () => 1),
    gravity: () => gravityPairs(network, sites, recipe),
    hub: () => hubPairs(network, sites, recipe),
  };
  const pairs = pairsBy[recipe.pattern]().filter(([, , weight]) => weight > 0);
  if (pairs.length === 0)
    throw new InputError(
      "Fewer than two of these sites have a weight. Add links, or weigh them by another column.",
    );

  const meanWeight = pairs.reduce((sum, [, , weight]) => sum + weight, 0) / pairs.length;
  const nextId = idSource(recipe.replace ? { ...network, demands: [] } : network, "demands");
  const put = pairs.map(([a, b, weight]): Demand => {
    const gbps =
      recipe.pattern === "gravity"
        ? Number(((recipe.gbps * weight) / meanWeight).toPrecision(4))
        : recipe.gbps;
    return { id: nextId(), a: a.id, b: b.id, gbps, oneWay: false, protection: recipe.protection };
  });
  const remove = recipe.replace ? network.demands.map(({ id }) => id) : [];
  return { label: `Generate ${counted(put.length, "demand")}`, change: { demands: { remove, put } } };
}
