import { describe, expect, test } from "vitest";
import { buildGraph } from "../../graph/graph";
import { inlineControl } from "../../testing/control";
import {
  linkSetStates,
  loopExample,
  parallelPairsExample,
  randomProblem,
  triangleExample,
} from "../testing/cases";
import { designCost, oracleCost } from "../testing/oracle";
import { NoFormulaError, solveFormulas } from "./index";
import { formulaFaults, formulaOracle, nameOf, SHAPES, withVertices } from "./testing/oracle";

const PLAINEST = SHAPES[0];
const AFFINE = SHAPES.filter(({ form }) => form === "affine");
const REROUTING = AFFINE.map((shape) => ({ ...shape, reroutes: true }));
const SMALL = { sites: 4, chords: 2, connections: 3 };
const shapeOf = (name) => [...SHAPES, ...REROUTING].find((shape) => nameOf(shape) === name);
const named = (shapes) => shapes.map((shape, index) => [nameOf(shape), shape, index]);

async function solve(problem, shape, method = "formula-generation", control = inlineControl()) {
  const { design, bound, notes } = await solveFormulas({ problem, shape, method, seed: 1 }, control);
  expect(formulaFaults(problem, shape, design)).toEqual([]);
  return { design, bound, notes, cost: designCost(problem, design) };
}

async function expectOptimum(problem, shape, method = undefined) {
  const optimum = await formulaOracle(problem, shape);
  if (optimum === Infinity) return expect(solve(problem, shape, method)).rejects.toThrow(NoFormulaError);
  const { cost, bound } = await solve(problem, shape, method);
  expect(cost).toBeCloseTo(optimum, 4);
  expect(bound).toBeCloseTo(optimum, 4);
}

/** One unit over links in series, or over two such chains. */
function chains(count, states) {
  const links = Array.from({ length: count }, (_, chain) => [
    { a: 0, b: 2 + chain },
    { a: 2 + chain, b: 1 },
  ]).flat();
  const graph = buildGraph(2 + count, links);
  return {
    graph,
    cost: Float64Array.from(links, () => 1),
    connections: [{ source: 0, target: 1, volume: 1 }],
    states,
  };
}

describe("worked examples", () => {
  test.each([
    ["EC.1", triangleExample(), 10 / 3],
    ["EC.2", triangleExample(100), 4],
    ["EC.4", loopExample(), 14],
  ])("%s costs what free thinning does", async (_, problem, cost) => {
    for (const method of ["auto", "formula-generation", "formula-pricing-programs"])
      expect((await solve(problem, PLAINEST, method)).cost).toBeCloseTo(cost, 6);
  });

  test("EC.5 costs 4 with a quadratic formula", async () => {
    expect((await solve(parallelPairsExample(), shapeOf("quadratic-general-path"))).cost).toBeCloseTo(4, 6);
  });

  test("on two unit links in series, both degraded, affine carries 1/4 and quadratic at least 3/8", async () => {
    const [first, second] = [
      { link: 0, availability: 0.75 },
      { link: 1, availability: 0.5 },
    ];
    const owing = (owed) =>
      chains(1, [
        { degraded: [first], owed: 0.75 },
        { degraded: [second], owed: 0.5 },
        { degraded: [first, second], owed },
      ]);
    const affine = await solve(owing(1 / 4), PLAINEST);
    const quadratic = await solve(owing(3 / 8), shapeOf("quadratic-simple-path"));
    const one = expect.closeTo(1, 6);
    const linear = [0, 1].map((link) => ({ link, z: one }));
    expect(affine.design.tunnels[0].formula).toEqual({ constant: one, linear, pairs: [] });
    expect(quadratic.design.tunnels[0].formula).toEqual({
      constant: one,
      linear,
      pairs: [{ link: 0, other: 1, z: one }],
    });
    expect((await solve(owing(3 / 8), PLAINEST)).cost).toBeGreaterThan(2.1);
  });
});

describe("against a plain program over every path", () => {
  test.each(named([...SHAPES, ...REROUTING]))("%s", async (_, shape, index) => {
    await expectOptimum(randomProblem(index, { ...SMALL, states: 9 }), shape);
    const limits = [{}, { maxHops: 2 }, { fixedPaths: 2 }][index % 3];
    await expectOptimum(randomProblem(100 + index, { ...SMALL, ...limits, outages: true }), shape);
  });

  test.each(named([...AFFINE, ...REROUTING.slice(3)]))(
    "%s over a polytope and listed states",
    async (_, shape, index) => {
      const levels = [
        [
          { availability: 0.8, count: 1, owedDrop: 0.02 },
          { availability: 0.4, count: 1, owedDrop: 0.1 },
        ],
        [{ availability: 0, count: 1, owedDrop: 0.1 }],
        [{ availability: 0.5, count: 2, owedDrop: 0 }],
      ][(index + Math.floor(index / 3)) % 3];
      await expectOptimum(
        { ...randomProblem(index, { ...SMALL, chords: 1, states: 2 }), polytope: { levels } },
        shape,
      );
    },
  );

  test("formulae with more terms than there are states", async () => {
    const problem = randomProblem(33, { outages: true, states: 10, connections: 3 });
    await expectOptimum(problem, shapeOf("quadratic-general-all"));
  });

  test("integer pricing reaches the optimum", async () => {
    await expectOptimum(randomProblem(3, { ...SMALL, connections: 2 }), PLAINEST, "formula-pricing-programs");
  });

  test.each(["affine-general-incident", "quadratic-simple-path"])(
    "borrowed paths bracket %s",
    async (name) => {
      const problem = randomProblem(5, { ...SMALL, states: 10 });
      const optimum = await formulaOracle(problem, shapeOf(name));
      const { cost, bound, notes } = await solve(problem, shapeOf(name), "borrowed-paths");
      expect(notes[0]).toMatch(/come from an affine design/);
      expect(cost).toBeGreaterThan(optimum - 1e-5);
      expect(bound).toBeLessThan(optimum + 1e-5);
    },
  );

  test("modules on fixed paths are optimal, and cheaper than rounding up", async () => {
    const fractional = randomProblem(2, { ...SMALL, fixedPaths: 3 });
    const problem = { ...fractional, moduleSize: 7 };
    await expectOptimum(problem, PLAINEST);
    const { design } = await solve(fractional, PLAINEST);
    const capacity = design.capacity.map((each) => 7 * Math.ceil(each / 7 - 1e-9));
    expect((await solve(problem, PLAINEST)).cost).toBeLessThan(designCost(problem, { capacity }));
  });
});

