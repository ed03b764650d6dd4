/** Where each transfer's data may go. */
import { InputError } from "../../model/errors";
import { byId, siteLabel } from "../../model/lookup";
import { linkOf } from "../graph/graph";
import { graphOfNetwork } from "../graph/network-graph";
import { ShortestPathTree } from "../graph/shortest-paths";
import type { BacklogOptions } from "./description";
import type { Hop } from "./details";
import type { Backlog } from "./read";

/** Transfers times links, beyond which free routes take minutes. */
const MOST_FREE_CHOICES = 1500;

export interface Commodity {
  /** By place. */
  sites: string[];
  canStore: boolean[];
  source: number;
  sink: number;
  arcs: (Hop & { from: number; to: number })[];
}

export function chooseRoutes(backlog: Backlog, routing: BacklogOptions["routing"]): (Hop[] | null)[] {
  const { network, transfers, links } = backlog;
  const choices = transfers.filter(({ hops }) => !hops).length * links.length;
  if (routing === "any" || (routing === "auto" && choices <= MOST_FREE_CHOICES))
    return transfers.map(({ hops }) => hops);
  const { graph, siteIndex } = graphOfNetwork(network, links);
  // A link with no free capacity is a last resort: a window may still open it.
  const weights = Float64Array.from({ length: 2 * links.length }, (_, arc) =>
    backlog.usualGbps(links[linkOf(arc)]) > 0 ? 1 : links.length,
  );
  const tree = new ShortestPathTree(graph);
  return transfers.map(({ hops, from, to, place }) => {
    if (hops) return hops;
    const path = tree.between(siteIndex.get(from)!, siteIndex.get(to)!, weights);
    if (path) return path.map((arc) => ({ link: links[linkOf(arc)].id, forward: arc % 2 === 0 }));
    const message = `no route leads from ${siteLabel(network, from)} to ${siteLabel(network, to)}`;
    throw new InputError([{ place, message }]);
  });
}

export function commoditiesOf(
  { network, links, transfers, stores }: Backlog,
  routes: (Hop[] | null)[],
): Commodity[] {
  const allSites = network.sites.map(({ id }) => id);
  const placeOf = new Map(allSites.map((id, place) => [id, place]));
  const storing = new Set(stores.map(({ site }) => site));
  const allArcs = links.flatMap(({ id, a, b, oneWay }) => [
    { link: id, forward: true, from: placeOf.get(a)!, to: placeOf.get(b)! },
    ...(oneWay ? [] : [{ link: id, forward: false, from: placeOf.get(b)!, to: placeOf.get(a)! }]),
  ]);
  return transfers.map(({ from, to }, transfer) => {
    const route = routes[transfer];
    const sites = route
      ? [from, ...route.map(({ link, forward }) => byId(links).get(link)![forward ? "b" : "a"])]
      : allSites;
    const [source, sink] = route ? [0, route.length] : [placeOf.get(from)!, placeOf.get(to)!];
    const arcs = route
      ? route.map((hop, place) => ({ ...hop, from: place, to: place + 1 }))
      : allArcs.filter((arc) => arc.from !== sink && arc.from !== arc.to);
    const canStore = sites.map((site, place) => place !== sink && (place === source || storing.has(site)));
    return { sites, canStore, source, sink, arcs };
  });
}
