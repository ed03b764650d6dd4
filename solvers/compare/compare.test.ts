import { expect, test } from "vitest";
import { makeScenario } from "../../model/scenario";
import { WhatIfSession } from "../failures/what-if";
import { rwaDescription } from "../rwa/description";
import { plan } from "../rwa/testing/run";
import { networkOf, randomNetwork } from "../testing/networks";
import { compareSides } from "./compare";
import { workOrder } from "./work-order";

const lit = (demand, links, channel, role = "working") => ({ demand, circuit: 0, role, links, channel });
const setup = {
  study: "rwa",
  method: "price-guided",
  seconds: 10,
  seed: 1,
  options: { objective: "most-traffic" },
};

function runOf(name, network, lightpaths, view = {}, seed = 1) {
  const result = {
    setup: { ...setup, seed },
    plan: { lightpaths, blocked: [] },
    check: { passed: true },
    history: [{ measure: view.measure }],
    view: { figures: [], tables: [], overlays: [], ...view },
  };
  return { summary: { name }, study: rwaDescription, run: { network, result } };
}

const cellsOf = ({ view }, id) => view.tables.find((table) => table.id === id).rows.map(({ cells }) => cells);

test("two plans differ in figures, inputs, demands and the channels of links", () => {
  const before = networkOf(["AB", "BC", "AC"], ["AC", "AB", "BC"]);
  const after = networkOf(["AB", "BC", ["AC", { channels: 4 }], "CD"], ["AC", "AB", "BC"]);
  const viewOf = (carried, parts) => ({
    figures: [{ label: "Carried", value: carried, unit: "Gb/s" }],
    tables: [
      {
        id: "parts",
        title: "Parts",
        columns: [{ label: "Part" }, { label: "Count" }],
        comparedColumns: [1],
        rows: parts.map((cells) => ({ cells })),
      },
    ],
  });
  const comparison = compareSides([
    runOf("Old", before, [lit("D0", ["L0", "L1"], 0), lit("D1", ["L0"], 1)], viewOf(200, [["Amplifier", 2]])),
    runOf(
      "New",
      after,
      [lit("D0", ["L2"], 0), lit("D2", ["L1"], 0)],
      viewOf(250, [
        ["Amplifier", 1],
        ["Mux", 3],
      ]),
      7,
    ),
  ]);
  expect(cellsOf(comparison, "figures")).toEqual([["Carried (Gb/s)", 200, 250, 50, 25]]);
  expect(comparison.view.sentence).toContain("Carried: up from 200 to 250 Gb/s.");
  expect(cellsOf(comparison, "parts-1")).toEqual([
    ["Amplifier", 2, 1, -1, -50],
    ["Mux", 0, 3, 3, null],
  ]);
  expect(cellsOf(comparison, "inputs")).toEqual([
    ["Run", "Seed", "1", "7"],
    ["Site D", "Present", "No", "Yes"],
    ["Link A – C", "Channels", 96, 4],
    ["Link C – D", "Present", "No", "Yes"],
  ]);
  expect(cellsOf(comparison, "demands")).toEqual([
    ["A – B", "Lost", 100, 0, "A › B", null],
    ["B – C", "Gained", 0, 100, null, "B › C"],
    ["A – C", "Rerouted", 100, 100, "A › B › C", "A › C"],
  ]);
  expect(cellsOf(comparison, "steps").map(([, action]) => action)).toEqual(["Remove", "Reroute", "Add"]);
  expect(comparison.view.overlays[0].links.map(({ id, value }) => [id, value])).toEqual([
    ["L0", -2],
    ["L1", 0],
    ["L2", 1],
  ]);
  expect(comparison.network.links).toHaveLength(4);
});

test("traffic is compared in one unit, and bounds on different things are not compared", () => {
  const runWith = (measure, value, unit) =>
    runOf(measure, networkOf(["AB"]), [], {
      measure,
      figures: [
        { label: "Carried", value, unit },
        { label: "Proven bound", value },
      ],
    });
  expect(
    cellsOf(compareSides([runWith("Circuits", 9000, "Gb/s"), runWith("Channels", 10.8, "Tb/s")]), "figures"),
  ).toEqual([
    ["Carried (Gb/s)", 9000, 10_800, 1800, 20],
    ["Proven bound: Circuits", 9000, null, null, null],
    ["Proven bound: Channels", null, 10.8, null, null],
  ]);
});

test("each of three sides is compared with the first, and one side is refused", () => {
  const network = networkOf(["AB"], ["AB"]);
  const [one, two, three] = [0, 0, 1].map((channel, index) =>
    runOf(`P${index}`, network, [lit("D0", ["L0"], channel)]),
  );
  const comparison = compareSides([one, two, three]);
  expect(cellsOf(comparison, "steps: P1")).toEqual([]);
  expect(cellsOf(comparison, "steps: P2")).toEqual([
    [1, "Retune", "A – B", "Working", 0, 1, "A › B", "A › B"],
  ]);
  expect(() => compareSides([one])).toThrow("at least two");
});

