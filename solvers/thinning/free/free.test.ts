import { describe, expect, test } from "vitest";
import { Budget } from "../../budget";
import { withProgram } from "../../lp/program";
import { inlineControl } from "../../testing/control";
import { loopExample, parallelPairsExample, randomProblem, triangleExample } from "../testing/cases";
import { designCost, designFaults, oracleCost } from "../testing/oracle";
import { solveFree, validStart } from ".";
import { dualBound } from "./bound";
import { Generation } from "./generation";
import { Master } from "./master";
import { Pricer } from "./pricing";
import { Separator } from "./separation";

async function solve(problem, { method = "auto", thickening = 1, polls = Infinity } = {}) {
  const outcome = await solveFree({ problem, method, seed: 1, thickening }, inlineControl({ polls }));
  expect(designFaults(problem, outcome.design, thickening)).toEqual([]);
  return { ...outcome, cost: designCost(problem, outcome.design) };
}

async function expectOptimum(problem, optimum, settings = {}) {
  const { cost, bound, notes } = await solve(problem, settings);
  expect(Math.abs(cost - optimum)).toBeLessThanOrEqual(1e-6 * optimum + 1e-12);
  expect(Math.abs(bound - optimum)).toBeLessThanOrEqual(1e-6 * optimum + 1e-12);
  expect(notes).toEqual([]);
}

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

describe("the worked examples", () => {
  test.each([
    ["EC.1", triangleExample(), 10 / 3],
    ["EC.2", triangleExample(100), 4],
    ["EC.4", loopExample(), 14],
    ["EC.4 at a deep fade", loopExample(0.05), 22 / 1.05],
    ["EC.5", parallelPairsExample(), 4],
    ["EC.5 at a mild fade", parallelPairsExample(0.75), 4 / 1.75],
  ])("%s", async (_, problem, optimum) => {
    await expectOptimum(problem, optimum);
  });

  test("EC.1 has direct tunnels of 1 and detours of 1/3", async () => {
    const { design } = await solve(triangleExample());
    expect([...design.capacity]).toEqual([4 / 3, 4 / 3, 1 / 3, 1 / 3].map((size) => expect.closeTo(size)));
    expect(design.tunnels).toHaveLength(4);
    for (const { path, nominal } of design.tunnels)
      expect(nominal).toBeCloseTo(path.length === 1 ? 1 : 1 / 3);
  });

  test("EC.3: the direct paths alone cost 4", async () => {
    const problem = triangleExample();
    const connections = problem.connections.map((entry, link) => ({ ...entry, paths: [[2 * link]] }));
    await expectOptimum({ ...problem, connections }, 4);
  });
});

test.each([
  ["single links", { kind: "link", outages: true }, {}, 4],
  ["single sites", { kind: "site", outages: true }, {}, 4],
  ["any links", { states: 10, mostDegraded: 5 }, {}, 6],
  ["wide states", { sites: 6, chords: 4, connections: 8, mostDegraded: 8 }, {}, 3],
  ["outages", { outages: true, states: 8, mostDegraded: 4 }, {}, 6],
  ["a hop limit", { outages: true, maxHops: 2 }, {}, 4],
  ["fixed paths", { outages: true, fixedPaths: 3 }, {}, 4],
  ["thickening", { outages: true }, { thickening: 1.4 }, 5],
  ["integer pricing", { outages: true, connections: 2, maxHops: 3 }, { method: "integer-pricing" }, 2],
])("equals the plain program over all paths: %s", async (_, shape, settings, count) => {
  for (const seed of seeds(count)) {
    const problem = randomProblem(seed, shape);
    await expectOptimum(problem, await oracleCost(problem, settings.thickening), settings);
  }
});

test("the bound survives rounding where a connection has a path that costs nothing", () => {
  const duals = { volume: 1, base: 0, stateValue: 5, floor: -1e-15, nominalDistance: 0, costDistance: 0 };
  expect(dualBound([duals])).toBeCloseTo(5, 9);
  expect(dualBound([{ ...duals, floor: -1 }])).toBe(0);
});

test.each([1, 1.4])("states written out in full give the optimum too (thickening %d)", async (thickening) => {
  for (const seed of seeds(3)) {
    const problem = randomProblem(seed, { outages: true });
    const design = validStart(problem);
    const best = { design, cost: Infinity, bound: 0 };
    await withProgram("minimize", (program) => {
      const master = new Master(problem, program, thickening);
      master.addPaths(design.tunnels);
      master.addBlocks([...problem.states.keys()]);
      const separator = new Separator(problem, master, thickening, best);
      return new Generation(problem, separator, new Pricer(problem, false), () => {}).run(
        new Budget(inlineControl()),
      );
    });
    const optimum = await oracleCost(problem, thickening);
    expect([best.cost, best.bound]).toEqual([expect.closeTo(optimum, 5), expect.closeTo(optimum, 5)]);
  }
});

