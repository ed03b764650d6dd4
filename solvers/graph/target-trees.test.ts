import { expect, test } from "vitest";
import { Random } from "../random";
import { buildGraph, weightOf } from "./graph";
import { hierarchyOf } from "./hierarchy";
import { ShortestPathTree } from "./shortest-paths";
import { TargetTrees } from "./target-trees";

const [SIDE, SITES] = [24, 576];

/** A grid with gaps, and with one-way and parallel links. */
function raggedGrid(random) {
  const links = [];
  for (let a = 0; a < SITES; a++)
    for (const b of [a + 1, a + 1, a + SIDE])
      if (b < SITES && random.next() < 0.7) links.push({ a, b, oneWay: random.next() < 0.1 });
  return buildGraph(SITES, links);
}

test.each([
  ["real weights", (random) => random.next()],
  ["weights that are mostly 0", (random) => Math.max(0, random.below(5) - 2)],
  ["closed arcs", (random) => (random.next() < 0.2 ? Infinity : 1)],
])("with %s, the hierarchy agrees with Dijkstra's algorithm", (_, draw) => {
  const random = new Random(1);
  const graph = raggedGrid(random);
  expect(hierarchyOf(graph)).not.toBeNull();
  const weights = Float64Array.from(graph.head, () => draw(random));
  const [trees, plain] = [new TargetTrees(graph), new ShortestPathTree(graph)];
  const round = (distance) => distance.toFixed(9);
  for (let turn = 0; turn < 20; turn++) {
    const target = random.below(SITES);
    const { distance } = plain.to(target, weights);
    trees.to(target, weights);
    for (let draws = 0; draws < 10; draws++) {
      const source = random.below(SITES);
      expect(round(trees.distanceFrom(source))).toBe(round(distance[source]));
      const path = trees.path(source);
      expect(round(path ? weightOf(path, weights) : Infinity)).toBe(round(distance[source]));
      if (!path) continue;
      const sites = [source, ...path.map((arc) => graph.head[arc])];
      expect([...path.map((arc) => graph.head[arc ^ 1]), target]).toEqual(sites);
      expect(new Set(sites).size).toBe(sites.length);
    }
    expect(Array.from(trees.distance, round)).toEqual(Array.from(distance, round));
  }
});

test("a tangled network gets no hierarchy, and its trees all the same", () => {
  const random = new Random(2);
  const links = Array.from({ length: 4000 }, () => ({ a: random.below(1000), b: random.below(1000) }));
  const graph = buildGraph(1000, links);
  expect(hierarchyOf(graph)).toBeNull();
  const [trees, weights] = [new TargetTrees(graph), new Float64Array(8000).fill(1)];
  for (const target of [1, 2, 3, 4])
    expect(trees.to(target, weights).distance).toEqual(
      new ShortestPathTree(graph).to(target, weights).distance,
    );
});
