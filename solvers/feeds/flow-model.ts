/** The feeds as a submodular flow. Its nodes are the sites, then the data centres; its first arcs are their supplies. */
import { costOf, type Link, type Network } from "../../model/network";
import type { Arc } from "../submodular/problem";
import type { Rule } from "../submodular/rules";
import type { CostUnits } from "./cost-units";
import type { FeedsDetails } from "./details";
import { mostSupply, supplyRule, type FeedData } from "./read";

export interface FlowModel {
  arcs: Arc[];
  rule: Rule;
  read(flow: readonly number[]): Pick<FeedsDetails, "supplies" | "loads">;
}

export function flowModel(
  network: Network,
  data: FeedData,
  units: CostUnits,
  spare: (link: Link) => number,
): FlowModel {
  const { sources, sinks, demand } = data;
  const nodeOf = new Map(network.sites.map(({ id }, node) => [id, node]));
  const arcs: Arc[] = sources.map(({ site, price }, source) => ({
    tail: nodeOf.size + source,
    head: nodeOf.get(site)!,
    lower: 0,
    upper: Infinity,
    cost: units.of(price),
  }));
  const links = network.links.filter((link) => !link.candidate);
  for (const link of links) {
    const [a, b, upper, cost] = [
      nodeOf.get(link.a)!,
      nodeOf.get(link.b)!,
      spare(link),
      units.of(costOf(link)),
    ];
    arcs.push(
      { tail: a, head: b, lower: 0, upper, cost },
      { tail: b, head: a, lower: 0, upper: link.oneWay ? 0 : upper, cost },
    );
  }
  const total = Math.min(demand, mostSupply(data));
  const blocks: { nodes: number[]; rule: Rule }[] = [
    { nodes: sources.map((_, source) => nodeOf.size + source), rule: supplyRule(data, total) },
    {
      nodes: sinks.map(({ site }) => nodeOf.get(site)!),
      rule: { kind: "fixed", values: sinks.map(({ channels }) => -channels) },
    },
  ];
  let size = nodeOf.size + sources.length;
  // What the caps cannot supply is stranded at a node with no arcs, so one cut counts caps and links together.
  if (total < demand) blocks.push({ nodes: [size++], rule: { kind: "fixed", values: [demand - total] } });
  return {
    arcs,
    rule: { kind: "sum", size, blocks },
    read: (flow) => ({
      supplies: sources.map(({ site }, source) => ({ site, channels: flow[source] })),
      loads: links
        .map(({ id }, index) => ({
          link: id,
          channels: flow[sources.length + 2 * index] - flow[sources.length + 2 * index + 1],
        }))
        .filter(({ channels }) => channels !== 0),
    }),
  };
}
