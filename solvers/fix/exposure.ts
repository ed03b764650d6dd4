/** Finds the single failures that cut traffic off, in O(failures × (sites + links + demands)). */
import { InputError } from "../../model/errors";
import { builtLinks, type Demand, type Link, type Network } from "../../model/network";
import { counted } from "../../model/units";
import { Connectivity } from "../graph/connectivity";
import { buildGraph, type GraphLink } from "../graph/graph";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { FixOptions } from "./description";
import type { Failure } from "./details";

/** A few seconds, for the search and again for its check. */
const MAX_STEPS = 300_000_000;

/** What a failure leaves: parts held together by two-way links, and the one-way links between them. */
export interface Remains {
  downLinks: ReadonlySet<string>;
  downSites: ReadonlySet<string>;
  partOf(site: string): number;
  oneWayLinks: GraphLink[];
  cutOff: Demand[];
}

export interface Breach extends Remains {
  failure: Failure;
}

export function findBreaches(network: Network, survive: FixOptions["survive"]) {
  const links = builtLinks(network);
  const siteIndex = new Map(network.sites.map(({ id }, index) => [id, index]));
  const numbered = <Item extends Link | Demand>(item: Item) => ({
    item,
    a: siteIndex.get(item.a)!,
    b: siteIndex.get(item.b)!,
  });
  const failures = singleFailures(network, survive);
  const all = network.demands.filter(({ gbps }) => gbps > 0).map(numbered);
  if (all.length === 0) return { breaches: [], unrouted: [] };
  const oneWay = links.filter((link) => link.oneWay).map(numbered);
  const twoWay = links.filter((link) => !link.oneWay).map(numbered);
  const sources = new Set(all.flatMap(({ item, a }) => (item.oneWay ? a : []))).size;
  if (failures.length * (siteIndex.size + links.length + all.length + sources * oneWay.length) > MAX_STEPS)
    throw new InputError(
      `${counted(failures.length, "failure")} on a network of this size are too many to fix at once. Study one region at a time.`,
    );

  function remainsOf(linkIds: string[], siteIds: string[], demands: typeof all): Remains {
    const [downLinks, downSites] = [new Set(linkIds), new Set(siteIds)];
    const isDown = new Uint8Array(siteIndex.size);
    for (const id of siteIds) isDown[siteIndex.get(id)!] = 1;
    const isUp = ({ item, a, b }: (typeof twoWay)[number]) =>
      !isDown[a] && !isDown[b] && !downLinks.has(item.id);
    const parent = new Int32Array(siteIndex.size).map((_, site) => site);
    const find = (site: number) => {
      while (parent[site] !== site) site = parent[site] = parent[parent[site]];
      return site;
    };
    for (const link of twoWay) if (isUp(link)) parent[find(link.a)] = find(link.b);
    const oneWayLinks = oneWay
      .filter((link) => isUp(link) && find(link.a) !== find(link.b))
      .map(({ a, b }) => ({ a: find(a), b: find(b), oneWay: true }));
    const leads = reachability(siteIndex.size, oneWayLinks);
    const cutOff = demands
      .filter(({ a, b }) => !isDown[a] && !isDown[b] && find(a) !== find(b))
      .filter(({ item, a, b }) => !(item.oneWay && leads(find(a), find(b))))
      .map(({ item }) => item);
    return { downLinks, downSites, partOf: (id) => find(siteIndex.get(id)!), oneWayLinks, cutOff };
  }

  const unrouted = new Set(remainsOf([], [], all).cutOff);
  const routed = all.filter(({ item }) => !unrouted.has(item));
  // One link or site parts nothing unless it is a bridge or a cut site.
  const whole = new Connectivity(buildGraph(siteIndex.size, twoWay));
  const parting = {
    links: new Set(whole.bridges.map((link) => twoWay[link].item.id)),
    sites: new Set(whole.cutSites.map((site) => network.sites[site].id)),
  };
  const breaches = failures.flatMap(({ failure, links, sites }): Breach[] => {
    if (oneWay.length === 0 && failure.kind !== "riskGroups" && !parting[failure.kind].has(failure.id))
      return [];
    const remains = remainsOf(links, sites, routed);
    return remains.cutOff.length > 0 ? [{ failure, ...remains }] : [];
  });
  return { breaches, unrouted: [...unrouted] };
}

function singleFailures(network: Network, survive: FixOptions["survive"]) {
  const one = (kind: Failure["kind"], id: string, links: string[], sites: string[]) => ({
    failure: { kind, id },
    links,
    sites,
  });
  return [
    ...builtLinks(network).map(({ id }) => one("links", id, [id], [])),
    ...(survive === "links" ? [] : network.sites.map(({ id }) => one("sites", id, [], [id]))),
    ...(survive === "risks" ? network.riskGroups : []).map(({ id, links, sites }) =>
      one("riskGroups", id, links, sites),
    ),
  ];
}

function reachability(count: number, links: GraphLink[]): (from: number, to: number) => boolean {
  if (links.length === 0) return () => false;
  const tree = new ShortestPathTree(buildGraph(count, links));
  const weights = new Float64Array(2 * links.length);
  const reached = new Map<number, Float64Array>();
  return (from, to) => {
    if (!reached.has(from)) reached.set(from, tree.from(from, weights).distance.slice());
    return reached.get(from)![to] < Infinity;
  };
}
