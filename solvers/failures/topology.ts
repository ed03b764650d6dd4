import { slotsOf } from "../../model/flex-plan";
import { builtLinks, plannedChannelsOf, type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { linkOf, reverseOf, type Path } from "../graph/graph";
import { graphOfNetwork, type NetworkGraph } from "../graph/network-graph";
import { fixedGridLimits, type ReachLimit } from "../spectrum/fixed-grid-reach";

/** The built links of a network, numbered, with the channels that a plan assumes on them. */
export interface Topology extends NetworkGraph {
  network: Network;
  /** By link. For a flex-grid plan, these are slots. */
  channels: Int32Array;
  /** Where new lightpaths must be within reach: one of these modes must get through. */
  reach?: ReachLimit[];
}

export function topologyOf(
  network: Network,
  plan: Pick<Plan, "channels" | "defaultChannels" | "capacity" | "flex" | "withinReach">,
): Topology {
  const links = builtLinks(network);
  // A protection design is replayed as built: with what it says must be added.
  const needed = new Map(
    plan.capacity?.links.map(({ link, working, spare }) => [link, Math.ceil(working + spare - 1e-6)]),
  );
  const channels = Int32Array.from(links, (link) =>
    plan.flex
      ? slotsOf(link, network, plan.flex)
      : Math.max(plannedChannelsOf(link, network, plan), needed.get(link.id) ?? 0),
  );
  const reach = plan.withinReach && !plan.flex ? fixedGridLimits(network, links) : undefined;
  return { ...graphOfNetwork(network, links), network, channels, reach };
}

/** The arcs of a lightpath; null unless its links are all built and lead from `a` to `b`. */
export function pathOf(
  topology: Topology,
  ends: { a: string; b: string },
  ids: readonly string[],
): Path | null {
  const { graph, siteIndex, linkIndex } = topology;
  const path: Path = [];
  let site = siteIndex.get(ends.a);
  for (const id of ids) {
    const link = linkIndex.get(id);
    if (link === undefined) return null;
    const arc = graph.head[2 * link + 1] === site ? 2 * link : 2 * link + 1;
    if (graph.head[reverseOf(arc)] !== site) return null;
    path.push(arc);
    site = graph.head[arc];
  }
  return path.length > 0 && site === siteIndex.get(ends.b) ? path : null;
}

export function linkIdsOf({ links }: Topology, path: Path): string[] {
  return path.map((arc) => links[linkOf(arc)].id);
}
