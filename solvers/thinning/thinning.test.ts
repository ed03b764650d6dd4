import { describe, expect, test } from "vitest";
import { applyChange } from "../../model/change";
import { makeScenario } from "../../model/scenario";
import { networkOf, randomNetwork } from "../testing/networks";
import { thinningDescription } from "./description";
import { thin, withRows, withStates } from "./testing/run";

const oneWay = (ends, fields = {}) => [ends, { oneWay: true, ...fields }];
const costOf = async (...given) => (await thin(...given)).objective;
const tableOf = ({ view }, id) => view.tables.find((table) => table.id === id);
const triangle = networkOf(["AB", "BC", "CA"], ["AB"]);

describe("the examples of Pióro, Fouquet, Nace and Poss", () => {
  const detours = (cost) =>
    withStates(
      networkOf(
        [oneWay("VT"), oneWay("WT"), oneWay("VW", { cost }), oneWay("WV", { cost })],
        [oneWay("VT"), oneWay("WT")],
      ),
      { L0: 50 },
      { L1: 50 },
    );

  test.each(["free", "global-rerouting", "affine", "quadratic"])("EC.1 costs 10/3 under %s", async (rule) => {
    const { objective, status, plan } = await thin(detours(1), { rule });
    expect([objective, status]).toEqual([expect.closeTo(10 / 3, 6), "optimal"]);
    expect(plan.thinning.links.map(({ channels }) => 3 * channels)).toEqual(
      [4, 4, 1, 1].map((thirds) => expect.closeTo(thirds, 5)),
    );
  });

  test("EC.2 and EC.3 cost 4: dear detours, and direct paths alone", async () => {
    expect(await costOf(detours(100), { rule: "free" })).toBeCloseTo(4, 6);
    expect(await costOf(detours(1), { rule: "free", paths: 1 })).toBeCloseTo(4, 6);
    expect(await costOf(detours(1), { rule: "free", maxHops: 1 })).toBeCloseTo(4, 6);
  });

  test("EC.4 and EC.5 part thinning from the link-flow bound", async () => {
    const loop = networkOf(
      [oneWay("OV"), oneWay("OV"), oneWay("VO"), oneWay("VT", { cost: 10 })],
      [oneWay("OT")],
    );
    const pairs = networkOf(
      ["OV", "OV", "VT", "VT"].map((ends) => oneWay(ends)),
      [oneWay("OT")],
    );
    const crossed = ["L0", "L1"].flatMap((first) =>
      ["L2", "L3"].map((second) => ({ [first]: 25, [second]: 25 })),
    );
    for (const [network, free, bound] of [
      [withStates(loop, { L0: 25 }, { L1: 25 }), 14, 12.2],
      [withStates(pairs, ...crossed), 4, 3.2],
    ]) {
      expect(await costOf(network, { rule: "free" })).toBeCloseTo(free, 6);
      expect(await costOf(network, { rule: "link-flow-bound" })).toBeCloseTo(bound, 6);
    }
  });
});

test.each([1, 2])("the rules keep their order on random network %d", async (seed) => {
  const network = randomNetwork(seed, { sites: 4, links: 6, demands: 4, maxCircuits: 3 });
  const cost = (options) => costOf(network, { degraded: 2, loss: 0.4, served: "1,0.95", ...options });
  const chains = [
    [
      { rule: "global-rerouting" },
      { rule: "link-flow-bound" },
      { rule: "free" },
      { rule: "quadratic" },
      {},
      { paths: 1 },
    ],
    [{ rule: "global-rerouting" }, { rule: "thickening" }, { rule: "free" }],
    [
      { rule: "affine-rerouting", range: "all" },
      { structure: "general", range: "all" },
      {},
      { moduleSize: 2 },
    ],
  ];
  for (const chain of chains) {
    let last = 0;
    for (const options of chain) {
      const next = await cost(options);
      expect(next, JSON.stringify(options)).toBeGreaterThan(last * (1 - 1e-6));
      last = next;
    }
  }
});

test.each(thinningDescription.methods.map(({ id }) => id))(
  "the method %s finds the optimum by itself",
  async (method) => {
    const network = withRows(triangle, "state-levels", [{ availability: 50, count: 1 }]);
    expect(await costOf(network, {}, { method })).toBeCloseTo(2, 6);
  },
);

