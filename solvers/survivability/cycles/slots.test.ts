import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { networkOf } from "../../testing/networks";
import { costOf } from "./design";
import { FORMULATIONS } from "./slot-formulations";
import { solveSlots } from "./slots";
import { randomMesh } from "./testing/meshes";
import { optimum } from "./testing/oracle";
import { problemOf } from "./testing/numbered";

const ALL = Object.keys(FORMULATIONS);

async function coldCost(network, formulation, slots, options = {}) {
  const problem = problemOf(network, options);
  const { design } = await solveSlots(problem, formulation, slots, null, inlineControl());
  return design && costOf(problem, design);
}

test.each(ALL)("%s agrees with enumeration, with no start", async (formulation) => {
  for (const [seed, options] of [
    [1, {}],
    [2, { routing: "joint" }],
    [3, {}],
  ]) {
    const network = randomMesh(seed, { sites: 4, links: 6, demands: 2 });
    const least = await optimum(network, { scheme: "p-cycle", ...options });
    expect(await coldCost(network, formulation, 3, options)).toBeCloseTo(least, 6);
  }
});

test.each(ALL)("%s does not count a link between two cycles of a slot as protected", async (formulation) => {
  const network = networkOf(["AB", "AB", "CD", "CD", ["AC", { cost: 10 }], ["BD", { cost: 11 }]], ["AC"]);
  expect(await coldCost(network, formulation, 1)).toBe(10 + 23);
  expect(await coldCost(network, formulation, 1, { maxCycleLinks: 3 })).toBeNull();
});

test.each(ALL)("%s holds as many cycles in a slot as its paper says", async (formulation) => {
  const network = networkOf(["AB", "AB", "BC", "CD", "CD"], ["AB", "CD"]);
  expect(await coldCost(network, formulation, 1)).toBe(formulation.startsWith("cycle-exclusion") ? null : 6);
});
