import { expect, test } from "vitest";
import { frequencySlot } from "../../model/flex-plan";
import { makeNetwork } from "../../model/network";
import { channelFrequencyThz } from "../../model/units";
import { networkOf, randomNetwork } from "../testing/networks";
import { FIRST_FIT } from "./description";
import { rsaEngine } from "./engine";
import { equipped, MODES, plan } from "./testing/run";

const km = (ends, lengthKm, more = {}) => [ends, { lengthKm, ...more }];
const modesOf = ({ carriers }) => carriers.map(({ segments, gbps }) => `${gbps} ${segments[0].mode}`);

test("a large demand is split over the modes that suit the goal", async () => {
  const network = equipped(networkOf([km("AB", 150)], [["AB", { gbps: 450 }]]));
  const narrow = await plan(network, { objective: "least-spectrum" });
  expect(narrow).toMatchObject({ status: "optimal", objective: 8 });
  expect(modesOf(narrow)).toEqual(["200 middle", "200 middle", "50 far"]);
  expect(await plan(network, { objective: "least-cost" })).toMatchObject({
    status: "optimal",
    objective: 30,
  });
  expect(await plan(network, { objective: "least-cost", slots: 8 })).toMatchObject({ objective: 34 });
  expect(await plan(network, { objective: "least-cost", slots: 5 })).toMatchObject({
    status: "infeasible",
    bound: null,
  });
  expect(await plan(network, { slots: 5 })).toMatchObject({
    objective: 300,
    blocked: [{ reason: "no-spectrum", circuits: 2 }],
  });
});

test("regenerators stand only where needed and allowed", async () => {
  const line = networkOf([km("AB", 90), km("BC", 90), km("CD", 150)], ["AD", ["AC", { gbps: 300 }]]);
  const { carriers, input, solution } = await plan(equipped(line, ["B"]), { objective: "least-spectrum" });
  expect(carriers.map(({ segments }) => segments.map(({ links }) => links.join()))).toEqual([
    ["L0", "L1,L2"],
    ["L0,L1"],
    ["L0,L1"],
  ]);
  const { tables } = rsaEngine.present(input, solution);
  expect(tables.find(({ id }) => id === "regenerators").rows.map(({ cells }) => cells[0])).toEqual(["B"]);
  expect(tables[0].rows[1].focus.routes).toEqual([{ role: "working", links: ["L0", "L1", "L2"] }]);
  const freer = await plan(equipped(line, ["B"]), { objective: "least-spectrum", regenerators: 1 });
  expect([solution.objective, freer.objective]).toEqual([7, 5]);
});

test("a longer route is taken if only it passes a regenerator site", async () => {
  const ring = networkOf([km("AB", 160), km("BC", 160), km("AD", 250), km("DC", 250)], ["AC"]);
  const { carriers } = await plan(equipped(ring, ["D"]));
  expect(carriers[0].segments.map(({ links }) => links)).toEqual([["L2"], ["L3"]]);
});

test("blocked demands say why", async () => {
  const network = networkOf(
    [km("AB", 100, { channels: 1 }), km("BC", 400), km("DE", 10)],
    [
      "AD",
      ["AB", { protection: "link" }],
      "BC",
      ["AB", { gbps: 900 }],
      ["AB", { maxLatencyMs: 0.1 }],
      ["AC", { avoidSites: ["B"] }],
    ],
  );
  const { blocked } = await plan(equipped(network));
  expect(blocked.map(({ reason }) => reason)).toEqual([
    "no-route",
    "no-disjoint-route",
    "no-reach",
    "no-spectrum",
    "latency",
    "constraints",
  ]);
  expect(blocked[3].detail).toContain("full on A – B");
});

test("a higher priority is served even at the price of more traffic", async () => {
  const demands = [
    ["AB", { gbps: 300 }],
    ["BC", { gbps: 300 }],
    ["AC", { priority: 1 }],
  ];
  const { carriers, status } = await plan(equipped(networkOf([km("AB", 90), km("BC", 90)], demands)), {
    slots: 3,
  });
  expect(carriers.map(({ demand }) => demand)).toEqual(["D2"]);
  expect(status).toBe("feasible");
});

test("a pin keeps its route and frequencies, and one that no mode serves is refused by name", async () => {
  const pinned = [{ circuit: 0, role: "working", links: ["L1", "L2"], channel: 2 }];
  const network = networkOf([km("AB", 50), km("AC", 200), km("CB", 200)], [["AB", { gbps: 400, pinned }]]);
  const { carriers, objective } = await plan(equipped(network), { objective: "least-spectrum" });
  expect(objective).toBe(12);
  expect(carriers.map(({ carrier, gbps }) => [carrier, gbps])).toEqual([
    [0, 100],
    [1, 300],
  ]);
  for (const segment of carriers[0].segments)
    expect(frequencySlot(segment, network).centreThz).toBeCloseTo(channelFrequencyThz(2, network), 9);
  await expect(plan(equipped(network, ["A"]))).rejects.toThrow(/demand D0.*pinned circuit 0.*no mode/s);
});

test("for least spectrum, links that state no channel count grow as needed", async () => {
  const network = { ...equipped(networkOf([km("AB", 50)], [["AB", { gbps: 900 }]])), defaultChannels: 1 };
  expect(await plan(network, { objective: "least-spectrum" })).toMatchObject({
    objective: 9,
    defaultSlots: 9,
  });
});

test("spectrum is counted rightly where all widths share a factor", async () => {
  const modes = MODES.map((mode) => ({ ...mode, widthGhz: 2 * mode.widthGhz }));
  const network = equipped(networkOf([km("AB", 150)], [["AB", { gbps: 450 }]]), [], modes);
  expect(await plan(network, { objective: "least-spectrum" })).toMatchObject({
    status: "optimal",
    objective: 16,
  });
  expect(await plan(network, { slots: 13 })).toMatchObject({ status: "optimal", objective: 400 });
});

test("the search beats first fit, and Stop at any moment gives a valid plan", async () => {
  const shape = { sites: 12, links: 22, demands: 50, maxCircuits: 6, protection: ["none", "none", "site"] };
  const network = equipped(randomNetwork(3, { ...shape, oneWayDemandShare: 0.2 }));
  network.demands.forEach((demand, index) => (demand.priority = index % 3));
  const first = await plan(network, { objective: "least-spectrum" }, 120, FIRST_FIT);
  expect((await plan(network, { objective: "least-spectrum" }, 200)).objective).toBeLessThan(first.objective);
  for (const objective of ["most-traffic", "least-spectrum", "least-cost"])
    for (const polls of [0, 110])
      expect((await plan(network, { objective, slots: 70 }, polls)).carriers.length).toBeGreaterThan(0);
});

test("an empty network is answered, and absurd traffic is declined", async () => {
  const { input, solution } = await plan(makeNetwork());
  expect(rsaEngine.present(input, solution).sentence).toBe("There is no traffic to plan.");
  await expect(plan(networkOf(["AB"], [["AB", { gbps: 1e11 }]]))).rejects.toThrow(/traffic unit/);
});
