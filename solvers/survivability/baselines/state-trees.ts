/** Cheapest routes in one failure state, a whole tree for each source at a time. */
import { closeLink, linkOf, reverseOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { routingWeights } from "../problem";
import type { Flow, Problem } from "../scheme";

/** The state in which nothing has failed. */
export const NORMAL = -1;

export interface Tree {
  /** An index into `StateTrees.groups`. */
  group: number;
  flows: Flow[];
  /** By link. */
  loads: Float64Array;
  price: number;
}

/** Every design has Σ price × channels ≥ `needed`. */
export interface Cut {
  prices: Float64Array;
  needed: number;
}

export const priceOf = (channels: Float64Array, prices: Float64Array) =>
  channels.reduce((sum, count, link) => sum + count * prices[link], 0);

export class StateTrees {
  /** The connections of each source. */
  readonly groups: number[][];
  private readonly search: ShortestPathTree;

  constructor(readonly problem: Problem) {
    const bySource = new Map<number, number[]>();
    problem.connections.forEach(
      ({ source }, index) => bySource.get(source)?.push(index) ?? bySource.set(source, [index]),
    );
    this.groups = [...bySource.values()];
    this.search = new ShortestPathTree(problem.graph);
  }

  downIn(state: number): readonly number[] {
    return this.problem.failures[state]?.links ?? [];
  }

  cheapest(state: number, prices: Float64Array): Tree[] {
    const { connections } = this.problem;
    const weights = routingWeights(prices);
    for (const link of this.downIn(state)) closeLink(weights, link);
    return this.groups.map((members, group) => {
      this.search.from(connections[members[0]].source, weights);
      const flows = members
        .filter((connection) => !connections[connection].exempt.has(state))
        .map((connection) => ({
          connection,
          path: this.search.path(connections[connection].target)!,
          channels: connections[connection].volume,
        }));
      const loads = new Float64Array(prices.length);
      for (const { path, channels } of flows) for (const arc of path) loads[linkOf(arc)] += channels;
      return { group, flows, loads, price: priceOf(loads, prices) };
    });
  }

  /** Valid for any prices: the traffic pays at least its distances on the links that are left. */
  cut(state: number, given: Float64Array): Cut {
    const { connections } = this.problem;
    const prices = given.slice();
    const weights = Float64Array.from({ length: 2 * prices.length }, (_, arc) => prices[linkOf(arc)]);
    for (const link of this.downIn(state)) {
      closeLink(weights, link);
      prices[link] = 0;
    }
    let needed = 0;
    for (const members of this.groups) {
      const { distance } = this.search.from(connections[members[0]].source, weights);
      for (const connection of members) {
        const { exempt, volume, target } = connections[connection];
        if (!exempt.has(state)) needed += volume * distance[target];
      }
    }
    return { prices, needed };
  }

  /** A state's prices for use in others: its failed links cost as much as the way round them. */
  repaired(state: number, prices: Float64Array): Float64Array {
    const { head } = this.problem.graph;
    const weights = Float64Array.from({ length: 2 * prices.length }, (_, arc) => prices[linkOf(arc)]);
    for (const link of this.downIn(state)) closeLink(weights, link);
    const repaired = prices.slice();
    for (const link of this.downIn(state)) {
      const around = this.search.from(head[reverseOf(2 * link)], weights).distance[head[2 * link]];
      repaired[link] = around < Infinity ? around : 0;
    }
    return repaired;
  }
}
