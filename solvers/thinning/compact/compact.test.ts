import { describe, expect, test } from "vitest";
import { InputError } from "../../../model/errors";
import { arcsAt } from "../../graph/graph";
import { withProgram } from "../../lp/program";
import { inlineControl } from "../../testing/control";
import { solveFree } from "../free";
import { owedVolume } from "../problem";
import { solveRerouting } from "../rerouting";
import {
  linkSetStates,
  loopExample,
  parallelPairsExample,
  randomProblem,
  triangleExample,
} from "../testing/cases";
import { allPaths, designCost, designFaults, oracleCost } from "../testing/oracle";
import { solveCompactFree, solveCompactPolytope, solveLinkFlowBound } from ".";

const BREADTH = process.env.SPANWISE_SLOW === "1" ? 8 : 1;

const NOMINAL = { degraded: [], owed: 1 };
const run = (solver, problem, { shape, ...limits } = {}) =>
  solver({ problem, method: "auto", seed: 1, shape }, inlineControl(limits));
const seeds = (count) => Array.from({ length: count * BREADTH }, (_, index) => index + 1);
const availabilityOf = (state, link) => state.degraded.find((each) => each.link === link)?.availability ?? 1;

/** The least cost of rows `[terms, lower, upper]` over named columns; links are `y0`, `y1`… and `z…` are free. */
function leastCost({ cost }, rows) {
  return withProgram("minimize", (program) => {
    const names = [...new Set(rows.flatMap(([terms]) => terms.map(([name]) => name)))];
    const columns = new Map(names.map((name, column) => [name, column]));
    program.addColumns(
      names.map((name) => ({
        cost: name[0] === "y" ? cost[name.slice(1)] : 0,
        lower: name[0] === "z" ? -Infinity : 0,
      })),
    );
    program.addRows(
      rows.map(([terms, lower, upper]) => ({
        lower,
        upper,
        indices: terms.map(([name]) => columns.get(name)),
        values: terms.map(([, value]) => value),
      })),
    );
    return program.solve(inlineControl()) === "optimal" ? program.solution().objective : Infinity;
  });
}

describe("the compact program for free thinning", () => {
  async function solved(problem, limits = {}) {
    const { design, bound } = await run(solveCompactFree, problem, limits);
    expect(designFaults(problem, design)).toEqual([]);
    return { cost: designCost(problem, design), bound };
  }

  test.each([
    ["EC.1", triangleExample(), 10 / 3],
    ["EC.2", triangleExample(100), 4],
    ["EC.4", loopExample(), 14],
    ["EC.4 under a deep fade", loopExample(0.05), 22 / 1.05],
    ["EC.5", parallelPairsExample(), 4],
    ["EC.5 under a light fade", parallelPairsExample(0.75), 4 / 1.75],
  ])("solves %s", async (_, problem, optimum) => {
    expect((await solved(problem)).cost).toBeCloseTo(optimum, 6);
  });

  test.each([
    [{ kind: "link", outages: true }, undefined],
    [{ kind: "site" }, undefined],
    [{ kind: "site", outages: true }, undefined],
    [{ kind: "link", connections: 2, states: 3, chords: 1 }, 3],
  ])("equals the program over all paths: %o, modules of %s", async (shape, moduleSize) => {
    for (const seed of seeds(moduleSize ? 1 : 3)) {
      const problem = { ...randomProblem(seed, shape), moduleSize };
      const [{ cost, bound }, optimum] = [await solved(problem), await oracleCost(problem)];
      expect([cost, bound]).toEqual([expect.closeTo(optimum, 4), expect.closeTo(optimum, 4)]);
    }
  });

  test("equals path generation", async () => {
    const problem = randomProblem(7, { sites: 7, chords: 5, connections: 6, states: 8, kind: "site" });
    const { design } = await run(solveFree, problem);
    expect((await solved(problem)).cost).toBeCloseTo(designCost(problem, design), 3);
  });

  test("Stop gives a valid design", async () => {
    const problem = randomProblem(2, { kind: "site", outages: true });
    const { cost, bound } = await solved(problem, { polls: 0 });
    expect(bound).toBeLessThan(await oracleCost(problem));
    expect(cost).toBeGreaterThan(bound);
  });

  test("says why it declines", async () => {
    const ring = randomProblem(1, { chords: 0 });
    await expect(solved({ ...ring, states: linkSetStates(5, 0.5, [1, 1]) })).rejects.toThrow(
      /state 7 degrades/,
    );
    await expect(solved({ ...ring, maxHops: 3 })).rejects.toThrow(/hop limit/);
    const crowded = { ...ring, states: [], connections: Array(20_000).fill(ring.connections[0]) };
    await expect(solved(crowded)).rejects.toThrow(/too many demands/);
  });
});