test("thickening falls from thinning to global rerouting", async () => {
  const problem = randomProblem(3, { outages: true });
  const costs = [];
  for (const thickening of [1, 1.05, 1.1, 1e4]) costs.push((await solve(problem, { thickening })).cost);
  for (const step of [1, 2, 3]) expect(costs[step]).toBeLessThan(costs[step - 1]);
  expect(costs[3] / (await oracleCost(problem, Infinity))).toBeCloseTo(1, 3);
});

test("fewer states never cost more, and fewer paths never less", async () => {
  for (const seed of seeds(2)) {
    const problem = randomProblem(seed);
    const { cost } = await solve(problem);
    expect((await solve({ ...problem, states: problem.states.slice(3) })).cost).toBeLessThan(cost + 1e-6);
    expect((await solve({ ...problem, maxHops: 2 })).cost).toBeGreaterThan(cost - 1e-6);
  }
});

test("the answer does not depend on the units", async () => {
  const problem = randomProblem(2, { outages: true });
  const optimum = await oracleCost(problem);
  const connections = problem.connections.map((entry) => ({ ...entry, volume: entry.volume * 1e-6 }));
  await expectOptimum(
    { ...problem, connections, cost: problem.cost.map((each) => each * 1e9) },
    optimum * 1e3,
  );
});

test("modules lie between the modular optimum and rounding up, with the fractional bound", async () => {
  let saved = 0;
  for (const seed of seeds(3)) {
    const fractional = randomProblem(seed, { outages: true, states: 4, connections: 3 });
    const problem = { ...fractional, moduleSize: 4 };
    const relaxed = await solve(fractional);
    const rounded = designCost(problem, {
      capacity: relaxed.design.capacity.map((size) => 4 * Math.ceil(size / 4)),
    });
    const { cost, bound } = await solve(problem);
    expect(bound).toBeCloseTo(relaxed.cost, 4);
    expect(cost).toBeGreaterThan((await oracleCost(problem)) - 1e-6);
    expect(cost).toBeLessThan(rounded + 1e-6);
    saved += rounded - cost;
  }
  expect(saved).toBeGreaterThan(1);
});

test.each([1, 1.5])(
  "Stop at any moment gives a valid design and a true bound (thickening %d)",
  async (thickening) => {
    let gaps = 0;
    for (const seed of seeds(3)) {
      const problem = randomProblem(seed, { outages: true, states: 8 });
      const optimum = await oracleCost(problem, thickening);
      for (const polls of [0, 3, 12, 30, 60, 100, 160]) {
        const { cost, bound } = await solve(problem, { polls, thickening });
        expect(bound).toBeLessThan(optimum + 1e-6);
        gaps += Number(bound < cost - 1e-3);
      }
    }
    expect(gaps).toBeGreaterThan(6);
  },
);

test("no states, no connections or no costs need no search", async () => {
  const problem = randomProblem(1);
  for (const change of [{ states: [] }, { connections: [] }, { cost: problem.cost.map(() => 0) }])
    await expectOptimum({ ...problem, ...change }, await oracleCost({ ...problem, ...change }));
});

test("refuses what it cannot plan", async () => {
  const problem = loopExample();
  await expect(solve(problem, { thickening: 0.5 })).rejects.toThrow("from 1 up");
  await expect(solve({ ...problem, polytope: { levels: [] } })).rejects.toThrow("affine rule");
  const states = [{ degraded: [{ link: 3, availability: 0 }], owed: 1 }];
  await expect(solve({ ...problem, states })).rejects.toThrow("Connection 0 is cut off");
});

test.each([
  ["overloaded", (design) => (design.capacity[0] *= 0.9)],
  ["short", (design) => design.tunnels[0].sizes.set(1, 0.5)],
  ["has size", (design) => design.tunnels[0].sizes.set(1, 1.5)],
  ["no simple path", (design) => (design.tunnels[0].path = [2])],
])("the replay finds a design that is corrupted: %s", (fault, corrupt) => {
  const problem = triangleExample();
  const design = validStart(problem);
  expect(designFaults(problem, design)).toEqual([]);
  corrupt(design);
  expect(designFaults(problem, design).join()).toContain(fault);
});
