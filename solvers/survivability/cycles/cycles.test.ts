import { describe, expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { randomMesh } from "./testing/meshes";
import { optimum } from "./testing/oracle";
import { plan } from "./testing/run";

const SEEDS = [1, 2, 3, 4];
const LINK_DESIGNS = ["p-cycle", "ring"].flatMap((scheme) =>
  ["fixed", "joint"].map((routing) => ({ scheme, routing })),
);
const FIPP = { scheme: "fipp-cycle", routing: "fixed" };
const METHODS = {
  "p-cycle": ["cycle-search", "cycle-generation"],
  ring: ["cycle-search", "cycle-generation"],
  "fipp-cycle": ["fipp-search", "fipp-plain", "fipp-hierarchical"],
};

describe.each([...LINK_DESIGNS, FIPP])("$scheme with $routing routing", (design) => {
  test.each(METHODS[design.scheme])("%s reaches the relaxation over all columns", async (method) => {
    for (const seed of SEEDS) {
      const [network, options] = [
        randomMesh(seed, { sites: 6, links: 10, demands: 6 }),
        { ...design, fractional: true },
      ];
      const [result, least] = [await plan(network, options, { method }), await optimum(network, options)];
      expect(result.objective).toBeCloseTo(least, 3);
      expect(result.bound).toBeCloseTo(least, 3);
    }
  });

  test.each([{}, { maxCycleLinks: 5 }])(
    "whole channels and the bound enclose the optimum under %o",
    async (limits) => {
      for (const seed of SEEDS) {
        const [network, options] = [randomMesh(seed), { ...design, ...limits }];
        const [result, least] = [await plan(network, options), await optimum(network, options)];
        expect(result.bound).toBeLessThan(least + 1e-6);
        expect(result.objective).toBeGreaterThan(least - 1e-6);
        if (design !== FIPP) expect(result.objective).toBeLessThan(least * 1.0002);
      }
    },
  );

  test("keeps within installed channels, or finds no plan where there is none", async () => {
    const answers = new Set();
    for (const seed of SEEDS)
      for (const channels of [2, 4, 6]) {
        const [network, options] = [
          randomMesh(seed, { channels }),
          { ...design, withinInstalled: true, fractional: true },
        ];
        const [result, least] = [await plan(network, options), await optimum(network, options)];
        answers.add(least === null);
        if (least === null) expect(result.status).toBe("infeasible");
        else expect(result.objective).toBeCloseTo(least, 3);
      }
    expect(answers.size).toBe(2);
  });

  test.each([0, 3, 30, 300])("Stop after %i polls leaves a valid plan and a true bound", async (polls) => {
    const network = randomMesh(5);
    const result = await plan(network, design, { polls });
    const least = await optimum(network, design);
    expect(result.objective).toBeGreaterThan(least - 1e-6);
    expect(result.bound).toBeLessThan(least + 1e-6);
  });

  test("parallel links form a cycle", async () => {
    expect((await plan(networkOf(["AB", "AB"], ["AB"]), design)).objective).toBe(3);
  });
});

test("limits on links and km bind in every method", async () => {
  const links = ["AB", "BC", "CD", "DA", "AC", "BD"].map((ends, index) => [
    ends,
    { cost: 1 + index / 100, lengthKm: index < 4 ? 100 : 50 },
  ]);
  const network = networkOf(links, ["AB", "BC", "CD", "DA", "AC", "BD"]);
  for (const scheme of ["p-cycle", "fipp-cycle"])
    for (const limits of [{ maxCycleLinks: 3 }, { maxCycleKm: 260 }]) {
      const options = { scheme, routing: "fixed", fractional: true };
      const least = await optimum(network, { ...options, ...limits });
      expect(least).toBeGreaterThan(await optimum(network, options));
      for (const method of METHODS[scheme])
        expect((await plan(network, { ...options, ...limits }, { method })).objective).toBeCloseTo(least, 3);
    }
});

test("joint routing costs no more than fixed, and p-cycles no more than rings", async () => {
  for (const seed of SEEDS) {
    const network = randomMesh(seed, { sites: 8, links: 14, demands: 12 });
    const costs = [];
    for (const design of LINK_DESIGNS)
      costs.push((await plan(network, { ...design, fractional: true })).objective - 1e-6);
    const [fixedCycles, jointCycles, fixedRings, jointRings] = costs;
    expect(jointCycles).toBeLessThan(Math.min(fixedCycles, jointRings) + 1e-5);
    expect(Math.max(fixedCycles, jointRings)).toBeLessThan(fixedRings + 1e-5);
  }
});

test.each([...LINK_DESIGNS, FIPP])(
  "$scheme, $routing: names what crosses a bridge and plans the rest",
  async (design) => {
    const result = await plan(networkOf(["AB", "BC", "CA", "CD"], ["AB", "CD"]), design);
    expect(
      result.plan.capacity.connections.filter((one) => one.unprotected).flatMap((one) => one.demands),
    ).toEqual(["D1"]);
    expect(result.objective).toBe(2 + 3);
  },
);

test("one cycle through four fully meshed sites protects them all, with surplus across it", async () => {
  const pairs = ["AB", "BC", "CD", "DA", "AC", "BD"];
  const { objective, details } = await plan(networkOf(pairs, pairs), { scheme: "p-cycle" });
  expect(objective).toBe(6 + 4);
  expect(details.protectionShares).toEqual({ onCycle: 0.5, straddling: 0.5, surplus: 0.25 });
});

test.each(["recursion", "flow-conservation", "cycle-exclusion"])(
  "%s keeps its slot bound to itself",
  async (method) => {
    const network = networkOf(["AB", "BC", "CD", "DA", "AC"], ["AC"]);
    const { objective, bound, details } = await plan(network, { scheme: "p-cycle" }, { method });
    expect([objective, bound]).toEqual([1 + 3, 1 + 2]);
    expect(details.remarks.notes[0]).toMatch(/slots was solved to its optimum/);
  },
);

test.each([...LINK_DESIGNS, FIPP])(
  "$scheme, $routing: what no short cycle reaches is named",
  async (design) => {
    const network = networkOf(["AB", "BC", "CA", "CD", "DE", "EF", "FC"], ["AB", "DE"]);
    const result = await plan(network, { ...design, maxCycleLinks: 3 });
    expect(result.plan.capacity.connections.map(({ unprotected }) => unprotected)).toEqual([
      undefined,
      "scheme",
    ]);
    expect(result.objective).toBe(2 + 3);
  },
);
