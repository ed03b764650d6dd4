import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { randomProblem, triangleExample } from "../testing/cases";
import { designCost, designFaults, oracleCost } from "../testing/oracle";
import { solveRerouting } from ".";

const BREADTH = process.env.SPANWISE_SLOW === "1" ? 8 : 1;

async function solved(problem, limits = {}) {
  const { design, bound, notes } = await solveRerouting(
    { problem, method: "auto", seed: 1 },
    inlineControl(limits),
  );
  expect(designFaults(problem, design, Infinity)).toEqual([]);
  return { design, bound, notes, cost: designCost(problem, design) };
}

test("EC.1 and EC.2 cost 10/3 and 4", async () => {
  const { cost, design } = await solved(triangleExample());
  expect(cost).toBeCloseTo(10 / 3, 6);
  expect([...design.capacity]).toEqual([4 / 3, 4 / 3, 1 / 3, 1 / 3].map((each) => expect.closeTo(each, 5)));
  expect((await solved(triangleExample(100))).cost).toBeCloseTo(4, 6);
});

test.each([
  [{}, undefined],
  [{ outages: true, states: 14 }, undefined],
  [{ outages: true, maxHops: 2 }, undefined],
  [{ outages: true, fixedPaths: 2 }, undefined],
  [{ outages: true, states: 3, connections: 3, chords: 2 }, 4],
])("equals the program over all paths: %o, modules of %s", async (shape, moduleSize) => {
  for (let seed = 1; seed <= (moduleSize ? 2 : 4) * BREADTH; seed++) {
    const problem = { ...randomProblem(seed, shape), moduleSize };
    const [{ cost, bound }, optimum] = [await solved(problem), await oracleCost(problem, Infinity)];
    expect([cost, bound]).toEqual([expect.closeTo(optimum, 3), expect.closeTo(optimum, 3)]);
  }
});

test("Stop gives a valid design and a bound that holds", async () => {
  const problem = randomProblem(3, { sites: 6, chords: 4, connections: 8, states: 12, outages: true });
  const optimum = await oracleCost(problem, Infinity);
  for (const polls of [0, 5, 30, 100, 300]) {
    const { cost, bound } = await solved(problem, { polls });
    expect(bound).toBeLessThan(optimum + 1e-6);
    if (polls === 0) expect(cost).toBeGreaterThan(optimum + 1);
  }
});

test("a state that owes nothing may cut everything off", async () => {
  const problem = triangleExample();
  const degraded = [0, 1].map((link) => ({ link, availability: 0 }));
  const { cost } = await solved({ ...problem, states: [...problem.states, { degraded, owed: 0 }] });
  expect(cost).toBeCloseTo(10 / 3, 6);
});

test("a polytope is declined", async () => {
  await expect(solved({ ...triangleExample(), polytope: { levels: [] } })).rejects.toThrow(/list of states/);
});

test("a large problem is balanced to within 0.1% of the optimum", async () => {
  const problem = randomProblem(4, { sites: 6, chords: 4, connections: 6, outages: true, states: 3 });
  const optimum = await oracleCost(problem, Infinity);
  // Splitting every connection into equal parts makes the problem large and leaves its optimum alone.
  const parts = 140;
  const { cost, bound, notes } = await solved({
    ...problem,
    connections: Array(parts)
      .fill(problem.connections.map((ends) => ({ ...ends, volume: ends.volume / parts })))
      .flat(),
    states: problem.states.map((state) => ({
      ...state,
      exempt: new Set(
        [...(state.exempt ?? [])].flatMap((at) => Array.from({ length: parts }, (_, part) => 6 * part + at)),
      ),
    })),
  });
  expect(notes).toHaveLength(1);
  expect(bound).toBeLessThan(optimum + 1e-6);
  expect(cost).toBeLessThan(1.001 * bound);
});
