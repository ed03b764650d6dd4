import { describe, expect, test } from "vitest";
import { networkOf, randomNetwork } from "../../../testing/networks";
import { mostCircuitsByBruteForce, mostCircuitsRelaxed, routableCircuits } from "../../testing/exact";
import { FEWEST } from "../../testing/run";
import { planBy, taskFor } from "../testing/run";
import { solveFlowRelaxation } from "./generation";
import { routePool } from "./route-pool";

const SEEDS = [1, 2, 3, 5, 6, 7];
const tiny = (seed, channels = [1, 2]) =>
  randomNetwork(seed, {
    sites: 5,
    links: 7,
    demands: 5,
    maxCircuits: 2,
    channels,
    oneWayDemandShare: seed % 2 ? 0.6 : 0,
    oneWayLinkShare: 0.1,
  });

/** Three circuits that meet in pairs: two channels suit each link, but the plan needs three. */
const star = networkOf(["XA", "XB", "XC"], ["AB", "BC", "CA"]);

describe.each(SEEDS)("tiny network %i", (seed) => {
  const network = tiny(seed);
  const optimum = mostCircuitsByBruteForce(network, 2);

  test("the four compact programs agree with brute force", async () => {
    for (const formulation of ["request", "source", "pair", "path"])
      expect((await planBy("compact-ilp", network, { formulation })).figures, formulation).toEqual({
        programCircuits: optimum,
        provenOptimal: true,
      });
  });

  test("the compact program finds the fewest channels", async () => {
    const network = tiny(seed, [undefined]);
    const open = { ...network, demands: network.demands.slice(0, 3) };
    const { objective } = await planBy("compact-ilp", open, FEWEST);
    expect(mostCircuitsByBruteForce(open, objective)).toBe(routableCircuits(open));
    expect(mostCircuitsByBruteForce(open, objective - 1)).toBeLessThan(routableCircuits(open));
  });

  test("plan ≤ optimum ≤ master relaxation ≤ flow relaxation, whatever the pricing", async () => {
    const task = taskFor(network);
    const flow = (await solveFlowRelaxation(task, task.budget)).carried;
    expect(flow).toBeCloseTo(await mostCircuitsRelaxed(network, 2), 4);
    const { masterRelaxation } = (await planBy("cg", network)).figures;
    expect(masterRelaxation).toBeGreaterThan(optimum - 1e-6);
    expect(masterRelaxation).toBeLessThan(flow + 1e-6);
    for (const [method, options] of [
      ["cg-plus", {}],
      ["cg-plus", { compactMaster: true }],
      ...["fixed", "by-traffic", "by-distance"].map((routePool) => ["cg-plus-plus", { routePool }]),
    ]) {
      const { figures, objective } = await planBy(method, network, options);
      expect(figures.masterRelaxationIsBound).toBe(true);
      expect(figures.masterRelaxation).toBeCloseTo(masterRelaxation, 4);
      if (figures.provenOptimal) expect(objective).toBe(optimum);
    }
  });
});

test("the incremental model uses what a kept detour leaves, and proves that no more fits", async () => {
  const network = networkOf(["AB", "BC", "CA"], ["AB", ["BC", { gbps: 300 }], ["AB", { gbps: 200 }]]);
  const detour = { demand: "D0", circuit: 0, role: "working", links: ["L2", "L1"], channel: 1 };
  const basis = {
    runId: 1,
    name: "Earlier",
    study: "rwa",
    plan: { lightpaths: [detour], blocked: [] },
    network,
  };
  const result = await planBy("cg-incremental", network, { channels: 2 }, {}, basis);
  expect(result).toMatchObject({ objective: 4, figures: { masterRelaxation: 3, provenOptimal: true } });
  expect(result.lightpaths).toContainEqual(detour);
});

test("a proof that the link prices lack is shown, but not as the status", async () => {
  for (const [method, options, objective] of [
    ["compact-ilp", { channels: 2 }, 2],
    ["compact-ilp", FEWEST, 3],
    ["cg", { channels: 2 }, 2],
  ]) {
    const result = await planBy(method, star, options);
    expect(result).toMatchObject({ status: "feasible", objective, figures: { provenOptimal: true } });
    expect(result.view.sentence).toMatch(/method itself proved/);
  }
});

test("a relaxation over pooled routes is not called a bound", async () => {
  const triangle = networkOf(["AB", "BC", "CA"], [["AB", { gbps: 200 }]]);
  const { objective, figures } = await planBy("cg-h-plus", triangle, { channels: 1 });
  expect([objective, figures.masterRelaxationIsBound, figures.provenOptimal]).toEqual([1, false, undefined]);
  expect((await planBy("cg-plus", triangle, { channels: 1 })).objective).toBe(2);
});

test.each([
  ["shortest", 4],
  ["fixed", 4 + 15],
  ["by-traffic", 10],
  ["by-distance", 3],
])("the pool %s holds %i routes for five circuits two links apart", (strategy, size) => {
  const links = [..."ABCDEF"].flatMap((a, at, sites) => sites.slice(at + 1).map((b) => a + b)).slice(1);
  const [pool] = routePool(taskFor(networkOf(links, [["AB", { gbps: 500 }]])), 0, strategy);
  expect(new Set(pool.map(String)).size).toBe(size);
  expect(pool.filter(({ length }) => length === 2)).toHaveLength(Math.min(4, size));
});
