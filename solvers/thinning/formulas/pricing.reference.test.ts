import { expect, test } from "vitest";
import { withProgram } from "../../lp/program";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { randomProblem } from "../testing/cases";
import { allPaths } from "../testing/oracle";
import { makeInstance } from "./instance";
import { pricePath } from "./path-price";
import { PathSearch } from "./path-search";
import { priceByProgram } from "./pricing-program";
import { StateSpace, valueIn } from "./states";
import { nameOf, SHAPES, withVertices } from "./testing/oracle";
import { TinyProgram } from "./tiny-program";

/** Random prices, with the least price over all paths by enumeration. */
function pricingCase(seed, shape) {
  const random = new Random(seed);
  const problem = randomProblem(seed, { connections: 1, chords: 2, outages: seed % 2 === 0 });
  const instance = makeInstance(problem, shape);
  const some = (states) =>
    states.filter(() => random.below(3) > 0).map((state) => ({ state, price: random.next() }));
  const { listed } = instance.states;
  const prices = {
    reserved: problem.cost.map(() => (shape.reroutes ? 0 : random.next() / 2)),
    load: [...problem.cost.keys()].map((link) => some(listed.filter(({ terms }) => terms.includes(link)))),
    carried: [some(listed)],
  };
  const paths = allPaths(problem, problem.connections[0]);
  const least = () =>
    Math.min(0, ...paths.map((path) => pricePath(instance, prices, 0, path, 0)?.price ?? 0));
  return { instance, prices, least };
}

test.each(SHAPES.map((shape) => [nameOf(shape), shape]))(
  "the search equals enumeration for %s",
  (_, shape) => {
    for (let seed = 0; seed < 6; seed++) {
      const { instance, prices, least } = pricingCase(seed, shape);
      const limits = { steps: Infinity, shouldStop: () => false };
      expect(new PathSearch(instance, prices).cheapest(0, () => false, limits).leastPrice).toBeCloseTo(
        least(),
        6,
      );
    }
  },
);

test.each(SHAPES.slice(0, 6).map((shape, seed) => [nameOf(shape), shape, seed]))(
  "the program for %s finds a path just where enumeration does",
  async (_, shape, seed) => {
    const { instance, prices, least } = pricingCase(seed + 1, shape);
    const earnings = prices.carried[0];
    const earn = (factor) =>
      (prices.carried[0] = earnings.map(({ state, price }) => ({ state, price: factor * price })));
    let [low, high] = [0, 64];
    while (high - low > 1e-3) {
      earn((low + high) / 2);
      if (least() < -1e-9) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    earn(0.99 * low);
    expect(await priceByProgram(instance, prices, 0, new Map(), inlineControl())).toEqual({
      candidates: [],
      leastPrice: 0,
    });
    earn(1.01 * high);
    const { candidates } = await priceByProgram(instance, prices, 0, new Map(), inlineControl());
    expect(candidates[0].price).toBeLessThan(0);
  },
);

test("the tiny simplex agrees with HiGHS", async () => {
  const random = new Random(1);
  const outcomes = new Set();
  for (let round = 0; round < 40; round++) {
    const columns = Array.from({ length: 5 }, () => ({
      cost: random.below(5) - 2,
      lower: -3 * random.below(2),
      upper: 3,
    }));
    const rows = Array.from({ length: 6 }, () => ({
      indices: [...columns.keys()],
      values: columns.map(() => random.below(5) - 2),
      lower: random.below(3) - 1,
      upper: 2,
    }));
    const tiny = new TinyProgram();
    for (const { cost, lower, upper } of columns) tiny.addVariable(cost, lower, upper);
    for (const { indices, values, lower, upper } of rows) tiny.addRow(indices, values, lower, upper);
    const outcome = tiny.solve(Infinity);
    outcomes.add(outcome);
    const expected = await withProgram("minimize", (program) => {
      program.addColumns(columns);
      program.addRows(rows);
      return program.solve(inlineControl()) === "optimal"
        ? expect.closeTo(program.solution().objective, 7)
        : null;
    });
    expect(outcome === "optimal" ? tiny.objective : null).toEqual(expected);
  }
  expect([...outcomes].sort()).toEqual(["optimal", "too-dear"]);
});

test("the worst state of a polytope is the worst of its vertices", () => {
  const random = new Random(2);
  const levels = [0, 0.7, 0.4].map((availability, at) => ({
    availability,
    count: 1 + (at % 2),
    owedDrop: random.next() / 5,
  }));
  const problem = { ...randomProblem(1, { states: 0, chords: 1 }), polytope: { levels } };
  const [polytope, listed] = [problem, withVertices(problem)].map((each) => new StateSpace(each, "affine"));
  for (let round = 0; round < 50; round++) {
    const polynomial = new Map([...problem.cost.keys()].map((link) => [link, random.next() - 0.7]));
    const volume = random.below(4);
    const question = {
      above: -Infinity,
      owed: { connection: 0, volume },
      lost: random.pick([undefined, 0, 3]),
    };
    const [{ state }] = polytope.worst(polynomial, question);
    expect(valueIn(polynomial, state) + volume * state.owed).toBeCloseTo(
      listed.worst(polynomial, question)[0].value,
      9,
    );
  }
});
