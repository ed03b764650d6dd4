/** What a demand asks of its routes: places to pass or avoid, a latency limit, and optical reach. */
import type { Demand } from "../../model/network";
import { arcsAt, linkOf } from "../graph/graph";
import type { NetworkGraph } from "../graph/network-graph";
import { isReached, type ReachLimit } from "../spectrum/fixed-grid-reach";
import type { Request, Route, Topology } from "./problem";

/** A rounding error does not break a latency limit. */
const LATENCY_SLACK_MS = 1e-9;

/** Links that no route may use. Requests that avoid the same links share one, and so their shortest paths. */
export interface Avoidance {
  /** From 1. */
  id: number;
  links: readonly number[];
}

/** The limits that closing links cannot express. */
export interface Limits {
  maxLatencyMs: number;
  /** For the working route, without its ends. −1 stands for a site or built link that does not exist. */
  viaSites: readonly number[];
  viaLinks: readonly number[];
  /** One of these modes must reach over each route. */
  reach?: readonly ReachLimit[];
}

export function limitReader(
  { graph, siteIndex, linkIndex }: Omit<NetworkGraph, "links" | "riskGroups">,
  reach?: Limits["reach"],
) {
  const avoidances = new Map<string, Avoidance>();
  const avoidanceOf = ({ avoidSites = [], avoidLinks = [] }: Demand): Avoidance | undefined => {
    if (avoidSites.length + avoidLinks.length === 0) return undefined;
    const arcs = avoidSites
      .flatMap((id) => siteIndex.get(id) ?? [])
      .flatMap((site) => [...arcsAt(graph.outgoing, site), ...arcsAt(graph.incoming, site)]);
    const links = [...new Set([...arcs.map(linkOf), ...avoidLinks.flatMap((id) => linkIndex.get(id) ?? [])])];
    const key = links.sort((one, other) => one - other).join();
    if (!avoidances.has(key)) avoidances.set(key, { id: avoidances.size + 1, links });
    return avoidances.get(key);
  };
  return (demand: Demand): Pick<Request, "avoidance" | "limits"> => ({
    avoidance: avoidanceOf(demand),
    limits:
      reach || hasLimits(demand)
        ? {
            maxLatencyMs: (demand.maxLatencyMs ?? Infinity) + LATENCY_SLACK_MS,
            viaSites: [...new Set(demand.viaSites)]
              .filter((id) => id !== demand.a && id !== demand.b)
              .map((id) => siteIndex.get(id) ?? -1),
            viaLinks: [...new Set(demand.viaLinks)].map((id) => linkIndex.get(id) ?? -1),
            reach,
          }
        : undefined,
  });
}

export function hasLimits({ maxLatencyMs, viaSites, viaLinks }: Demand): boolean {
  return Boolean(maxLatencyMs ?? (viaSites?.length || viaLinks?.length));
}

export function passesVias(route: Route, { limits, duplex }: Request, { fibres, graph }: Topology): boolean {
  if (!limits) return true;
  const links = fibres.linksOf(route, duplex);
  const touches = (site: number) =>
    links.some((link) => graph.head[2 * link] === site || graph.head[2 * link + 1] === site);
  return limits.viaLinks.every((link) => links.includes(link)) && limits.viaSites.every(touches);
}

export function isQuickEnough(route: Route, { limits, duplex }: Request, topology: Topology): boolean {
  const links = topology.fibres.linksOf(route, duplex);
  return !limits || links.reduce((ms, link) => ms + topology.latencies[link], 0) <= limits.maxLatencyMs;
}

export function isWithinReach(route: Route, { limits, duplex }: Request, { fibres }: Topology): boolean {
  return !limits?.reach || isReached(limits.reach, fibres.linksOf(route, duplex));
}

export function withoutReach(request: Request): Request {
  const { limits, demand } = request;
  return { ...request, limits: limits && hasLimits(demand) ? { ...limits, reach: undefined } : undefined };
}

/** Every route is quick enough and within reach, and one can be the working route. Avoided links are not looked at. */
export function meetsLimits(routes: readonly Route[], request: Request, topology: Topology): boolean {
  return (
    !request.limits ||
    (routes.every(
      (route) => isQuickEnough(route, request, topology) && isWithinReach(route, request, topology),
    ) &&
      routes.some((route) => passesVias(route, request, topology)))
  );
}
