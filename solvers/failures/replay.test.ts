import { expect, test } from "vitest";
import { bandUses } from "../../model/spectrum";
import { latencyMsOf } from "../../model/units";
import { allRoutes } from "../testing/enumerate";
import { networkOf } from "../testing/networks";
import { naiveReplay } from "./check/naive-replay";
import { FailureEngine } from "./replay";
import { placed, randomCase } from "./testing/cases";
import { linkIdsOf } from "./topology";

const fatesOf = (engine, { impacts }) =>
  impacts.map(({ demand, circuit, gbps, fate, route, channel }) => ({
    demand: engine.topology.network.demands[demand].id,
    circuit,
    gbps: expect.closeTo(gbps, 9),
    fate,
    links: route && linkIdsOf(engine.topology, route),
    channel,
  }));

function replay(network, outage, recovery, degraded = [], plan = placed(network)) {
  const engine = new FailureEngine(network, plan);
  const outcome = engine.replay(outage, recovery, degraded);
  return { ...outcome, fates: fatesOf(engine, outcome) };
}

test("one engine, used again and again, agrees with the naive replay on every circuit and link", () => {
  const seen = new Set();
  for (let seed = 1; seed <= 80; seed++) {
    const { network, plan, damage } = randomCase(seed);
    const engine = new FailureEngine(network, plan);
    for (const recovery of ["restore", "none", "restore", "protection", "restore"]) {
      const { failed, degraded } = damage();
      const outcome = engine.replay(failed, recovery, degraded);
      const naive = naiveReplay(network, plan, failed, degraded, recovery);
      expect(naive.fates, `seed ${seed}`).toEqual(fatesOf(engine, outcome));
      expect(
        network.links.map((_, link) => ({
          channels: engine.damage.channels[link],
          load: engine.carried.after(link),
        })),
      ).toEqual([...naive.links.values()]);
      for (const { fate } of outcome.impacts) seen.add(fate);
    }
  }
  expect(seen.size).toBe(4);
});

test("at its turn a circuit takes the quickest free route of all, and is lost only if there is none", () => {
  const turns = { restored: 0, lost: 0 };
  for (let seed = 1; seed <= 120; seed++) {
    if (seed % 4 === 0) continue;
    const { network, plan } = randomCase(seed);
    const cut = network.links[seed % 11].id;
    const lit = plan.lightpaths.filter(({ links }) => !links.includes(cut));
    for (const entry of replay(network, { links: [cut] }, "restore").fates) {
      if (entry.fate === "switched") continue;
      const demand = network.demands.find(({ id }) => id === entry.demand);
      const uses = bandUses(network, { lightpaths: lit });
      const isFree = ({ links, sites }, channel) =>
        links.every((link, hop) => {
          const opposite = link.a === sites[hop] ? "backward" : "forward";
          const clash = (use) => use.band.first === channel && !(demand.oneWay && use.direction === opposite);
          return link.id !== cut && channel < link.channels && !uses.get(link.id)?.some(clash);
        });
      const msOf = ({ links }) => links.reduce((sum, link) => sum + latencyMsOf(link), 0);
      const open = allRoutes(network, demand).filter(
        (route) =>
          msOf(route) <= (demand.maxLatencyMs ?? Infinity) &&
          [0, 1, 2, 3, 4, 5].some((channel) => isFree(route, channel)),
      );
      turns[entry.fate]++;
      expect(entry.fate).toBe(open.length > 0 ? "restored" : "lost");
      if (entry.fate === "lost") continue;
      const taken = open.find(({ links }) => links.map(({ id }) => id).join() === entry.links.join());
      expect(isFree(taken, entry.channel)).toBe(true);
      expect(msOf(taken)).toBeCloseTo(Math.min(...open.map(msOf)), 9);
      lit.push({ ...entry, role: "working" });
    }
  }
  expect(Math.min(turns.restored, turns.lost)).toBeGreaterThan(20);
});

