/** SNDlib networks under the scenarios of both flow-thinning papers; the values are optima over the allowed paths. */
import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { linkSetStates, orderedStates, sndlibProblem } from "../testing/cases";
import { designCost, designFaults } from "../testing/oracle";
import { solveRerouting } from ".";

const ordered = (levels, drop) => (links) => ({ maxHops: 5, states: orderedStates(links, levels, drop) });
const VARIANTS = {
  "all paths": () => ({}),
  "whole links lost": (links) => ({ states: linkSetStates(links, 0, [1]) }),
  "deeper milder states": (links) => ({
    states: [0.5, 0.6, 0.7].flatMap((left, more) =>
      linkSetStates(links, left, [1, 0.95, 0.9].slice(0, more + 1)),
    ),
  }),
  "5 hops": ordered([0.5], 0),
  "5 hops, less owed": ordered([0.5], 0.1),
  "ordered pairs": ordered([0.5, 0.75], 0),
  "ordered pairs, less owed": ordered([0.5, 0.75], 0.1),
  "ordered triples": ordered([0.5, 0.75, 0.9], 0),
  "ordered triples, less owed": ordered([0.5, 0.75, 0.9], 0.1),
};

async function solved(name, scenario, variant) {
  const plain = sndlibProblem(process.env.SPANWISE_DATA, name, scenario);
  const problem = { ...plain, ...VARIANTS[variant](plain.graph.linkCount) };
  const { design, bound } = await solveRerouting({ problem, method: "auto", seed: 1 }, inlineControl());
  expect(designFaults(problem, design, Infinity)).toEqual([]);
  return { cost: designCost(problem, design), bound };
}

async function reproduces(name, scenario, variant, optimum) {
  const { cost, bound } = await solved(name, scenario, variant);
  expect([cost / optimum, bound / optimum]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
}

test.each([
  ["polska", "SL", "all paths", 35857.517],
  ["polska", "DL", "all paths", 38086.919],
  ["polska", "TL", "all paths", 36629.659],
  ["polska", "none", "whole links lost", 44993.345],
])("global rerouting on %s, %s, %s costs %d", reproduces, 120_000);

const slow = test.runIf(process.env.SPANWISE_SLOW === "1");

slow.each([
  ["polska", "none", "deeper milder states", 38086.919],
  ["polska", "none", "5 hops", 35857.517],
  ["polska", "none", "5 hops, less owed", 32271.765],
  ["polska", "none", "ordered pairs", 39457.495],
  ["polska", "none", "ordered pairs, less owed", 32302.464],
  ["polska", "none", "ordered triples", 40851.731],
  ["polska", "none", "ordered triples, less owed", 32302.464],
  ["nobel-us", "SL", "all paths", 5102853.222],
  ["nobel-us", "none", "5 hops", 5102853.222],
  ["nobel-us", "none", "5 hops, less owed", 4593473.321],
  ["pdh", "SL", "all paths", 19526550.713],
])("global rerouting on %s, %s, %s costs %d", reproduces, 300_000);

slow(
  "balancing brings nobel-eu within 0.1% of its bound",
  async () => {
    const { cost, bound } = await solved("nobel-eu", "SL", "all paths");
    expect(cost / bound).toBeLessThan(1.001);
  },
  300_000,
);