describe("the link-flow bound", () => {
  /** With a whole flow for each state, as it is printed. */
  function printedBound(problem) {
    const { graph, connections, cost } = problem;
    const arcs = [...graph.outgoing.arcs];
    const rows = [NOMINAL, ...problem.states].flatMap((state, s) => [
      ...connections.flatMap(({ source, target }, d) => [
        ...Array.from({ length: graph.siteCount }, (_, site) => {
          const flow = (side, sign) => [...arcsAt(side, site)].map((arc) => [`x${s} ${d} ${arc}`, sign]);
          const terms = [...flow(graph.outgoing, 1), ...flow(graph.incoming, -1)];
          if (site === source) return [terms, owedVolume(problem, d, state), Infinity];
          return site === target ? [[]] : [terms, 0, 0];
        }),
        ...(s > 0 ? arcs : []).map((arc) => [
          [
            [`x0 ${d} ${arc}`, 1],
            [`x${s} ${d} ${arc}`, -1],
          ],
          0,
        ]),
      ]),
      ...[...cost.keys()].map((link) => {
        const own = arcs.filter((arc) => arc >> 1 === link);
        const load = connections.flatMap((_, d) => own.map((arc) => [`x${s} ${d} ${arc}`, -1]));
        return [[[`y${link}`, availabilityOf(state, link)], ...load], 0];
      }),
    ]);
    return leastCost(problem, rows);
  }

  test("is 12.2 on EC.4 and 3.2 on EC.5", async () => {
    expect(await run(solveLinkFlowBound, loopExample())).toMatchObject({
      design: null,
      bound: expect.closeTo(12.2, 5),
    });
    expect((await run(solveLinkFlowBound, parallelPairsExample())).bound).toBeCloseTo(3.2, 5);
  });

  test("equals the printed program, between rerouting and thinning", async () => {
    for (const seed of seeds(4)) {
      const problem = randomProblem(seed, { outages: seed % 2 === 0 });
      const { bound } = await run(solveLinkFlowBound, problem);
      expect(bound).toBeCloseTo(await printedBound(problem), 3);
      expect(bound).toBeGreaterThan((await run(solveRerouting, problem)).bound - 1e-4);
      expect(bound).toBeLessThan((await oracleCost(problem)) + 1e-4);
      expect((await run(solveLinkFlowBound, problem, { polls: 40 })).bound).toBeLessThan(bound + 1e-6);
    }
  });
});

