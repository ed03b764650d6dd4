import { expect, test } from "vitest";
import { enumerateCycles } from "../../graph/cycles";
import { buildGraph, reverseOf, weightOf } from "../../graph/graph";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { negativeCycles, negativeWalks } from "./negative-cycles";

const search = (graph, weights, exact = true) =>
  negativeCycles(graph, weights, { tolerance: 1e-9, exact }, inlineControl());

test("a dumbbell misleads Bellman–Ford, and the exact search proves that no cycle is negative", async () => {
  const ends = ["01", "12", "20", "34", "45", "53", "03"];
  const graph = buildGraph(
    6,
    ends.map(([a, b]) => ({ a: +a, b: +b })),
  );
  const weights = new Float64Array(14).fill(1).fill(-10, 12);
  expect(negativeWalks(graph, weights, 1e-9)).not.toEqual([]);
  expect(await search(graph, weights, false)).toEqual({ cycles: [], proven: false });
  expect(await search(graph, weights)).toEqual({ cycles: [], proven: true });
});

test("finds a negative cycle exactly where enumeration does, parallel links included", async () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 80; seed++) {
    const random = new Random(seed);
    const links = Array.from({ length: 9 }, () => {
      const a = random.below(7);
      return { a, b: (a + 1 + random.below(6)) % 7 };
    });
    const graph = buildGraph(7, links);
    const weights = Float64Array.from({ length: 18 }, () => random.below(12) - 3);
    const negative = enumerateCycles(graph, 1000)
      .flatMap((cycle) => [cycle, cycle.map(reverseOf)])
      .filter((cycle) => weightOf(cycle, weights) < 0)
      .map((cycle) => [...cycle].sort().join());
    const { cycles, proven } = await search(graph, weights);
    outcomes.add(cycles.length > 0);
    expect(cycles.length > 0 || !proven, `seed ${seed}`).toBe(negative.length > 0);
    for (const cycle of cycles) expect(negative).toContain([...cycle].sort().join());
  }
  expect(outcomes.size).toBe(2);
});
