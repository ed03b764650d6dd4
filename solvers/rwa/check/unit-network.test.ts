import { expect, test } from "vitest";
import { DisjointPairFinder } from "../../graph/disjoint-pair";
import { buildGraph, weightOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { Random } from "../../random";
import { UnitNetwork } from "./unit-network";

test.each([
  ["with landmarks", 1],
  ["without", 1000],
])("%s, the check's costs agree with the solver's", (_, endsPerStart) => {
  const random = new Random(3);
  const links = [];
  for (let a = 0; a < 225; a++)
    for (const b of [a + 1, a + 15])
      if (b < 225 && random.next() < 0.8) links.push({ a, b, oneWay: random.next() < 0.15 });
  const graph = buildGraph(225, links);
  const weights = Float64Array.from(graph.head, () => random.below(6));
  const edges = Array.from(graph.outgoing.arcs, (arc) => ({
    from: graph.head[arc ^ 1],
    to: graph.head[arc],
    cost: weights[arc],
  }));
  const network = new UnitNetwork(225, edges, endsPerStart);
  const [tree, pairs] = [new ShortestPathTree(graph), new DisjointPairFinder(graph)];
  for (let turn = 0; turn < 300; turn++) {
    const start = turn >> 2;
    const end = (start + 1 + random.below(224)) % 225;
    const pair = pairs.find(start, tree.to(end, weights), weights, "link");
    const costs = [tree.distance[start], pair ? weightOf(pair.flat(), weights) : Infinity];
    for (const routes of [1, 2]) {
      expect(Math.min(20, network.cost(start, end, routes, 20))).toBe(Math.min(20, costs[routes - 1]));
      expect(network.cost(start, end, routes, Infinity)).toBe(costs[routes - 1]);
    }
  }
});
