import { describe, expect, test } from "vitest";
import { Random } from "../random";
import { allRoutes, allRoutings } from "../testing/enumerate";
import { randomNetwork } from "../testing/networks";
import { DisjointPairFinder } from "./disjoint-pair";
import { buildGraph, linkOf, weightOf } from "./graph";
import { MinHeap } from "./heap";
import { kShortestPaths } from "./k-shortest-paths";
import { RiskDisjointPairFinder } from "./risk-disjoint-pair";
import { Risks } from "./risks";
import { ShortestPathTree } from "./shortest-paths";

const indexOf = (id) => Number(id.slice(1));

/** Parallel and one-way links, weights of 0, and a different weight each way. */
const cases = Array.from({ length: 400 }, (_, seed) => {
  const shape = {
    sites: 7,
    links: 8 + (seed % 7),
    demands: 1,
    oneWayDemandShare: 1,
    oneWayLinkShare: 0.2,
    riskGroups: 6,
  };
  const network = randomNetwork(seed, shape);
  const graph = buildGraph(
    7,
    network.links.map(({ a, b, oneWay }) => ({ a: indexOf(a), b: indexOf(b), oneWay })),
  );
  const random = new Random(seed);
  const weights = Float64Array.from({ length: 2 * graph.linkCount }, () => random.below(seed % 2 ? 2 : 9));
  const [demand] = network.demands;
  const arcsOf = ({ links, sites }) =>
    links.map(({ id, a }, hop) => 2 * indexOf(id) + (a === sites[hop] ? 0 : 1));
  const pairs = (protection) =>
    allRoutings(network, { ...demand, protection }).map((pair) => pair.map(arcsOf));
  const paths = allRoutes(network, demand).map(arcsOf);
  return { network, graph, weights, source: indexOf(demand.a), target: indexOf(demand.b), paths, pairs };
});

const keyOf = (pair) => pair.map(String).sort().join(" / ");

test("the heap returns items in order of key", () => {
  const random = new Random(1);
  const keys = Array.from({ length: 500 }, () => random.below(100));
  const heap = new MinHeap();
  keys.forEach((key, item) => heap.push(key, item));
  expect(keys.map(() => keys[heap.pop()])).toEqual(keys.toSorted((a, b) => a - b));
});

describe("against enumeration", () => {
  test("shortest paths, searched from either end", () => {
    for (const { graph, weights, source, target, paths } of cases) {
      const tree = new ShortestPathTree(graph);
      const least = Math.min(...paths.map((path) => weightOf(path, weights)));
      const found = [
        tree.from(source, weights).path(target),
        tree.to(target, weights).path(source),
        tree.between(source, target, weights),
      ];
      for (const path of found) {
        expect(path ? weightOf(path, weights) : Infinity).toBe(least);
        if (path) expect(paths).toContainEqual(path);
      }
    }
  });

  test("k shortest paths gives every simple path once, in order", () => {
    for (const { graph, weights, source, target, paths } of cases) {
      const found = kShortestPaths(graph, source, target, weights, Infinity);
      expect(found.map(String).sort()).toEqual(paths.map(String).sort());
      const lengths = found.map((path) => weightOf(path, weights));
      expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
      expect(kShortestPaths(graph, source, target, weights, 2)).toEqual(found.slice(0, 2));
    }
  });

  test.each(["link", "site"])("the lightest %s-disjoint pair", (apart) => {
    for (const { graph, weights, source, target, pairs } of cases) {
      const tree = new ShortestPathTree(graph).to(target, weights);
      const pair = new DisjointPairFinder(graph).find(source, tree, weights, apart);
      const all = pairs(apart);
      expect(pair ? weightOf(pair.flat(), weights) : Infinity).toBe(
        Math.min(...all.map((p) => weightOf(p.flat(), weights))),
      );
      if (pair) expect(all.map(keyOf)).toContain(keyOf(pair));
    }
  });

  test("a risk-disjoint pair is found exactly when one exists", () => {
    let partedByRisksAlone = 0;
    for (const { network, graph, weights, source, target, pairs } of cases) {
      const groups = network.riskGroups.map(({ links, sites }) => ({
        links: links.map(indexOf),
        sites: sites.map(indexOf),
      }));
      const pair = new RiskDisjointPairFinder(graph, new Risks(graph, groups)).find(
        source,
        target,
        weights,
        Infinity,
      );
      const all = pairs("risk");
      if (all.length > 0) expect(all.map(keyOf)).toContain(keyOf(pair));
      else expect(pair).toBe("none");
      if (all.length === 0 && pairs("link").length > 0) partedByRisksAlone++;
    }
    expect(partedByRisksAlone).toBeGreaterThan(20);
  });
});

test("a risk search that reaches its limit does not claim that there is no pair", () => {
  const graph = buildGraph(2, Array(3).fill({ a: 0, b: 1 }));
  const risks = new Risks(graph, [
    { links: [0, 1], sites: [] },
    { links: [0, 2], sites: [] },
  ]);
  const weights = Float64Array.of(1, 1, 2, 2, 3, 3);
  const finder = new RiskDisjointPairFinder(graph, risks);
  expect(finder.find(0, 1, weights, 1)).toBe("undecided");
  expect(finder.find(0, 1, weights, 100).flat().map(linkOf).sort()).toEqual([1, 2]);
});
