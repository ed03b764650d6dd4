import { describe, expect, test } from "vitest";
import { applyChange } from "../../model/change";
import { makeNetwork } from "../../model/network";
import { resolveRequest } from "../../model/study";
import { failuresDescription } from "../failures/description";
import { failuresEngine } from "../failures/engine";
import { FailureEngine } from "../failures/replay";
import { withProgram } from "../lp/program";
import { inlineControl } from "../testing/control";
import { allRoutes, allRoutings } from "../testing/enumerate";
import { networkOf, randomNetwork } from "../testing/networks";
import { SCHEMES } from "./description";
import { protectionEngine } from "./engine";
import { protect } from "./testing/run";

const SCHEME_IDS = SCHEMES.map(({ value }) => value);
const PROTECTING = SCHEME_IDS.filter((scheme) => scheme !== "none");
const QUICK = { polls: 3000 };

const PAIRS = ["AB", "AC", "AD", "BC", "BD", "CD"];
const costing = (links) => Object.entries(links).map(([ends, cost]) => [ends, { cost }]);
const K4 = networkOf(PAIRS, PAIRS);
const HOUSE = networkOf(costing({ AB: 2, BC: 1, CD: 3, DE: 3, EA: 3, AC: 2, BD: 1 }), [
  "AD",
  "BC",
  "BE",
  "DE",
]);
const TRAP = networkOf(costing({ AB: 1, BC: 1, CD: 1, AE: 2, EC: 2, BF: 2, FD: 2 }), ["AD"]);
const TWO_DUCTS = networkOf(PAIRS, PAIRS, [{ links: ["L0", "L5"] }, { links: ["L0", "L1"] }]);

const mesh = (seed, shape = {}) =>
  randomNetwork(seed, {
    sites: 5,
    links: 9,
    demands: 5,
    maxCircuits: 3,
    riskGroups: 2,
    oneWayDemandShare: 0.3,
    ...shape,
  });

describe("baselines", () => {
  test.each([
    [K4, "links", [6, 9, 18]],
    [TWO_DUCTS, "risks", [6, 11.5, 18]],
    [HOUSE, "links", [11, 22, 31]],
    [TRAP, "links", [3, 10, 10]],
  ])("worked example %#", async (network, failures, costs) => {
    for (const [index, scheme] of ["none", "global-rerouting", "dedicated"].entries())
      expect((await protect(network, { scheme, failures, fractional: true })).objective, scheme).toBeCloseTo(
        costs[index],
        4,
      );
  });

  test("global rerouting equals the full program over all routes, and 1+1 the cheapest pairs", async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const network = mesh(seed, { oneWayDemandShare: 0 });
      const costOf = (link) => link.lengthKm;
      const rerouted = await protect(network, { scheme: "global-rerouting", fractional: true });
      if (rerouted.plan.capacity.connections.some(({ unprotected }) => unprotected)) continue;
      const full = await withProgram("minimize", (program) => {
        program.addColumns(network.links.map((link) => ({ cost: costOf(link) })));
        for (const cut of network.links) {
          const first = program.addRows(
            network.links.map((_, link) => ({ upper: 0, indices: [link], values: [-1] })),
          );
          for (const demand of network.demands) {
            const row = program.addRows([{ lower: demand.gbps / 100 }]);
            const routes = allRoutes(network, demand).filter(({ links }) => !links.includes(cut));
            const rowsOf = ({ links }) => [row, ...links.map((link) => first + network.links.indexOf(link))];
            program.addColumns(
              routes.map(rowsOf).map((indices) => ({ cost: 0, indices, values: indices.map(() => 1) })),
            );
          }
        }
        program.solve(inlineControl());
        return program.solution().objective;
      });
      expect(rerouted, `seed ${seed}`).toMatchObject({
        status: "optimal",
        objective: expect.closeTo(full, 2),
      });

      const cheapestPair = (demand) =>
        Math.min(
          ...allRoutings(network, { ...demand, protection: "link" }).map((pair) =>
            pair.flatMap(({ links }) => links).reduce((sum, link) => sum + costOf(link), 0),
          ),
        );
      const pairs = network.demands.reduce(
        (sum, demand) => sum + (demand.gbps / 100) * cheapestPair(demand),
        0,
      );
      expect((await protect(network, { scheme: "dedicated" })).objective).toBeCloseTo(pairs, 6);
    }
  });
});