test("a method that does not serve the chosen rule is refused", async () => {
  await expect(thin(triangle, { rule: "quadratic" }, { method: "compact" })).rejects.toThrow(
    /does not serve/,
  );
});

test("the polytope costs what its corners do", async () => {
  const levels = [
    { availability: 50, count: 1, owedDrop: 10 },
    { availability: 75, count: 1, owedDrop: 5 },
  ];
  const network = networkOf(["AB", "BC", "CA"], ["AB", "BC"]);
  const ids = network.links.map(({ id }) => id);
  const corners = ids.flatMap((one) => [
    { state: `${one} half`, links: [one], availability: 50, owed: 90 },
    { state: `${one} most`, links: [one], availability: 75, owed: 95 },
    ...ids
      .filter((other) => other !== one)
      .flatMap((other) => [
        { state: one + other, links: [one], availability: 50, owed: 85 },
        { state: one + other, links: [other], availability: 75 },
      ]),
  ]);
  for (const rule of ["affine", "free"])
    expect(await costOf(withRows(network, "state-levels", levels), { rule, states: "polytope" })).toBeCloseTo(
      await costOf(withRows(network, "states", corners), { rule }),
      6,
    );
  await expect(thin(network, { rule: "quadratic", states: "polytope" })).rejects.toThrow(/between them/);
  await expect(
    thin(withRows(network, "state-levels", [{ availability: 0, count: 2 }]), { states: "polytope" }),
  ).rejects.toThrow(/cuts off A – B: A – B down, B – C down/);
});

test("a demand that is cut off is named with its state, and one with no route is blocked", async () => {
  const network = networkOf(["AB", "BC", "CA", "CD"], ["AB", "AD", "AZ"]);
  const result = await thin(network, { rule: "free", loss: 1 });
  expect(result.details.cutOff).toEqual([{ state: "C – D down", demands: ["D1"] }]);
  expect(result.plan.blocked).toEqual([{ demand: "D2", circuits: 1, reason: "no-route" }]);
  expect(result.view.sentence).toContain("A – D is cut off in “C – D down”");
  expect(tableOf(result, "cut-off").rows).toHaveLength(2);
  const sites = await thin(network, { rule: "path-diversity", states: "sites", paths: 1 });
  expect(sites.details.cutOff.find(({ state }) => state === "Site C").demands).toEqual(["D1"]);
});

test("a formula that cannot serve the states is an answer that names the demand", async () => {
  const network = withStates(triangle, { L0: 0 }, { L1: 0 }, { L2: 0 }, { L1: 0, L2: 0 });
  const { status, view } = await thin(network);
  expect([status, view.sentence]).toEqual(["infeasible", expect.stringMatching(/^A – B is not carried/)]);
  expect(await costOf(network, { rule: "quadratic" })).toBeCloseTo(3, 6);
});

test("saved scenarios are states", async () => {
  const scenarios = [
    makeScenario({ name: "Cut", failed: { links: ["L0"] } }),
    makeScenario({ name: "Haze", degraded: [{ link: "L1", percent: 40 }] }),
    makeScenario({ name: "Growth", growthPercent: 10, growthYears: 1 }),
  ];
  const { plan, objective } = await thin(
    triangle,
    { states: "scenarios", rule: "global-rerouting" },
    { scenarios },
  );
  expect(plan.thinning.states.map(({ name }) => name)).toEqual(["Cut", "Haze"]);
  expect(objective).toBeCloseTo(2.6, 6);
  await expect(thin(triangle, { states: "scenarios" })).rejects.toThrow(/No saved scenario/);
});

test("too many states and bad shares are declined", async () => {
  const large = randomNetwork(1, { sites: 40, links: 100, demands: 3 });
  await expect(thin(large, { degraded: 3 })).rejects.toThrow(/166,750 states/);
  for (const served of ["1,,0.9", "1,2", "all"])
    await expect(thin(triangle, { served })).rejects.toThrow(/--served/);
});

