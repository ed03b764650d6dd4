/** SNDlib networks under the scenarios of both flow-thinning papers; the values are optima over the allowed paths. */
import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { linkSetStates, orderedStates, sndlibProblem } from "../testing/cases";
import { designCost, designFaults } from "../testing/oracle";
import { solveFree } from ".";

const ordered = (levels, drop) => (links) => ({ maxHops: 5, states: orderedStates(links, levels, drop) });
const VARIANTS = {
  "all paths": () => ({}),
  "5 hops": () => ({ maxHops: 5 }),
  "whole links lost": (links) => ({ states: linkSetStates(links, 0, [1]) }),
  "single links halved too": (links) => ({
    states: [...linkSetStates(links, 0.5, [1]), ...linkSetStates(links, 0.6, [1, 0.95])],
  }),
  "one link, less owed": ordered([0.5], 0.1),
  "ordered pairs": ordered([0.5, 0.75], 0),
  "ordered pairs, less owed": ordered([0.5, 0.75], 0.1),
};

async function solved(name, scenario, variant, method = "auto") {
  const plain = sndlibProblem(process.env.SPANWISE_DATA, name, scenario);
  const problem = { ...plain, ...VARIANTS[variant](plain.graph.linkCount) };
  const { design, bound } = await solveFree({ problem, method, seed: 1 }, inlineControl());
  expect(designFaults(problem, design)).toEqual([]);
  const cost = designCost(problem, design);
  expect(1 - bound / cost).toBeLessThan(1e-6);
  return cost;
}

async function reproduces(name, scenario, variant, optimum, method) {
  expect(Math.abs((await solved(name, scenario, variant, method)) / optimum - 1)).toBeLessThan(1e-7);
}

test.each([
  ["polska", "none", "all paths", 30275.684, "auto"],
  ["polska", "SL", "all paths", 40236.05, "auto"],
  ["polska", "DL", "all paths", 40093.166, "auto"],
  ["polska", "SL", "5 hops", 40293.226, "auto"],
  ["polska", "none", "whole links lost", 75227.845, "auto"],
  ["polska", "none", "one link, less owed", 36786.981, "auto"],
  ["nobel-us", "SL", "all paths", 5800861.483, "auto"],
  ["nobel-us", "SL", "5 hops", 5802225.352, "auto"],
  ["nobel-us", "none", "one link, less owed", 5305492.233, "auto"],
  ["pdh", "SL", "5 hops", 24104708.167, "auto"],
])("thinning on %s, %s, %s costs %d by %s", reproduces, 120_000);

test("thinning on polska, TL costs the published 37,200", async () => {
  expect(Math.round(await solved("polska", "TL", "all paths"))).toBe(37200);
}, 300_000);

const slow = test.runIf(process.env.SPANWISE_SLOW === "1");

slow.each([
  ["polska", "SL", "all paths", 40236.05, "integer-pricing"],
  ["polska", "none", "single links halved too", 40875.473, "auto"],
  ["polska", "none", "ordered pairs", 41660.572, "auto"],
  ["polska", "none", "ordered pairs, less owed", 36786.981, "auto"],
])("thinning on %s, %s, %s costs %d by %s", reproduces, 300_000);

slow("thinning on germany50, SL meets its bound", () => solved("germany50", "SL", "all paths"), 300_000);