test("the optima of the schemes stand in their known order", async () => {
  for (let seed = 1; seed <= 4; seed++) {
    const network = mesh(seed, { links: 10, oneWayDemandShare: 0 });
    const cost = {};
    for (const scheme of SCHEME_IDS)
      cost[scheme] = (
        await protect(network, {
          scheme,
          fractional: true,
          routing: scheme === "fipp-cycle" ? "auto" : "joint",
        })
      ).objective;
    for (const chain of [
      ["none", "global-rerouting", "failure-dependent", "shared-path", "dedicated"],
      ["failure-dependent", "path-diversity", "dedicated"],
      ["global-rerouting", "p-cycle", "ring"],
      ["global-rerouting", "fipp-cycle"],
      ["global-rerouting", "restorable"],
      ["global-rerouting", "directed-cycle"],
    ])
      chain
        .slice(1)
        .forEach((scheme, index) =>
          expect(cost[chain[index]], `seed ${seed}: ${scheme}`).toBeLessThanOrEqual(
            cost[scheme] * (1 + 1e-5),
          ),
        );
  }
});

describe.each(SCHEME_IDS)("%s", (scheme) => {
  test("gives a checked design on awkward networks, and when stopped at once", async () => {
    for (const network of [
      makeNetwork(),
      networkOf(["AB"]),
      networkOf(["AB", "CD"], ["AC", "AB"]),
      networkOf(costing({ AB: 0, BA: 0 }), ["AB"]),
      networkOf(PAIRS, [
        ["AB", { gbps: 1e-6 }],
        ["CD", { gbps: 1e7 }],
      ]),
    ])
      expect((await protect(network, { scheme }, QUICK)).objective).not.toBeNull();
    expect((await protect(HOUSE, { scheme }, { polls: 0 })).objective).toBeGreaterThanOrEqual(11);
  });

  test("keeps within the installed channels, or says that it cannot", async () => {
    const limited = (channels) =>
      networkOf(
        [["AB", { channels: 1 }], ...PAIRS.slice(1).map((ends) => [ends, { channels }])],
        [["AB", { gbps: 300 }]],
      );
    const options = { scheme, withinInstalled: true, routing: "joint" };
    const roomy = await protect(
      limited(9),
      scheme === "fipp-cycle" ? { ...options, routing: "auto" } : options,
      QUICK,
    );
    if (scheme !== "fipp-cycle")
      expect(roomy).toMatchObject({ objective: expect.any(Number), details: { additions: [] } });
    expect((await protect(limited(0), { scheme, withinInstalled: true }, QUICK)).status).toBe("infeasible");
  });
});