test("the higher priority gets the last channel", () => {
  const network = networkOf(["AB", ["AC", { channels: 1 }], "CB"], ["AB", ["AB", { priority: 1 }]]);
  expect(replay(network, { links: ["L0"] }, "restore").fates).toMatchObject([
    { demand: "D1", fate: "restored", links: ["L1", "L2"] },
    { demand: "D0", fate: "lost" },
  ]);
});

test("reserved protection is not free, but a broken lightpath's channel is", () => {
  const one = { channels: 1 };
  const reserved = networkOf(
    [
      ["AB", one],
      ["AB", one],
      ["AB", one],
    ],
    [["AB", { protection: "link" }], "AB"],
  );
  expect(replay(reserved, { links: ["L2"] }, "restore").gbps.lost).toBe(100);
  const stub = networkOf([["AB", one], "BC", "BC"], ["AC"]);
  expect(replay(stub, { links: ["L1"] }, "restore").fates).toMatchObject([
    { links: ["L0", "L2"], channel: 0 },
  ]);
});

test("a degraded link keeps its lowest channels, and losses are shares of the demand", () => {
  const network = networkOf([["AB", { channels: 5 }]], [["AB", { gbps: 360 }]]);
  const { fates, gbps } = replay(network, {}, "restore", [{ link: "L0", percent: 59 }]);
  expect(fates.map(({ circuit }) => circuit)).toEqual([2, 3]);
  expect(gbps.lost).toBe(180);
});

test("blocked circuits are no loss, and traffic at a failed site is counted apart", () => {
  const network = networkOf([["AB", { channels: 2 }], "BC"], [["AC", { gbps: 950 }], "BC"]);
  expect(replay(network, { sites: ["B"] }, "restore").gbps).toMatchObject({ lost: 200, "end-failed": 100 });
});

test("a latency limit that the detour just meets allows it; candidates and unknown ids play no part", () => {
  const detour = ["AB", { lengthKm: 333.3 }];
  const lostWith = (maxLatencyMs) => {
    const network = networkOf(["AB", detour, ["AB", { candidate: true }]], [["AB", { maxLatencyMs }]]);
    return replay(network, { links: ["L0", "L2", "gone"], riskGroups: ["gone"] }, "restore").gbps.lost;
  };
  expect([lostWith(latencyMsOf(detour[1])), lostWith(latencyMsOf(detour[1]) - 0.001)]).toEqual([0, 100]);
});

test("restoration reaches channels far above those of the plan", () => {
  const wide = { channels: 100_000 };
  const network = networkOf(
    [
      ["AB", wide],
      ["AC", wide],
      ["CB", wide],
    ],
    ["AB", "AC"].map((ends) => [ends, { gbps: 6400 }]),
  );
  expect(replay(network, { links: ["L0"] }, "restore").fates.at(-1)).toMatchObject({
    fate: "restored",
    channel: 127,
  });
});

test.each([
  [{}, ["L1", "L2"]],
  [{ avoidSites: ["C"] }, ["L3", "L4", "L5"]],
  [{ avoidLinks: ["L2", "L4"] }, null],
])("restoration under %j takes %j", (constraints, links) => {
  const network = networkOf(["AB", "AC", "CB", "AD", "DE", "EB"], [["AB", constraints]]);
  const outage = { links: ["L0"], sites: [], riskGroups: [] };
  expect(replay(network, outage, "restore").fates).toMatchObject([{ links }]);
  expect(naiveReplay(network, placed(network), outage, [], "restore").fates).toMatchObject([{ links }]);
});

test("a plan's own default leaves stated channel counts alone", () => {
  const network = networkOf(["AB", ["AB", { channels: 1 }]], [["AB", { gbps: 300 }]]);
  const lightpaths = [0, 1, 200].map((channel, circuit) => ({
    demand: "D0",
    circuit,
    role: "working",
    links: ["L0"],
    channel,
  }));
  const { gbps } = replay(network, { links: ["L0"] }, "restore", [], {
    lightpaths,
    blocked: [],
    defaultChannels: 201,
  });
  expect(gbps).toMatchObject({ restored: 100, lost: 200 });
});
