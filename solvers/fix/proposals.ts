/** Links worth considering: beside cut links, around failed sites, and between nearby sites. */
import { estimateLengthKm } from "../../model/geo";
import { byId } from "../../model/lookup";
import { builtLinks, type Link, type Network, type Site } from "../../model/network";
import { graphOfNetwork } from "../graph/network-graph";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { Breach } from "./exposure";
import { standInKm } from "./prices";

/** Around a failed site with more neighbours than this, they are only chained. */
const MAX_MESHED = 12;

interface Proposing {
  nearby: number;
  /** The planner's own candidates: their prices stand, so nothing is proposed beside them unless they fail too. */
  mine: readonly Link[];
  takenIds: ReadonlySet<string>;
  downSites: ReadonlySet<string>;
}

const pairKey = (a: string, b: string) => JSON.stringify([a, b].sort());

export function proposeLinks(network: Network, breaches: readonly Breach[], how: Proposing): Link[] {
  if (breaches.length === 0) return [];
  const built = builtLinks(network);
  const sites = byId(network.sites);
  const measure = measurer(network);
  const proposed = new Map<string, Link>();
  const ids = new Set(how.takenIds);
  function propose(a: string, b: string, beside?: Link) {
    if (proposed.has(pairKey(a, b))) return;
    let id = `new-${a}-${b}`;
    for (let copy = 2; ids.has(id); copy++) id = `new-${a}-${b}-${copy}`;
    ids.add(id);
    const { km, isStraight } = measure(sites.get(a)!, sites.get(b)!);
    const size =
      beside?.lengthKm !== undefined && !beside.lengthEstimated
        ? { lengthKm: beside.lengthKm }
        : isStraight
          ? { lengthKm: km, lengthEstimated: true }
          : { buildCost: km * network.buildCostPerKm };
    proposed.set(pairKey(a, b), { id, a, b, ...size, candidate: true });
  }

  for (const { downLinks, downSites, partOf } of breaches) {
    const covered = new Set(
      how.mine.filter(({ id, oneWay }) => !oneWay && !downLinks.has(id)).map(({ a, b }) => pairKey(a, b)),
    );
    const helps = (a: string, b: string) => partOf(a) !== partOf(b) && !covered.has(pairKey(a, b));
    const neighbours = new Set<string>();
    for (const link of built) {
      const [aDown, bDown] = [downSites.has(link.a), downSites.has(link.b)];
      if (aDown !== bDown) neighbours.add(aDown ? link.b : link.a);
      else if (!aDown && downLinks.has(link.id) && helps(link.a, link.b)) propose(link.a, link.b, link);
    }
    const rim = [...neighbours];
    rim.forEach((a, index) => {
      for (const b of rim.slice(index + 1, rim.length > MAX_MESHED ? index + 2 : undefined))
        if (helps(a, b)) propose(a, b);
    });
  }

  const linked = new Set([...built, ...how.mine].map(({ a, b }) => pairKey(a, b)));
  const usable = network.sites.filter(({ id }) => !how.downSites.has(id));
  for (const site of how.nearby > 0 ? usable : []) {
    const nearest: { id: string; km: number }[] = [];
    for (const other of usable) {
      const { km } = measure(site, other);
      if (other === site || km >= (nearest[how.nearby - 1]?.km ?? Infinity)) continue;
      if (linked.has(pairKey(site.id, other.id))) continue;
      nearest.push({ id: other.id, km });
      nearest.sort((one, two) => one.km - two.km).splice(how.nearby);
    }
    for (const { id } of nearest) propose(site.id, id);
  }
  return [...proposed.values()].filter((link) => Number.isFinite(link.buildCost ?? 0));
}

/** As the crow flies where both positions are real, otherwise along the built links. */
function measurer(network: Network) {
  const { graph, links, siteIndex } = graphOfNetwork(network, builtLinks(network), { bothWays: true });
  const standIn = standInKm(network);
  const lengths = new Float64Array(2 * links.length).map((_, arc) => links[arc >> 1].lengthKm ?? standIn);
  const tree = new ShortestPathTree(graph);
  return (a: Site, b: Site) => {
    const km = estimateLengthKm(a, b, network.routeFactor);
    if (km !== undefined) return { km, isStraight: true };
    if (tree.root !== siteIndex.get(a.id)) tree.from(siteIndex.get(a.id)!, lengths);
    return { km: tree.distance[siteIndex.get(b.id)!], isStraight: false };
  };
}
