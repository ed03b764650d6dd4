/** The network with every limit on a node: a site's switch, a data centre's ports, or the middle of a link. */
import { costOf, type Link } from "../../../model/network";
import { mergePaths, type FlowPath } from "../multiflow";
import { groupCountOf } from "../terminals";
import type { NodeFlow } from "./descent/descend";
import type { Edge, NodeFlowProblem } from "./descent/potential";
import type { Exchange, Prices, Weighing } from "./details";
import type { Limits } from "./read";
import { WEIGHT_OF_UNIT, weightOf } from "./weighing";

export interface NodeModel {
  problem: NodeFlowProblem;
  read(flow: NodeFlow): Exchange;
}

/** Edges may not be free. Every path pays this at both ends, and the price makes up for it. */
const ACCESS_COST = 2;

export function nodeModel({ terminals, links, switches }: Limits, weighing: Weighing): NodeModel {
  const terminalCount = groupCountOf(terminals);
  const capacity = new Array<number>(terminalCount).fill(0);
  const owners: { kind: keyof Prices; id: string; node: number }[] = [];
  function addNode(kind: keyof Prices, id: string, channels: number): number {
    owners.push({ kind, id, node: capacity.length });
    return capacity.push(channels) - 1;
  }
  // A limit above what the links can bring never binds, and so stands for none.
  const arriving = new Map<string, number>();
  for (const { link, spare } of links)
    for (const end of [link.a, link.b]) arriving.set(end, (arriving.get(end) ?? 0) + spare);
  const nodeOf = new Map<string, number>();
  for (const [site, channels] of switches)
    nodeOf.set(site, addNode("switches", site, Math.min(channels, (arriving.get(site) ?? 0) + 1)));

  const edges: (Edge & { link?: Link; dataCentre?: string })[] = [];
  for (const { site, group, ports } of terminals) {
    const [home, cost] = [nodeOf.get(site)!, ACCESS_COST / 2];
    if (ports >= capacity[home]) edges.push({ a: group, b: home, cost: ACCESS_COST, dataCentre: site });
    else {
      const middle = addNode("ports", site, ports);
      edges.push({ a: group, b: middle, cost, dataCentre: site }, { a: middle, b: home, cost });
    }
  }
  const unitsOf = (weight: number) => (2 * weight) / WEIGHT_OF_UNIT;
  for (const { link, spare } of links) {
    const [a, b, cost] = [nodeOf.get(link.a)!, nodeOf.get(link.b)!, unitsOf(weightOf(link, weighing))];
    if (spare >= Math.min(capacity[a], capacity[b])) edges.push({ a, b, cost, link });
    else {
      const middle = addNode("links", link.id, spare);
      edges.push({ a, b: middle, cost: cost / 2, link }, { a: middle, b, cost: cost / 2 });
    }
  }

  function read(flow: NodeFlow): Exchange {
    let [channels, cost] = [0, 0];
    const paths = flow.paths.map(({ edges: route, halves }): FlowPath => {
      const taken = route.flatMap((edge) => edges[edge].link ?? []);
      const [from, to] = route.flatMap((edge) => edges[edge].dataCentre ?? []);
      channels += halves / 2;
      for (const link of taken) cost += (costOf(link) * halves) / 2;
      return { from, to, links: taken.map(({ id }) => id), channels: halves / 2 };
    });
    const prices: Prices = { switches: [], links: [], ports: [] };
    for (const { kind, id, node } of owners)
      if (flow.prices?.[node]) prices[kind].push({ id, price: flow.prices[node] });
    return { paths: mergePaths(paths), channels, cost, prices: flow.prices && prices };
  }

  return {
    problem: { terminalCount, capacity, edges, price: unitsOf(weighing.reward) + 2 * ACCESS_COST },
    read,
  };
}
