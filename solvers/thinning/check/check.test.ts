import { expect, test } from "vitest";
import { Random } from "../../random";
import { networkOf } from "../../testing/networks";
import { levelStates } from "../states/levels";
import { thin, withRows } from "../testing/run";
import { checkThinning } from "./check";
import { polytopeFaults } from "./polytope";
import { replayFaults } from "./replay";

const network = networkOf(["AB", "BC", "CA", "CD", "DE"], ["AB", "BC"]);
const designs = {
  table: await thin(network, { rule: "free" }),
  formula: await thin(network, { maxHops: 2 }),
  incident: await thin(network, { range: "incident" }),
  modules: await thin(network, { rule: "free", moduleSize: 1 }),
  polytope: await thin(withRows(network, "state-levels", [{ availability: 50, count: 2 }]), {
    states: "polytope",
  }),
  promise: await thin({ ...network, defaultChannels: 1 }, { goal: "promise" }),
};

test.each([
  ["table", /less capacity than its tunnels reserve/, (plan) => (plan.links[0].channels *= 0.5)],
  ["table", /is overloaded in/, (plan) => plan.tunnels.forEach((tunnel) => delete tunnel.sizes)],
  ["table", /falls short/, (plan) => plan.tunnels.shift()],
  [
    "table",
    /larger than its rule allows/,
    (plan) => (plan.tunnels[0].sizes = [[4, 2 * plan.tunnels[0].nominal]]),
  ],
  ["table", /negative/, (plan) => (plan.tunnels[0].sizes = [[0, -1]])],
  ["table", /negative/, (plan) => (plan.tunnels[0].sizes = [[0, NaN]])],
  ["table", /not a simple route/, (plan) => plan.tunnels[0].links.push("L1", "L1")],
  ["table", /not a simple route/, (plan) => plan.tunnels[0].links.push("L9")],
  ["table", /leaves out the state/, (plan) => plan.states.pop()],
  ["table", /leaves out the state/, (plan) => (plan.states[0].degraded[0].availability = 0.9)],
  ["table", /owes too little/, (plan) => (plan.states[0].owed = 0.5)],
  ["table", /normal state/, (plan) => (plan.normalShare = 0.5)],
  ["table", /still has a route/, (plan) => (plan.states[0].cutOff = [0])],
  ["table", /smaller than its demands/, (plan) => (plan.connections[0].channels = 0.5)],
  ["table", /D0 is missing/, (plan) => (plan.connections[0].demands = [])],
  ["table", /another rule/, (plan) => (plan.rule.growth = null)],
  ["table", /cost is/, (_, result) => (result.objective *= 0.99)],
  ["table", /better than its own bound/, (_, result) => (result.bound *= 1.01)],
  ["table", /does not prove/, (_, result) => (result.bound *= 0.9)],
  ["table", /without a plan/, (_, result) => (result.plan = null)],
  [
    "table",
    /wrongly listed/,
    (plan, result) => result.plan.blocked.push({ demand: plan.connections[0].demands.pop() }),
  ],
  [
    "formula",
    /reads link L3, which is outside/,
    (plan) => plan.tunnels[0].formula.linear.push({ link: "L3", z: 0 }),
  ],
  [
    "incident",
    /reads link L4, which is outside/,
    (plan) => plan.tunnels[0].formula.linear.push({ link: "L4", z: 0 }),
  ],
  ["formula", /not simple/, (plan) => (plan.tunnels[0].formula.constant *= 0.9)],
  [
    "formula",
    /pair terms/,
    ({ tunnels: [{ formula, links }] }) => formula.pairs.push({ link: links[0], other: links[0], z: 0 }),
  ],
  ["formula", /is overloaded in/, (plan) => plan.tunnels.forEach(({ formula }) => (formula.linear = []))],
  ["modules", /whole number of modules/, (plan) => (plan.links[0].channels += 0.5)],
  ["polytope", /overloaded somewhere/, (plan) => (plan.links[0].channels *= 0.9)],
  ["polytope", /levels are not/, (plan) => (plan.levels[0].count = 1)],
  ["polytope", /leaves out the state/, (plan) => delete plan.levels],
  ["promise", /more than is installed/, (plan) => (plan.links[0].channels = 2)],
  ["promise", /falls short/, (plan) => (plan.states[0].owed = 1)],
])("a corrupted %s design is rejected: %s", (kind, problem, corrupt) => {
  const { input, ...result } = structuredClone(designs[kind]);
  corrupt(result.plan.thinning, result);
  expect(checkThinning(input, result).problems.join("\n")).toMatch(problem);
});

test("a tunnel over the hop limit is rejected", () => {
  const { input, ...result } = designs.formula;
  const options = { ...input.options, maxHops: 1 };
  expect(checkThinning({ ...input, options }, result).problems[0]).toMatch(/more links than the limit/);
});

test("the polytope's worst case finds just the faults that its corners have", () => {
  const random = new Random(1);
  const levels = [
    { availability: 0.5, count: 1, owedDrop: 0.1 },
    { availability: 0.8, count: 2, owedDrop: 0.02 },
  ];
  const { links } = network;
  const kinds = (faults) =>
    [...new Set([...faults].map((fault) => fault.replace(/ (somewhere )?in the state.*/, "")))]
      .filter((fault) => !fault.includes("reserve"))
      .sort();
  const seen = new Set();
  for (let trial = 0; trial < 60; trial++) {
    const tunnels = [["L0"], ["L2", "L1"]].map((route) => ({
      connection: 0,
      links: route,
      nominal: 1.2,
      formula: {
        constant: 0.2 + random.next(),
        linear: links.map(({ id }) => ({ link: id, z: random.next() - 0.4 })),
        pairs: [],
      },
    }));
    const plan = {
      rule: { kind: "formula", form: "affine", reroutes: false },
      links: links.map(({ id }) => ({ link: id, channels: 1 + 2 * random.next() })),
      connections: [{ a: "A", b: "B", channels: 1 }],
      tunnels,
    };
    const found = kinds(polytopeFaults(links, { ...plan, levels }));
    expect(found).toEqual(
      kinds(replayFaults(links, { ...plan, states: levelStates(network, links, levels) })),
    );
    found.forEach((fault) => seen.add(fault));
  }
  expect(seen.size).toBe(8);
});