test("scenarios are compared by what their failures do to the plan", async () => {
  const network = networkOf(["AB", "BC", "AC", "CD"], ["AC", "CD"]);
  const lightpaths = [lit("D0", ["L2"], 0), lit("D1", ["L3"], 0)];
  const basis = { runId: 1, name: "Plan", study: "rwa", network, plan: { lightpaths, blocked: [] } };
  const load = (links) =>
    new WhatIfSession().load(network, basis, makeScenario({ failed: { links } }), "restore");
  const comparison = compareSides([await load([]), await load(["L2", "L3"])]);
  expect(cellsOf(comparison, "demands")).toEqual([
    ["C – D", "Lost", 100, 0, "C › D", null],
    ["A – C", "Rerouted", 100, 100, "A › C", "A › B › C"],
  ]);
  expect(cellsOf(comparison, "figures")[0]).toEqual(["Lost (Gb/s)", 0, 100, 100, null]);
});

test("two lightpaths that swap channels need one break, and the protection takes it", () => {
  const network = networkOf(["AB"], ["AB", "AB"]);
  const [before, after] = [0, 1].map((first) => ({
    network,
    lightpaths: [lit("D0", ["L0"], first), lit("D1", ["L0"], 1 - first, "protection")],
  }));
  expect(workOrder(before, after).map(({ action, from, to }) => `${action} ${(from ?? to).demand}`)).toEqual([
    "take-down D1",
    "retune D0",
    "set-up D1",
  ]);
});

test("carried out in order, the steps never share a channel and end in the second plan", async () => {
  const actions = new Set();
  for (let seed = 1; seed <= 25; seed++) {
    const shape = {
      sites: 6,
      links: 10,
      demands: 16,
      maxCircuits: 2,
      channels: [3, 4],
      oneWayDemandShare: 0.3,
      protection: ["none", "none", "link"],
    };
    const network = randomNetwork(seed, shape);
    const other = { ...network, demands: network.demands.slice(2).reverse() };
    const [before, after] = [(await plan(network, {}, 5)).lightpaths, (await plan(other, {}, 5)).lightpaths];
    const fibresOf = ({ demand, links, channel }) => {
      const { a, oneWay } = network.demands.find(({ id }) => id === demand);
      let from = a;
      return links.flatMap((id) => {
        const link = network.links.find((candidate) => candidate.id === id);
        const ends = [from, (from = link.a === from ? link.b : link.a)];
        return ends.slice(0, oneWay ? 1 : 2).map((site) => `${id} ${site} ${channel}`);
      });
    };
    const isLit = new Set(before);
    for (const { action, from, to } of workOrder(
      { network, lightpaths: before },
      { network: other, lightpaths: after },
    )) {
      actions.add(action);
      if (from) expect(isLit.delete(from)).toBe(true);
      if (to) isLit.add(to);
      const fibres = [...isLit].flatMap(fibresOf);
      expect(new Set(fibres).size).toBe(fibres.length);
    }
    const described = (lightpaths) =>
      [...lightpaths].map(({ demand, role, links, channel }) => [demand, role, links, channel].join()).sort();
    expect(described(isLit)).toEqual(described(after));
  }
  expect(actions.size).toBe(6);
});

test("two flex-grid plans differ in traffic, routes and spectrum, and a carrier waits for slots that it overlaps", () => {
  const network = networkOf(["AB", "BC", "AC"], [["AB", { gbps: 400 }], "AB", "AC"]);
  const carrier = (demand, gbps, ...segments) => ({
    demand,
    carrier: 0,
    role: "working",
    gbps,
    segments: segments.map(([link, firstSlot, slots]) => ({
      links: [link],
      mode: `${slots} wide`,
      firstSlot,
      slots,
    })),
  });
  const flexRun = (name, ...carriers) => {
    const side = runOf(name, network, []);
    side.run.result.plan.flex = { carriers };
    return side;
  };
  const old = flexRun(
    "Old",
    carrier("D0", 200, ["L0", 0, 4]),
    carrier("D1", 100, ["L0", 5, 3]),
    carrier("D2", 100, ["L2", 0, 3]),
  );
  const comparison = compareSides([
    old,
    flexRun(
      "New",
      carrier("D0", 400, ["L0", 0, 6]),
      carrier("D1", 100, ["L0", 6, 3]),
      carrier("D2", 100, ["L0", 9, 3], ["L1", 0, 3]),
    ),
  ]);
  expect(cellsOf(comparison, "demands").map((cells) => cells.slice(1))).toEqual([
    ["Gained", 200, 400, null, null],
    ["Rerouted", 100, 100, "A › C", "A › B › C"],
  ]);
  const steps = cellsOf(comparison, "steps");
  expect(steps.map(([, action]) => action)).toEqual(["Retune", "Reroute", "Change equipment"]);
  expect(steps[1].at(-1)).toBe("A › B; B › C");
  expect(steps[2].slice(4, 6)).toEqual(["191.35 THz, 50 GHz, 4 wide", "191.3625 THz, 75 GHz, 6 wide"]);
  expect(comparison.view.overlays[0].links.map(({ value }) => value)).toEqual([62.5, -37.5, 37.5]);

  const { view } = compareSides([old, runOf("Fixed", network, [lit("D1", ["L0"], 0)])]);
  expect(view.overlays[0].links[0].text).toBe("87.5 → 50 GHz");
  expect(view.tables.map(({ id }) => id)).not.toContain("steps");
});

test("a figure stored without a unit is set beside the same figure with one", () => {
  const network = networkOf(["AB"], ["AB"]);
  const sides = [{ value: 10 }, { value: 8, unit: "EUR" }].map((figure, index) =>
    runOf(`Run ${index}`, network, [], { figures: [{ label: "Cost", ...figure }] }),
  );
  expect(cellsOf(compareSides(sides), "figures")).toEqual([["Cost (EUR)", 10, 8, -2, -20]]);
});