describe.each(PROTECTING)("%s", (scheme) => {
  test("names what a bridge exposes and protects the rest", async () => {
    const { plan, view } = await protect(networkOf([...PAIRS, "DE"], ["AB", "AE"]), { scheme }, QUICK);
    expect(plan.capacity.connections.map(({ unprotected }) => unprotected)).toEqual([undefined, "cut-off"]);
    expect(view.sentence).toContain("1 demand cannot be protected");
  });

  test("loses no protected traffic in the live engine, and passes a sweep's check", async () => {
    for (let seed = 1; seed <= 3; seed++) {
      const network = mesh(seed, { links: 10 });
      const { plan } = await protect(network, { scheme, fractional: seed === 3 }, QUICK);
      const engine = new FailureEngine(network, plan);
      const exposed = plan.capacity.connections.flatMap(({ unprotected, demands }) =>
        unprotected ? demands : [],
      );
      const impacts = network.links.flatMap(({ id }) => engine.replay({ links: [id] }, "protection").impacts);
      expect(
        impacts.filter(
          ({ fate, demand }) => fate === "lost" && !exposed.includes(network.demands[demand].id),
        ),
      ).toEqual([]);
      expect(impacts.some(({ fate }) => fate === "switched")).toBe(true);
      expect([...engine.carriedGbps]).toEqual(network.demands.map(({ gbps }) => expect.closeTo(gbps, 2)));

      for (const options of [
        { recovery: "none" },
        { sweep: "link-pairs", recovery: "restore" },
        { sweep: "sites" },
        {},
      ]) {
        const input = {
          ...resolveRequest(failuresDescription, { study: "failures", options }),
          network,
          basis: { name: "Design", plan, network },
        };
        const sweep = await failuresEngine.solve(input, inlineControl());
        expect(failuresEngine.check(input, sweep).problems).toEqual([]);
        sweep.details.failures[0].lostGbps = sweep.objective = sweep.bound = 1e6;
        expect(failuresEngine.check(input, sweep).passed).toBe(false);
      }
    }
  });

  test("the check rejects corrupted designs", async () => {
    const { input, ...solution } = await protect(HOUSE, { scheme }, QUICK);
    const corruptions = {
      "spare removed": ({ plan, details }, result) => {
        for (const link of plan.capacity.links) link.spare = 0;
        Object.assign(result, { objective: details.workingCost, bound: null, status: "feasible" });
        details.spareCost = 0;
      },
      "protection removed": ({ plan: { capacity } }) => {
        Object.assign(capacity, {
          cycles: [],
          flows: capacity.flows.filter(({ surplus }) => !surplus).map((flow) => ({ ...flow, backups: [] })),
        });
        capacity.reroutings?.fill([]);
      },
      "flow dropped": ({ plan: { capacity } }) =>
        (capacity.flows = capacity.flows.filter(({ connection }) => connection > 0)),
      "route broken": ({ plan }) => plan.capacity.flows[0].links.pop(),
      "failure left out": ({ plan }) => plan.capacity.failures.pop(),
      "false excuse": ({ plan }) => (plan.capacity.connections[0].unprotected = "cut-off"),
      "cost understated": (_, result) => result.objective--,
      "bound inflated": (_, result) => (result.bound = result.objective + 1),
      "falsely optimal": (_, result) => Object.assign(result, { status: "optimal", bound: 1 }),
    };
    for (const [name, corrupt] of Object.entries(corruptions)) {
      const copy = structuredClone(solution);
      corrupt(copy, copy);
      expect(protectionEngine.check(input, copy).passed, name).toBe(false);
    }
  });
});

test("what must be added can be applied, after which the design fits", async () => {
  const network = { ...HOUSE, defaultChannels: 1 };
  const { view, objective } = await protect(network, {}, QUICK);
  const applied = applyChange(network, view.actions[0].edit.change).network;
  expect(await protect(applied, { withinInstalled: true }, QUICK)).toMatchObject({
    objective,
    details: { additions: [] },
  });
});

test("a comparison lists every scheme and keeps the cheapest that can be built", async () => {
  const { details, objective } = await protect(HOUSE, { scheme: "compare" }, { seconds: 20 });
  const rows = Object.fromEntries(details.comparison.map((row) => [row.scheme, row]));
  expect(Object.keys(rows).toSorted()).toEqual(SCHEME_IDS.toSorted());
  expect(rows.none).toMatchObject({ cost: 11, longestBackupLinks: 0 });
  expect(rows.dedicated.doubleCutLossPercent).toBeLessThan(rows.none.doubleCutLossPercent);
  expect(objective).toBe(
    Math.min(
      ...PROTECTING.filter((scheme) => scheme !== "global-rerouting").map((scheme) => rows[scheme].cost),
    ),
  );
});

test("a method picks its own scheme, and cycles refuse failures that they cannot cover", async () => {
  expect((await protect(K4, {}, { method: "cycle-generation" })).details.scheme).toBe("p-cycle");
  await expect(protect(K4, { scheme: "ring" }, { method: "fipp-plain" })).rejects.toThrow(
    /is for fipp-cycle/,
  );
  await expect(protect(K4, { scheme: "ring", failures: "sites" })).rejects.toThrow(/single link cuts only/);
});
