/** The directed-cycle problem in numbers, and an answer to it. Amounts are in channels. */
import { linkOf, reverseOf, type Graph, type Path, type Weights } from "../../graph/graph";

export interface Commodity {
  source: number;
  target: number;
  volume: number;
  /** It loads both directions of its routes. */
  duplex: boolean;
  /** Link costs, with the arcs closed that it may not take. */
  weights: Weights;
  /** Its cheapest route. */
  route: Path;
}

export interface Instance {
  graph: Graph;
  commodities: Commodity[];
  /** By link, per channel. */
  linkCost: Float64Array;
  /** Link costs, with the arcs closed that no cycle may take. */
  cycleWeights: Weights;
  /** By link: the most channels that it may have. */
  limit: Float64Array;
  moduleSize: number;
  whole: boolean;
}

export interface Route {
  commodity: number;
  arcs: Path;
  channels: number;
}

/** It protects the flow that runs against its arcs. */
export interface Cycle {
  arcs: Path;
  channels: number;
}

export interface Design {
  routes: Route[];
  cycles: Cycle[];
}

export function arcsLoaded({ duplex }: Commodity, arcs: Path): Path {
  return duplex ? [...arcs, ...arcs.map(reverseOf)] : arcs;
}

/** By arc: the working flow, and the slack reserved by cycles. */
export function loadsOf({ graph, commodities }: Instance, { routes, cycles }: Design) {
  const flow = new Float64Array(2 * graph.linkCount);
  const slack = new Float64Array(flow.length);
  for (const { commodity, arcs, channels } of routes)
    for (const arc of arcsLoaded(commodities[commodity], arcs)) flow[arc] += channels;
  for (const { arcs, channels } of cycles) for (const arc of arcs) slack[arc] += channels;
  return { flow, slack };
}

/** By link: the channels that the design needs, in whole modules where it is whole. */
export function channelsFor(instance: Instance, design: Design): Float64Array {
  const { flow, slack } = loadsOf(instance, design);
  const channels = new Float64Array(instance.graph.linkCount);
  flow.forEach((load, arc) => (channels[linkOf(arc)] = Math.max(channels[linkOf(arc)], load + slack[arc])));
  const { whole, moduleSize } = instance;
  return whole
    ? channels.map((need) => moduleSize * Math.ceil(Math.max(0, need / moduleSize - 1e-7)) + 0)
    : channels;
}

export function costOf({ linkCost }: Instance, channels: Float64Array): number {
  return channels.reduce((sum, count, link) => sum + count * linkCost[link], 0);
}