describe("the compact program over a polytope", () => {
  /** The same problem with the polytope's vertices listed. */
  function listed({ polytope, ...problem }) {
    let vertices = [{ ...NOMINAL, left: polytope.levels.map(({ count }) => count) }];
    for (const link of problem.cost.keys())
      vertices = vertices.flatMap((vertex) => [
        vertex,
        ...polytope.levels.flatMap(({ availability, owedDrop }, level) =>
          vertex.left[level] === 0
            ? []
            : {
                degraded: [...vertex.degraded, { link, availability }],
                owed: vertex.owed - owedDrop,
                left: vertex.left.with(level, vertex.left[level] - 1),
              },
        ),
      ]);
    return { ...problem, states: [...problem.states, ...vertices] };
  }

  function mayRead({ head }, path, range, link) {
    const sites = path.flatMap((arc) => [head[arc], head[arc ^ 1]]);
    if (range === "incident") return sites.includes(head[2 * link]) || sites.includes(head[2 * link + 1]);
    return range === "all" || path.some((arc) => arc >> 1 === link);
  }

  function listedCost(problem, { structure, range, reroutes }) {
    const tunnels = problem.connections
      .flatMap((ends, connection) => allPaths(problem, ends).map((path) => ({ connection, path })))
      .map((tunnel, index) => ({ ...tunnel, index }));
    const size =
      (state, sign) =>
      ({ path, index }) => [
        [`${structure === "simple" ? "x" : "z"}${index}`, sign],
        ...state.degraded
          .filter(({ link }) => mayRead(problem.graph, path, range, link))
          .map(({ link, availability }) => [
            `${structure === "simple" ? "w" : "z"}${index} ${link}`,
            sign * (availability - 1),
          ]),
      ];
    const fits = (state, sizeOf) =>
      [...problem.cost.keys()].map((link) => {
        const crossing = tunnels.filter(({ path }) => path.some((arc) => arc >> 1 === link));
        return [[[`y${link}`, availabilityOf(state, link)], ...crossing.flatMap(sizeOf)], 0];
      });
    const rows = [NOMINAL, ...problem.states].flatMap((state) => [
      ...fits(state, size(state, -1)),
      ...tunnels.map((tunnel) => [size(state, 1)(tunnel), 0]),
      ...(reroutes ? [] : tunnels).map((tunnel) => [
        [[`r${tunnel.index}`, 1], ...size(state, -1)(tunnel)],
        0,
      ]),
      ...problem.connections.map((_, d) => [
        tunnels.filter(({ connection }) => connection === d).flatMap(size(state, 1)),
        owedVolume(problem, d, state),
      ]),
    ]);
    return leastCost(problem, [...rows, ...fits(NOMINAL, ({ index }) => [[`r${index}`, -1]])]);
  }

  async function solved(problem, shape, limits = {}) {
    const { design, bound } = await run(solveCompactPolytope, problem, {
      shape: { form: "affine", ...shape },
      ...limits,
    });
    const whole = listed(problem);
    const tunnels = design.tunnels.map(({ formula, ...tunnel }) => {
      expect(formula.linear.every(({ link }) => mayRead(problem.graph, tunnel.path, shape.range, link))).toBe(
        true,
      );
      const sizeIn = (state) =>
        formula.linear.reduce(
          (size, { link, z }) => size - (1 - availabilityOf(state, link)) * z,
          formula.constant + 1e-8,
        );
      return { ...tunnel, sizes: new Map(whole.states.map(sizeIn).entries()) };
    });
    expect(designFaults(whole, { ...design, tunnels }, shape.reroutes ? Infinity : 1)).toEqual([]);
    return { cost: designCost(problem, design), bound };
  }

  const level = (availability, count, owedDrop = 0) => ({ availability, count, owedDrop });
  const POLYTOPES = [[level(0.5, 2, 0.05)], [level(0.4, 1, 0.1), level(0.75, 1)], [level(0, 1, 0.2)]];
  const withPolytope = (seed, levels) => ({
    ...randomProblem(seed, { sites: 4, chords: 2, connections: 2, states: 2, maxHops: 3 }),
    polytope: { levels },
  });

  test.each([
    { structure: "simple", range: "path" },
    { structure: "simple", range: "all" },
    { structure: "general", range: "path" },
    { structure: "general", range: "incident" },
    { structure: "general", range: "all" },
    { structure: "general", range: "path", reroutes: true },
    { structure: "general", range: "all", reroutes: true },
  ])("equals the program over its vertices: %o", async (shape) => {
    for (const seed of seeds(3)) {
      const problem = withPolytope(seed, POLYTOPES[seed % 3]);
      const optimum = await listedCost(listed(problem), shape);
      if (optimum === Infinity) await expect(solved(problem, shape)).rejects.toThrow(/No affine rule/);
      else
        expect(await solved(problem, shape)).toEqual({
          cost: expect.closeTo(optimum, 4),
          bound: expect.closeTo(optimum, 4),
        });
    }
  });

  const simple = { structure: "simple", range: "path" };

  test("Stop gives a valid design, also where links are lost wholly", async () => {
    for (const levels of POLYTOPES) {
      const problem = { ...withPolytope(1, levels), states: [] };
      const [{ cost, bound }, best] = [
        await solved(problem, simple, { polls: 0 }),
        await solved(problem, simple),
      ];
      expect(bound).toBeLessThan(best.cost);
      expect(cost).toBeGreaterThan(best.cost - 1e-6);
    }
  });

  test("buys whole modules", async () => {
    const problem = {
      ...triangleExample(),
      states: [],
      polytope: { levels: [level(0.5, 1)] },
      moduleSize: 0.75,
    };
    expect((await solved(problem, simple)).cost).toBeCloseTo(await oracleCost(listed(problem)), 6);
  });

  test("says why it declines", async () => {
    await expect(solved(withPolytope(1, POLYTOPES[0]), { ...simple, form: "quadratic" })).rejects.toThrow(
      InputError,
    );
    await expect(solved(withPolytope(1, [level(0, 3)]), simple)).rejects.toThrow(/No affine rule/);
    const { graph, cost } = randomProblem(1, { sites: 14, chords: 60, connections: 0 });
    const dense = { graph, cost, connections: [{ source: 0, target: 7, volume: 1 }], states: [] };
    await expect(solved(dense, simple)).rejects.toThrow(/too many paths/);
  });
});