test.each(["free", "affine", "global-rerouting", "compare"])(
  "Stop leaves %s a valid plan and bound",
  async (rule) => {
    const network = randomNetwork(3, { sites: 5, links: 8, demands: 5 });
    const { objective, bound } = await thin(network, { rule, degraded: 2 }, { polls: 0 });
    expect(bound).toBeLessThanOrEqual(objective);
  },
);

test.each([{ rule: "free" }, { rule: "global-rerouting" }, { degraded: 2 }])(
  "the traffic unit changes nothing under %j",
  async (options) => {
    const tiny = networkOf(["AB", "BC", "CA"], [["AB", { gbps: 1e-6 }]]);
    expect(1e8 * (await costOf(tiny, options))).toBeCloseTo(await costOf(triangle, options), 5);
  },
);

test("only a solved yardstick is measured against", async () => {
  const network = randomNetwork(3, { sites: 5, links: 8, demands: 5 });
  const [solved, stopped] = [await thin(network), await thin(network, {}, { polls: 0 })];
  expect(solved.view.sentence).toContain("global rerouting");
  expect(stopped.view.sentence).not.toContain("global rerouting");
  expect(stopped.view.charts[0].bars[1].label).toBe("Global rerouting, at least");
  expect(stopped.view.charts[0].bars[1].values[0]).toBeLessThan(solved.details.globalRerouting.cost);
});

test("a network without traffic is an answer", async () => {
  for (const options of [{}, { rule: "compare" }, { goal: "promise" }])
    expect((await thin(networkOf(["AB"]), options)).view.sentence).toBe("There is no traffic to carry.");
});

test("the comparison ranks the rules and keeps a formula", async () => {
  const network = randomNetwork(1, { sites: 4, links: 6, demands: 4 });
  const { details, plan, view } = await thin(network, { rule: "compare", degraded: 2, served: "1,0.9" });
  expect(details.comparison.filter(({ problem }) => problem)).toEqual([]);
  expect(plan.thinning.rule.kind).toBe("formula");
  expect(view.charts[0].series).toHaveLength(details.comparison.length);
});

test("a design, once applied, can promise all traffic, and half its capacity half", async () => {
  const network = networkOf([["AB", { channels: 1 }]], [["AB", { gbps: 200 }]]);
  const { view } = await thin(network);
  const applied = applyChange(network, view.actions[0].edit.change).network;
  expect(applied.links[0].channels).toBe(4);
  expect(await costOf(applied, { goal: "promise" })).toBeCloseTo(1, 6);
  const halved = await thin(
    { ...applied, links: [{ ...applied.links[0], channels: 2 }] },
    { goal: "promise", reroute: true },
  );
  expect(tableOf(halved, "promises").rows.map(({ cells }) => cells.slice(0, 3))).toEqual([
    ["Normal", expect.closeTo(100), ""],
    ["A – B at 50%", expect.closeTo(50), "A – B"],
  ]);
});

test("module prices stand in for missing costs", async () => {
  const attributes = { "module capacities": "50 200", "module costs": "30 90" };
  const network = networkOf([["AB", { attributes, lengthKm: 7 }]], ["AB"]);
  expect(await costOf(network)).toBeCloseTo(120, 6);
  expect(await costOf(network, { ignoreModulePrices: true })).toBeCloseTo(14, 6);
});

test("head ends get their formulas in Gb/s, and names stay text", async () => {
  const network = { ...networkOf(["AB", "AB"], ["AB"]), sites: [{ id: "A", name: "=1+1" }, { id: "B" }] };
  const result = await thin(withStates(network, { L0: 0 }, { L1: 0 }));
  expect(tableOf(result, "tunnels").rows[0].cells[4]).toBe("100 − 100 × loss(=1+1 – B)");
  const [csv, json] = result.files.map(({ text }) => text);
  expect(csv).toContain(`"'=1+1",1,B,loss,-100`);
  expect(csv).not.toMatch(/(^|,)"?=/m);
  const [{ watches, tunnels }] = JSON.parse(json).headEnds;
  expect(watches.sort()).toEqual(["L0", "L1"]);
  expect(tunnels[0].formula.linear).toEqual([
    { link: tunnels[0].links[0], coefficient: expect.closeTo(-100) },
  ]);
});
