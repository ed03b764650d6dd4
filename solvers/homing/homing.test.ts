import { expect, test } from "vitest";
import { regionalOperator } from "../../db/samples/regional";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { Random } from "../random";
import { networkOf, randomNetwork } from "../testing/networks";
import { runStudy } from "../testing/run-study";

const METHODS = ["hybrid", "push-relabel", "lp"];
const run = (network, options) => runStudy("homing", network, options);
const withSheets = (network, sheets) => ({
  ...network,
  sheetRows: Object.entries(sheets).flatMap(([name, rows]) => makeRows(`homing-${name}`, rows)),
});

function example(limits, hubs = [..."XYZ"].map((hub) => ({ hub, ports: 2 }))) {
  const costs = { aX: 1, aY: 2, aZ: 6, bX: 2, bY: 4, bZ: 5 };
  const links = Object.entries(costs).map(([ends, cost]) => [ends, { cost }]);
  const uplinks = Object.entries(costs).map(([[site, hub], cost]) => ({ site, hub, cost }));
  return withSheets(networkOf(links), { hubs, limits, uplinks });
}
const SHARED = [{ hubs: ["X", "Y"], ports: 3 }];

test.each(METHODS)("%s respects a limit that two hubs share", async (method) => {
  const { objective, details } = await run(example(SHARED), { method });
  expect(objective).toBe(10);
  expect(details.uplinks.map(({ site, hub }) => site + hub).sort()).toEqual(["aX", "aY", "bX", "bZ"]);
  expect((await run(example([]), { method })).objective).toBe(9);
});

function cheapestByEnumeration({ hubs, limits, uplinks, homes }) {
  const zoneOf = ({ hub }) => hubs.find((row) => row.hub === hub).zone ?? hub;
  const fits = (taken) =>
    [...limits, ...hubs.map(({ hub, ports }) => ({ hubs: [hub], ports }))].every(
      (limit) =>
        taken.filter(({ hub, card }) => limit.hubs.includes(hub) && (limit.card ?? card) === card).length <=
        limit.ports,
    );
  const lacks = (taken, { site, homes }) => taken.filter((one) => one.site === site).length < homes;
  function best(taken, from) {
    const open = homes.find((row) => lacks(taken, row));
    if (!open) return taken.reduce((sum, { cost }) => sum + cost, 0);
    const isFree = (next) => !taken.some((one) => one.site === next.site && zoneOf(one) === zoneOf(next));
    const costs = uplinks.map((next, at) =>
      at >= from && next.site === open.site && isFree(next) && fits([...taken, next])
        ? best([...taken, next], at + 1)
        : Infinity,
    );
    return Math.min(...costs);
  }
  return best([], 0);
}

test("every method matches enumeration", async () => {
  const counts = { infeasible: 0, priced: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const sites = [..."abc"];
    const sheets = {
      hubs: [..."WXYZ"].map((hub) => ({
        hub,
        ports: 1 + random.below(3),
        ...(random.next() < 0.3 && { zone: "z" }),
      })),
      limits: [
        { hubs: ["W", "X"], ports: 1 + random.below(4) },
        { hubs: ["W", "X", "Y"], ports: 3 + random.below(3) },
        { hubs: ["Z"], card: "1", ports: random.below(2) },
      ],
      homes: sites.map((site) => ({ site, homes: 1 + random.below(2) })),
      uplinks: sites.flatMap((site) =>
        random
          .shuffle([..."WXYZZ"])
          .slice(random.below(2))
          .map((hub) => ({ site, hub, card: random.pick(["1", "2"]), cost: random.below(40) / 2 })),
      ),
    };
    const network = withSheets(makeNetwork({ sites: [..."abcWXYZ"].map((id) => ({ id })) }), sheets);
    const best = cheapestByEnumeration(sheets);
    for (const method of METHODS) {
      const { status, objective, details } = await run(network, { method });
      expect([status, objective]).toEqual(best < Infinity ? ["optimal", best] : ["infeasible", null]);
      if (status === "infeasible") counts.infeasible++;
      if (details.prices.some((price) => price > 0)) counts.priced++;
    }
  }
  expect(counts.infeasible).toBeGreaterThan(30);
  expect(counts.priced).toBeGreaterThan(200);
});

test("default candidates are the routes to the nearest hubs over two-way links", async () => {
  const links = [
    ["aX", { lengthKm: 5 }],
    ["XY", { lengthKm: 2 }],
    ["YZ", { lengthKm: 1 }],
    ["aZ", { lengthKm: 1, oneWay: true }],
  ];
  const network = withSheets(networkOf(links), {
    hubs: [{ hub: "Z" }, { hub: "Y" }, { hub: "X", ports: 0 }],
  });
  const { objective, details, view } = await run(network);
  expect([objective, details.uplinks[0].links]).toEqual([15, ["L0", "L1"]]);
  expect(view.caveat).toContain("share a link");
  expect((await run(network, { nearest: 2 })).view.sentence).toContain("a is 1 home short");
});

test("the checker rejects each kind of corruption", async () => {
  const { problemsOf } = await run(example(SHARED));
  const toY = (s) =>
    Object.assign(
      s.details.uplinks.find(({ hub }) => hub === "Z"),
      { hub: "Y", cost: 4 },
    );
  const corruptions = [
    [(s) => s.details.uplinks.pop(), "does not have 2 homes"],
    [(s) => s.details.uplinks[0].cost++, "not a candidate"],
    [(s) => (s.details.uplinks[0].links = ["L5"]), "broken"],
    [toY, "too few ports"],
    [(s) => s.objective--, "not that of the uplinks"],
    [(s) => s.details.prices.fill(0), "prove 9"],
    [(s) => s.details.prices.fill(-1), "0 or more"],
    [(s) => ([s.details.prices, s.bound] = [[0, 0, 0, 0], 9]), "not the cost"],
    [
      (s) => ([s.status, s.details.bottleneck] = ["infeasible", { sites: ["a"], limits: [3], shortfall: 1 }]),
      "short of",
    ],
  ];
  for (const [corrupt, words] of corruptions) expect(problemsOf(corrupt).join()).toContain(words);
  const zoned = await run(example([], [{ hub: "X", zone: "z" }, { hub: "Y", zone: "z" }, { hub: "Z" }]));
  const bToY = (s) =>
    Object.assign(
      s.details.uplinks.find(({ site, hub }) => site + hub === "bZ"),
      { hub: "Y", cost: 4 },
    );
  expect(zoned.problemsOf(bToY).join()).toContain("one zone");
});

test("awkward input and Stop give a result or a clear error", async () => {
  await expect(run(example([...SHARED, { hubs: ["Y", "Z"], ports: 3 }]))).rejects.toThrow(
    /row 2.*row 1.*must nest/,
  );
  await expect(run(example([{ hubs: ["a"], ports: 1 }]))).rejects.toThrow("a is not a hub");
  await expect(run(example([], [{ hub: "X" }, { hub: "X" }]))).rejects.toThrow("listed twice");
  expect((await run(makeNetwork())).view.sentence).toContain("no access site");
  expect((await run(makeNetwork({ sites: [{ id: "a" }] }))).status).toBe("infeasible");
  const large = randomNetwork(1, { sites: 300, links: 400, demands: 0 });
  await expect(run(large, { method: "hybrid" })).rejects.toThrow("--method lp");
  expect((await run(large)).details.method).toBe("lp");
  const statuses = [];
  for (const polls of [0, 50, Infinity]) statuses.push((await run(regionalOperator(), { polls })).status);
  expect(statuses).toEqual(["unknown", "feasible", "optimal"]);
});
