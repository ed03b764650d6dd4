import { expect, test } from "vitest";
import { withProgram } from "../../lp/program";
import { Random } from "../../random";
import { inlineControl } from "../../testing/control";
import { randomProblem, triangleExample } from "../testing/cases";
import { allPaths, designFaults } from "../testing/oracle";
import { solvePromise } from ".";

const BREADTH = process.env.SPANWISE_SLOW === "1" ? 8 : 1;

const NOMINAL = { degraded: [], owed: 1 };
const availabilityOf = (state, link) => state.degraded.find((each) => each.link === link)?.availability ?? 1;
const uses = (path, link) => path.some((arc) => arc >> 1 === link);

/** Over all paths and states: the best worst share or, with a `floor` under it, the best sum of shares. */
function oracle({ problem, installed, reroutes }, floor) {
  const tunnels = problem.connections.flatMap((ends, connection) =>
    allPaths(problem, ends).map((path) => ({ connection, path })),
  );
  return withProgram("maximize", (program) => {
    const rows = [];
    const add = (terms, lower, upper) =>
      rows.push({ lower, upper, indices: terms.map(([at]) => at), values: terms.map(([, value]) => value) });
    const worst = program.addColumns([{ cost: floor === undefined ? 1 : 0, lower: floor }]);
    for (const state of [NOMINAL, ...problem.states]) {
      const first = program.addColumns(tunnels.map(() => ({ cost: 0 })));
      const share = program.addColumns([{ cost: floor === undefined ? 0 : 1, upper: 1 }]);
      const sizes = (test) => tunnels.flatMap((tunnel, index) => (test(tunnel) ? [[first + index, 1]] : []));
      add(
        [
          [share, 1],
          [worst, -1],
        ],
        0,
      );
      problem.connections.forEach(({ volume }, index) => {
        if (!state.exempt?.has(index))
          add([...sizes(({ connection }) => connection === index), [share, -volume]], 0);
      });
      installed.forEach((channels, link) =>
        add(
          sizes(({ path }) => uses(path, link)),
          0,
          availabilityOf(state, link) * channels,
        ),
      );
      if (!reroutes && state !== NOMINAL)
        tunnels.forEach((_, index) =>
          add(
            [
              [1 + index, 1],
              [first + index, -1],
            ],
            0,
          ),
        );
    }
    program.addRows(rows);
    expect(program.solve(inlineControl())).toBe("optimal");
    return program.solution().objective;
  });
}

/** Replays the design with each state owing what it was promised. */
async function solved(task, limits = {}) {
  const outcome = await solvePromise(task, inlineControl(limits));
  const { design, shares, nominalShare } = outcome;
  const { problem, installed, reroutes } = task;
  const scale = Math.max(nominalShare, 1e-12);
  const promised = {
    ...problem,
    connections: problem.connections.map((ends) => ({ ...ends, volume: scale * ends.volume })),
    states: problem.states.map((state, index) => ({ ...state, owed: shares[index] / scale })),
  };
  expect(designFaults(promised, { ...design, capacity: installed }, reroutes ? Infinity : 1)).toEqual([]);
  return {
    ...outcome,
    worst: Math.min(nominalShare, ...shares),
    total: shares.reduce((a, b) => a + b, nominalShare),
  };
}

function randomTask(seed, shape, reroutes) {
  const [problem, random] = [randomProblem(seed, shape), new Random(seed)];
  return {
    problem,
    reroutes,
    installed: problem.cost.map(() => (random.below(12) === 0 ? 0 : 2 + random.below(14))),
  };
}

test.each([false, true])("EC.1 in capacity for half its traffic, rerouting: %s", async (reroutes) => {
  const task = {
    problem: triangleExample(),
    installed: Float64Array.of(2 / 3, 2 / 3, 1 / 6, 1 / 6),
    reroutes,
  };
  const { shares, nominalShare, bound, bottlenecks } = await solved(task);
  expect([...shares, bound, nominalShare]).toEqual(
    [0.5, 0.5, 0.5, 2 / 3].map((each) => expect.closeTo(each, 6)),
  );
  expect(bottlenecks[0]).toContain(0);
  expect(bottlenecks[1]).toContain(1);
  const ample = await solved({ ...task, installed: Float64Array.of(2, 2, 0, 0) });
  expect([[...ample.shares], ample.bottlenecks]).toEqual([
    [1, 1],
    [[], []],
  ]);
});

test.each(
  [{}, { outages: true }, { maxHops: 2 }, { outages: true, fixedPaths: 3 }].flatMap((shape) => [
    [shape, false],
    [shape, true],
  ]),
)("equals the program over all paths: %o, rerouting: %s", async (shape, reroutes) => {
  for (let seed = 1; seed <= 3 * BREADTH; seed++) {
    const task = randomTask(seed, { states: 9, ...shape }, reroutes);
    const { worst, total, bound, shares, bottlenecks, design, notes } = await solved(task);
    const best = await oracle(task);
    expect([worst, bound, notes]).toEqual([expect.closeTo(best, 5), expect.closeTo(best, 5), []]);
    expect(total).toBeCloseTo(await oracle(task, best - 1e-9), 4);

    task.problem.states.forEach((state, index) => {
      expect(bottlenecks[index].length > 0).toBe(shares[index] < 1 - 1e-6);
      for (const link of bottlenecks[index]) {
        const crossing = design.tunnels.filter(({ path }) => uses(path, link));
        const load = crossing.reduce((sum, { sizes, nominal }) => sum + (sizes.get(index) ?? nominal), 0);
        const reserved = reroutes ? 0 : crossing.reduce((sum, { nominal }) => sum + nominal, 0);
        const installed = task.installed[link];
        expect(Math.min(availabilityOf(state, link) * installed - load, installed - reserved)).toBeLessThan(
          1e-4,
        );
      }
    });
  }
});

test.each([false, true])(
  "Stop gives a promise that is kept and a bound that holds, rerouting: %s",
  async (reroutes) => {
    const task = randomTask(5, { outages: true, states: 10 }, reroutes);
    const best = await oracle(task);
    for (const polls of [0, 20, 60, 150, 400]) {
      const { bound, notes } = await solved(task, { polls });
      expect(bound).toBeGreaterThan(best - 1e-6);
      if (polls === 0) expect(notes).toHaveLength(1);
    }
  },
);

test("a link with nothing installed is the bottleneck of the connection that needs it", async () => {
  const problem = triangleExample();
  const { worst, nominalBottlenecks } = await solved({
    problem,
    installed: Float64Array.of(0, 2, 0, 0),
    reroutes: false,
  });
  expect(worst).toBe(0);
  expect(nominalBottlenecks).toEqual([0]);
});
