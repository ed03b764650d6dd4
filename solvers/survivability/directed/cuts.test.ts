import { expect, test } from "vitest";
import { buildGraph } from "../../graph/graph";
import { capacityCuts, mixedCuts, residualCapacityCuts } from "./cuts";
import { smallPartitions } from "./partitions";

// Example 1 of Rajan and Atamtürk.
const [i, j, k, l] = [0, 1, 2, 3];
const [ij, jk, kl, il, jl] = [0, 1, 2, 3, 4];
const graph = buildGraph(
  4,
  [
    [i, j],
    [j, k],
    [k, l],
    [i, l],
    [j, l],
  ].map(([a, b]) => ({ a, b })),
);
const streams = [
  [i, l, 1],
  [j, l, 0.4],
  [k, j, 1.4],
].map(([source, target, volume], commodity) => ({ commodity, source, target, volume, mirrored: false }));
const partitions = smallPartitions(graph, streams);
const byArc = (entries) => Float64Array.from({ length: 10 }, (_, arc) => entries[arc] ?? 0);
const pointWith = (modules) => ({
  modules: Float64Array.from(modules),
  slack: byArc({ [2 * ij]: 1, [2 * jk]: 1.4, [2 * kl]: 1.4, [2 * il + 1]: 1, [2 * jl + 1]: 0.4 }),
  flow: [byArc({ [2 * il]: 1 }), byArc({ [2 * jl]: 0.4 }), byArc({ [2 * jk + 1]: 1.4 })],
});
const over = (cuts, kind, links) =>
  cuts.find(
    (cut) =>
      cut.kind === kind &&
      cut.modules
        .map(([link]) => link)
        .sort()
        .join() === links.join(),
  );

test("the two-partition cut around one site asks for 3 modules where there are 2.8", () => {
  const cut = over(capacityCuts(partitions, pointWith([1, 1.4, 1.4, 1, 0.4]), 2), "two-partition", [
    kl,
    il,
    jl,
  ]);
  expect(cut.lower).toBe(3);
  expect(cut.violation).toBeCloseTo(0.2);
});

test("its mixed form is violated at 2.32 < 2.4, and tight once that link has 1.5", () => {
  const cutAt = (modules) =>
    over(mixedCuts(partitions, pointWith([1, 1.4, modules, 1, 0.6])), "two-partition", [kl, il]);
  expect(cutAt(1.4).lower).toBeCloseTo(2.4);
  expect(cutAt(1.4).violation).toBeCloseTo(0.08);
  expect(cutAt(1.5)).toBeUndefined();
});

test("the three-partition cut asks for 5 modules where there are 4.9", () => {
  const cuts = capacityCuts(partitions, pointWith([1, 1.8, 1.5, 1, 0.6]), 2);
  const cut = over(cuts, "three-partition", [jk, kl, il, jl]);
  expect(cut.lower).toBe(5);
  expect(cut.violation).toBeCloseTo(0.1);
});

test("a link that carries all of a 0.4 demand needs a whole module", () => {
  const cut = over(residualCapacityCuts(streams, pointWith([1, 1.4, 1.4, 1, 0.6])), "residual-capacity", [
    jl,
  ]);
  expect(cut.violation).toBeCloseTo(0.4 * (1 - 0.6));
  expect(residualCapacityCuts(streams, pointWith([1, 2, 2, 1, 1]))).toEqual([]);
});
