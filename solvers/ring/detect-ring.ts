/** The ring to route when the planner has picked none. */
import {
  builtLinks,
  channelsOf,
  circuitsOf,
  type Demand,
  type Link,
  type Network,
} from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { busiestSites } from "../site-roles";
import { MOST_SITES } from "./description";
import { bySite, farEnd, refusal } from "./ring-links";
import { TARIFFS_SHEET } from "./sheets";

/** Detection grows one tree on a network with this many links, and more on smaller ones. */
const LINKS_SEARCHED = 2000;
/** The steps that may go into finding a ring whose traffic fits. */
const FITTING_STEPS = 2e7;

type Tree = Map<string, { depth: number; up?: Link }>;

/** Link `i` joins site `i` to the next. */
interface Cycle {
  sites: string[];
  links: Link[];
}

/**
 * Tries the rings that one link closes in fewest-hop trees from the busiest sites. Takes the one with most channels
 * between its sites among those that can carry them, or among all if none can.
 */
export function detectRing(network: Network): { links: Link[]; isBusierOverloaded: boolean } {
  const demandsAt = bySite(network.demands);
  const demandsOn = ({ sites }: Cycle) => {
    const isOn = new Set(sites);
    return sites.flatMap(
      (site) => demandsAt.get(site)?.filter(({ a, b }) => a === site && isOn.has(b)) ?? [],
    );
  };
  const ranked = [...closingLinks(network)]
    .flatMap(({ tree, link }) => {
      const cycle = cycleOf(tree, link);
      if (!cycle) return [];
      const channels = demandsOn(cycle).reduce((sum, demand) => sum + circuitsOf(demand, network), 0);
      return { tree, link, channels, size: cycle.links.length };
    })
    .sort((one, other) => other.channels - one.channels || other.size - one.size);
  if (ranked.length === 0)
    throw refusal(
      `no ring of up to ${MOST_SITES.ring} sites was found among the built, two-way links; close one first`,
    );

  // Tariffs were written for one ring, so they rule out a change to another.
  let steps = rowsOf(network, TARIFFS_SHEET).length > 0 ? 0 : FITTING_STEPS;
  for (const { tree, link, channels, size } of ranked) {
    if (channels === 0 || steps <= 0) break;
    const cycle = cycleOf(tree, link)!;
    const demands = demandsOn(cycle);
    if (fits(network, cycle, demands))
      return { links: cycle.links, isBusierOverloaded: channels < ranked[0].channels };
    steps -= size * (size + demands.length);
  }
  return { links: cycleOf(ranked[0].tree, ranked[0].link)!.links, isBusierOverloaded: false };
}

function* closingLinks(network: Network): Generator<{ tree: Tree; link: Link }> {
  const usable = builtLinks(network).filter(({ oneWay }) => !oneWay);
  const [linksAt, reached] = [bySite(usable), new Set<string>()];
  for (const [rank, { id: root }] of busiestSites(network).entries()) {
    if (!linksAt.has(root) || (reached.has(root) && rank * usable.length >= LINKS_SEARCHED)) continue;
    const tree: Tree = new Map([[root, { depth: 0 }]]);
    const closing = new Set<Link>();
    for (const [site, { depth, up }] of tree) {
      reached.add(site);
      for (const link of linksAt.get(site)!)
        if (!tree.has(farEnd(link, site))) tree.set(farEnd(link, site), { depth: depth + 1, up: link });
        else if (link !== up) closing.add(link);
    }
    for (const link of closing) yield { tree, link };
  }
}

/** Climbs from both ends of the link until they meet. Null if the ring is too long. */
function cycleOf(tree: Tree, closing: Link): Cycle | null {
  const [fromA, fromB] = [closing.a, closing.b].map((site) => ({ site, links: [] as Link[] }));
  while (fromA.site !== fromB.site) {
    if (fromA.links.length + fromB.links.length + 1 >= MOST_SITES.ring) return null;
    const deeper = tree.get(fromA.site)!.depth < tree.get(fromB.site)!.depth ? fromB : fromA;
    const up = tree.get(deeper.site)!.up!;
    deeper.links.push(up);
    deeper.site = farEnd(up, deeper.site);
  }
  const links = [closing, ...fromB.links, ...fromA.links.reverse()];
  const sites = [closing.a];
  for (const link of links.slice(0, -1)) sites.push(farEnd(link, sites.at(-1)!));
  return { sites, links };
}

/** Whether every stretch of sites has room, on the two links at its ends, for the traffic that leaves it. */
function fits(network: Network, { sites, links }: Cycle, demands: readonly Demand[]): boolean {
  const [placeOf, demandsAt] = [new Map(sites.map((site, place) => [site, place])), bySite(demands)];
  const room = links.map((link) => channelsOf(link, network));
  for (let first = 1; first < sites.length; first++)
    for (let last = first, leaving = 0; last < sites.length; last++) {
      for (const demand of demandsAt.get(sites[last]) ?? []) {
        const other = placeOf.get(demand.a === sites[last] ? demand.b : demand.a)!;
        leaving += (first <= other && other < last ? -1 : 1) * circuitsOf(demand, network);
      }
      if (leaving > room[first - 1] + room[last]) return false;
    }
  return true;
}
