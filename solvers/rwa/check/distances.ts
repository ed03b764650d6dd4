/** Cheapest routes and route pairs by the Bellman–Ford method, which also copes with negative costs. */
import type { Demand } from "../../../model/network";
import { accessOf, canUse, type FibreMap, type Hop } from "./fibre-map";

/** Each set of places to avoid needs a network of its own. */
const MAX_NETWORKS = 16;

/** A network in which each edge carries one route. Edge `e ^ 1` undoes edge `e`. */
class UnitNetwork {
  private readonly edgesAt: number[][];
  private readonly ends: number[] = [];
  private readonly costs: number[] = [];
  private readonly open: boolean[] = [];
  private first?: { start: number; distance: Float64Array; edgeInto: Int32Array };

  constructor(nodes: number) {
    this.edgesAt = Array.from({ length: nodes }, () => []);
  }

  add(from: number, to: number, cost: number): void {
    this.edgesAt[from].push(this.ends.length);
    this.edgesAt[to].push(this.ends.length + 1);
    this.ends.push(to, from);
    this.costs.push(cost, -cost);
    this.open.push(true, false);
  }

  /** The least cost of sending one or two routes. */
  cost(start: number, end: number, routes: 1 | 2): number {
    if (this.first?.start !== start) this.first = { start, ...this.search(start) };
    const { distance, edgeInto } = this.first;
    if (routes === 1 || distance[end] === Infinity) return distance[end];
    const flip = (taken: boolean) => {
      for (let node = end; node !== start; node = this.ends[edgeInto[node] ^ 1]) {
        this.open[edgeInto[node]] = !taken;
        this.open[edgeInto[node] ^ 1] = taken;
      }
    };
    flip(true);
    const second = this.search(start).distance[end];
    flip(false);
    return distance[end] + second;
  }

  private search(start: number) {
    const { edgesAt, ends, costs, open } = this;
    const distance = new Float64Array(edgesAt.length).fill(Infinity);
    const edgeInto = new Int32Array(edgesAt.length);
    const queued = new Uint8Array(edgesAt.length);
    distance[start] = 0;
    const queue = [start];
    for (const node of queue) {
      queued[node] = 0;
      for (const edge of edgesAt[node]) {
        if (!open[edge]) continue;
        const through = distance[node] + costs[edge];
        // The margin keeps rounding errors from circling for ever.
        if (through + 1e-14 * (Math.abs(distance[node]) + Math.abs(costs[edge])) >= distance[ends[edge]])
          continue;
        distance[ends[edge]] = through;
        edgeInto[ends[edge]] = edge;
        if (queued[ends[edge]] === 0) queue.push(ends[edge]);
        queued[ends[edge]] = 1;
      }
    }
    return { distance, edgeInto };
  }
}

/**
 * The least that one circuit of a demand can cost, `Infinity` if it has no routes. Risk groups are left out,
 * which can only understate it. Fastest for demands grouped by their start.
 */
export function circuitCoster(map: FibreMap, costOf: (hop: Hop) => number): (demand: Demand) => number {
  const siteCount = map.leaving.length;
  const networks = new Map<string, UnitNetwork>();
  return (demand) => {
    // To keep routes apart at sites, each site gets an exit node, joined to it by one edge.
    const exit = demand.protection === "site" ? siteCount : 0;
    const key = `${accessOf(demand)} ${exit}`;
    let network = networks.get(key);
    if (!network) {
      if (networks.size === MAX_NETWORKS) networks.clear();
      networks.set(key, (network = new UnitNetwork(siteCount + exit)));
      for (let site = 0; site < exit; site++) network.add(site, exit + site, 0);
      for (const hop of map.hops) {
        const cost = costOf(hop) + (!demand.oneWay && hop.back ? costOf(hop.back) : 0);
        if (canUse(demand, hop) && cost < Infinity) network.add(exit + hop.from, hop.to, cost);
      }
    }
    return network.cost(exit + map.site(demand.a), map.site(demand.b), demand.protection === "none" ? 1 : 2);
  };
}
