/** The ring that the planner picked, or one detected, in order. */
import { InputError } from "../../model/errors";
import { byId, itemLabel, siteLabel } from "../../model/lookup";
import { builtLinks, circuitsOf, type Link, type Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import { counted } from "../../model/units";
import { siteList } from "../site-list";
import { busiestSites } from "../site-roles";
import { MOST_SITES } from "./description";
import { RING_SHEET } from "./sheets";

/** Link `i` joins site `i` to the next. */
export interface Ring {
  sites: string[];
  links: Link[];
  isDetected: boolean;
}

/** Detection grows one tree on a network with this many links, and more on smaller ones. */
const LINKS_SEARCHED = 2000;

const refusal = (message: string) => new InputError([{ place: RING_SHEET.title, message }]);
const farEnd = (link: Link, site: string) => (link.a === site ? link.b : link.a);

export function findRing(network: Network): Ring {
  const picked = [...new Set(rowsOf(network, RING_SHEET).flatMap(({ links }) => links))];
  const links = picked.length > 0 ? picked.map((id) => byId(network.links).get(id)!) : detectRing(network);
  return { ...clockwise(network, walkRound(network, links)), isDetected: picked.length === 0 };
}

function bySite<Item extends { a: string; b: string }>(items: readonly Item[]): Map<string, Item[]> {
  const at = new Map<string, Item[]>();
  for (const item of items)
    for (const site of [item.a, item.b]) if (!at.get(site)?.push(item)) at.set(site, [item]);
  return at;
}

function walkRound(network: Network, picked: readonly Link[]) {
  for (const { id, candidate, oneWay } of picked)
    if (candidate || oneWay)
      throw refusal(
        `${itemLabel(network, "links", id)} is ${candidate ? "not built" : "one-way"}; a ring needs built links that work both ways`,
      );
  const at = bySite(picked);
  for (const [site, { length }] of at)
    if (length > 2)
      throw refusal(
        `${length} of the links meet at ${siteLabel(network, site)}; a ring has two at each site, so remove the others`,
      );
  const ends = [...at.keys()].filter((site) => at.get(site)!.length === 1);
  if (ends.length > 0)
    throw refusal(`the ring is open at ${siteList(network, ends)}; add the links that close it`);
  const [sites, links] = [[] as string[], [] as Link[]];
  let [site, link] = [picked[0].a, picked[0]];
  do {
    sites.push(site);
    links.push(link);
    site = farEnd(link, site);
    link = at.get(site)!.find((other) => other !== link)!;
  } while (site !== sites[0]);
  if (links.length < picked.length)
    throw refusal(
      `the links form more than one ring; keep the one through ${siteList(network, sites)}, or another`,
    );
  if (links.length > MOST_SITES.ring)
    throw refusal(`the ring has ${counted(links.length, "site")}; pick one of at most ${MOST_SITES.ring}`);
  return { sites, links };
}

/** As seen on the map, where the sites have positions. */
function clockwise(network: Network, { sites, links }: { sites: string[]; links: Link[] }) {
  const points = sites.map((id) => {
    const { lon, lat, x, y } = byId(network.sites).get(id)!;
    return [lon ?? x ?? 0, lat ?? y ?? 0];
  });
  const area = points.reduce(
    (sum, [x, y], at) => sum + points.at(at - 1)![0] * y - points.at(at - 1)![1] * x,
    0,
  );
  return area > 0
    ? { sites: [sites[0], ...sites.slice(1).reverse()], links: links.toReversed() }
    : { sites, links };
}

/** Of the rings that one link closes in a fewest-hop tree from a busy site, that with most channels between its sites. */
function detectRing(network: Network): Link[] {
  const usable = builtLinks(network).filter(({ oneWay }) => !oneWay);
  const [linksAt, demandsAt] = [bySite(usable), bySite(network.demands)];
  const reached = new Set<string>();
  let best = { links: [] as Link[], channels: -1 };
  for (const [rank, { id: root }] of busiestSites(network).entries()) {
    if (!linksAt.has(root) || (reached.has(root) && rank * usable.length >= LINKS_SEARCHED)) continue;
    const tree = new Map<string, { depth: number; up?: Link }>([[root, { depth: 0 }]]);
    const closing = new Set<Link>();
    for (const [site, { depth, up }] of tree) {
      reached.add(site);
      for (const link of linksAt.get(site)!)
        if (!tree.has(farEnd(link, site))) tree.set(farEnd(link, site), { depth: depth + 1, up: link });
        else if (link !== up) closing.add(link);
    }
    for (const link of closing) {
      const [links, sites] = [[link], new Set([link.a, link.b])];
      let [one, other] = [link.a, link.b];
      while (one !== other && links.length < MOST_SITES.ring) {
        if (tree.get(one)!.depth < tree.get(other)!.depth) [one, other] = [other, one];
        links.push(tree.get(one)!.up!);
        sites.add((one = farEnd(links.at(-1)!, one)));
      }
      if (one !== other) continue;
      let channels = 0;
      for (const site of sites)
        for (const demand of demandsAt.get(site) ?? [])
          if (demand.a === site && sites.has(demand.b)) channels += circuitsOf(demand, network);
      if ((channels - best.channels || links.length - best.links.length) > 0) best = { links, channels };
    }
  }
  if (best.links.length === 0)
    throw refusal(
      `no ring of up to ${MOST_SITES.ring} sites was found among the built, two-way links; close one first`,
    );
  return best.links;
}
