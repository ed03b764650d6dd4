import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { sndlibProblem } from "../testing/cases";
import { designCost } from "../testing/oracle";
import { solveFormulas } from "./index";
import { formulaFaults, nameOf, SHAPES } from "./testing/oracle";

const slow = test.runIf(process.env.SPANWISE_SLOW === "1");
const polska = (scenario) => sndlibProblem(process.env.SPANWISE_DATA, "polska", scenario);

async function solve(problem, name, method = "auto") {
  const shape = SHAPES.find((each) => nameOf(each) === name);
  const { design, bound } = await solveFormulas({ problem, shape, method, seed: 1 }, inlineControl());
  expect(formulaFaults(problem, shape, design)).toEqual([]);
  return { cost: designCost(problem, design), bound };
}

async function expectOptimum(problem, name, optimum, method = undefined) {
  const { cost, bound } = await solve(problem, name, method);
  expect(cost).toBeCloseTo(optimum, 2);
  expect(bound).toBeCloseTo(optimum, 1);
}

// Pióro, Kalesnikau and Poss print these rounded to whole numbers.
test.each([
  ["SL", 40236.05],
  ["DL", 47174.336],
  ["TL", 41863.365],
])("polska %s: affine, simple, own links", (scenario, optimum) =>
  expectOptimum(polska(scenario), "affine-simple-path", optimum),
);

slow.each([
  ["SL", "quadratic-general-all", 40236.05, "formula-generation"],
  ["DL", "affine-general-path", 47174.336],
  ["DL", "affine-simple-all", 47174.336],
  ["DL", "quadratic-simple-path", 41679.1],
])(
  "polska %s: %s",
  (scenario, name, optimum, method) => expectOptimum(polska(scenario), name, optimum, method),
  600_000,
);

slow(
  "polska DL: borrowed paths come within 1% of the published 42,034",
  async () => {
    const { cost, bound } = await solve(polska("DL"), "quadratic-simple-path", "borrowed-paths");
    expect(Math.abs(cost / 42034 - 1)).toBeLessThan(0.01);
    expect(bound).toBeLessThan(41679.11);
  },
  600_000,
);

/** Restricted affine thinning as in Pióro, Fouquet, Nace and Poss: paths of up to five links. */
function expectOverPolytope(levelCount, owedDrop, optimum) {
  const levels = [0.5, 0.75, 0.9]
    .slice(0, levelCount)
    .map((availability) => ({ availability, count: 1, owedDrop }));
  return expectOptimum(
    { ...polska("none"), maxHops: 5, polytope: { levels } },
    "affine-general-path",
    optimum,
  );
}

test("polska over the polytope of two levels", () => expectOverPolytope(2, 0, 49268.888));

slow.each([
  [2, 0.1, 40793.114],
  [3, 0, 53381.348],
  [3, 0.1, 41943.16],
])("polska over the polytope of %i levels, each owing %f less", expectOverPolytope, 600_000);