test("more freedom never costs more, and sometimes less", async () => {
  const problem = { ...randomProblem(4, { sites: 5, chords: 2 }), states: linkSetStates(7, 0.5, [1, 0.95]) };
  const cost = new Map();
  for (const shape of [...SHAPES, ...REROUTING]) cost.set(nameOf(shape), (await solve(problem, shape)).cost);
  const steps = [
    ["affine", "quadratic"],
    ["simple", "general"],
    ["path", "incident"],
    ["incident", "all"],
    [/$/, "-rerouting"],
  ];
  const [rerouting, thinning] = [await oracleCost(problem, Infinity), await oracleCost(problem)];
  for (const [name, value] of cost) {
    for (const [from, to] of steps) expect(cost.get(name.replace(from, to)) ?? 0).toBeLessThan(value + 1e-5);
    expect(value).toBeGreaterThan((name.endsWith("rerouting") ? rerouting : thinning) - 1e-5);
  }
  expect(cost.get("quadratic-general-all")).toBeCloseTo(thinning, 4);
  expect(cost.get("affine-simple-path")).toBeGreaterThan(thinning + 0.1);
});

test("with one state for each link, all twelve equal free thinning and read only their own links", async () => {
  const problem = {
    ...randomProblem(6, SMALL),
    polytope: { levels: [{ availability: 0.3, count: 1, owedDrop: 0.1 }] },
    states: [],
  };
  const listed = withVertices(problem);
  const thinning = await oracleCost(listed);
  expect((await solve(problem, PLAINEST, "auto")).cost).toBeCloseTo(thinning, 4);
  for (const shape of SHAPES) {
    const { cost, design } = await solve(listed, shape);
    expect(cost).toBeCloseTo(thinning, 4);
    if (shape.structure === "simple") expect(formulaFaults(listed, PLAINEST, design)).toEqual([]);
  }
});

test.each([
  "affine-simple-path",
  "affine-general-all-rerouting",
  "quadratic-simple-incident",
  "quadratic-general-all",
])("%s is valid and honestly bounded wherever it is stopped", async (name) => {
  const problem = randomProblem(9, { ...SMALL, outages: true, states: 8 });
  const optimum = await formulaOracle(problem, shapeOf(name));
  const costs = [];
  for (const polls of [0, 10, 30, 70, 150, 300, 600]) {
    const { cost, bound } = await solve(problem, shapeOf(name), "auto", inlineControl({ polls }));
    expect(bound).toBeLessThan(optimum + 1e-5);
    costs.push(cost);
  }
  expect(costs.at(-1)).toBeLessThan(costs[0]);
});

test("two lost links at once defeat an affine formula, but not a quadratic one", async () => {
  const problem = chains(3, linkSetStates(6, 0, [1, 1]));
  await expect(solve(problem, shapeOf("affine-general-all"))).rejects.toMatchObject({
    connection: 0,
    isProven: true,
  });
  const stopped = inlineControl({ polls: 0 });
  expect((await solve(problem, shapeOf("quadratic-simple-path"), "auto", stopped)).cost).toBeCloseTo(6, 6);
});

test("a quadratic formula over a polytope is refused", async () => {
  const problem = {
    ...triangleExample(),
    polytope: { levels: [{ availability: 0.5, count: 2, owedDrop: 0 }] },
  };
  await expect(solve(problem, shapeOf("quadratic-simple-path"))).rejects.toThrow(/polytope/);
});

test("the replay rejects corrupted formulae", async () => {
  const problem = triangleExample();
  const { design } = await solve(problem, PLAINEST);
  const faultsWith = (change) => {
    const tunnels = design.tunnels.map((tunnel) => ({
      ...tunnel,
      formula: { ...tunnel.formula, ...change },
    }));
    return formulaFaults(problem, PLAINEST, { ...design, tunnels }).join();
  };
  expect(faultsWith({ linear: [] })).toMatch(/overloaded/);
  expect(faultsWith({ linear: [{ link: 0, z: 9 }] })).toMatch(/out of range.*has size -.*short/);
  expect(faultsWith({ constant: 5 })).toMatch(/not simple.*has size/);
});
