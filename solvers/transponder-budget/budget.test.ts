import { describe, expect, test } from "vitest";
import { applyChange } from "../../model/change";
import { makeNetwork } from "../../model/network";
import { makeRows } from "../../model/sheet";
import { Random } from "../random";
import { inlineControl } from "../testing/control";
import { networkOf } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { routesOf, runDesign } from "./design-run";
import { readBudget } from "./read";
import { Ledger } from "./search/ledger";
import { sandwich } from "./search/sandwich";
import { randomCurve, searchCurves, TABLE_ONE } from "./testing/curves";

const RULES = ["restricted", "disputed", "widest", "random"];
const HEURISTICS = ["one-opt", "myopic", "prescient"];

function byEnumeration([curve, ...rest], { budget, prices: [price, ...prices], objective }) {
  if (!curve) return 0;
  const costs = curve.slice(0, Math.floor(budget / price) + 1).map((cost, items) => {
    const others = byEnumeration(rest, { budget: budget - items * price, prices, objective });
    return objective === "worst" ? Math.max(cost, others) : cost + others;
  });
  return Math.min(...costs);
}

describe("the search", () => {
  test("solves the worked examples", async () => {
    const convex = [
      [20, 12, 7, 4, 3],
      [18, 14, 11, 9, 8],
      [30, 19, 13, 12, 12],
    ];
    for (const method of ["sandwich", ...HEURISTICS])
      expect(await searchCurves(convex, { budget: 5 }, { method })).toMatchObject({
        split: [2, 1, 2],
        cost: 34,
      });
    const cliff = [
      [10, 9, 8, 7, 6],
      [10, 10, 10, 10, 0],
    ];
    const costBy = async (method) => (await searchCurves(cliff, { budget: 4 }, { method })).cost;
    expect(await Promise.all(["sandwich", "myopic", "prescient"].map(costBy))).toEqual([10, 16, 10]);
    const stalling = [
      [10, 6, 3, 1],
      [10, 9, 9, 9],
    ];
    expect(
      (await searchCurves(stalling, { budget: 3, assumesConvex: true }, { method: "one-opt" })).cost,
    ).toBe(11);
  });

  test("matches enumeration wherever a method is exact, with true envelopes at every step", async () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const [isConvex, isPlain] = [seed % 2 === 0, seed % 4 < 2];
      const curves = Array.from({ length: 1 + random.below(4) }, () =>
        randomCurve(random, random.below(7), isConvex),
      );
      const game = {
        budget: random.below(16),
        prices: curves.map(() => (isPlain ? 1 : 1 + random.below(3))),
        objective: isPlain ? "total" : random.pick(["total", "worst"]),
        knowsSteepest: seed % 3 === 0,
        assumesConvex: isConvex && random.next() < 0.7,
      };
      const [best, start, tolerance] = [
        byEnumeration(curves, game),
        random.pick(["uniform", "informed"]),
        random.pick([0, 0, 0.3]),
      ];
      let areEnvelopesTrue = true;
      const watch = (ledger) =>
        curves.forEach((curve, player) => {
          const { lower, upper } = ledger.envelope(player);
          areEnvelopesTrue &&= curve.every(
            (cost, items) => lower[items] <= cost + 1e-9 && cost <= upper[items] + 1e-9,
          );
        });
      const heuristics = game.objective === "total" ? HEURISTICS.map((method) => ({ method })) : [];
      for (const settings of [...RULES.map((rule) => ({ rule, tolerance })), ...heuristics]) {
        const { split, cost, evaluations } = await searchCurves(curves, game, { start, ...settings }, watch);
        expect(
          split.reduce((sum, items, player) => sum + items * game.prices[player], 0),
        ).toBeLessThanOrEqual(game.budget);
        if (settings.rule || (isConvex && isPlain))
          expect(cost, `seed ${seed}, ${JSON.stringify(settings)}`).toBeLessThan(
            best + (settings.tolerance ?? 0) + 1e-9,
          );
        const perPlayer = { myopic: 2, prescient: 3 }[settings.method];
        if (perPlayer && isPlain) expect(evaluations).toBeLessThan(perPlayer * curves.length + game.budget);
      }
      expect(areEnvelopesTrue, `seed ${seed}`).toBe(true);
    }
  });

  test("ranks the methods as ten Eikelder and van Amerongen's Table 1 does", async () => {
    const random = new Random(1);
    const curves = Array.from({ length: 20 }, () => randomCurve(random, 30, true));
    const counts = [];
    for (const { settings } of TABLE_ONE)
      counts.push((await searchCurves(curves, { budget: 200, assumesConvex: true }, settings)).evaluations);
    expect(counts).toEqual([...new Set(counts)].sort((one, other) => one - other));
  });

  test("ends with a true gap when runs are cut short", async () => {
    const players = [0, 1].map(() => ({ most: 9, price: 1, ceiling: 30 }));
    const game = { players, budget: 9, objective: "total", assumesConvex: false };
    const ledger = new Ledger(game, async (_, items) => ({ value: 21 - items, bound: 19 - items }));
    let bounds;
    await sandwich(ledger, { rule: "restricted", tolerance: 0, onBounds: (...latest) => (bounds = latest) });
    expect(bounds).toEqual([29, 33]);
  });
});

const withRegions = (network, rows) => ({ ...network, sheetRows: makeRows("budget-regions", rows) });
const half = (ends) => [ends, { gbps: 50 }];

// West leaves 150, 100, 0 unserved with 0, 1, 2 pairs, thanks to grooming. East leaves 130, 60, 0.
const twoRegions = (west = {}, east = {}) =>
  withRegions(
    networkOf(
      ["AB", "BC", "CX", "XY", "YZ"],
      [half("AB"), half("BC"), half("AC"), ["XZ", { gbps: 70 }], ["XY", { gbps: 60 }], "AZ"],
    ),
    [
      { name: "West", sites: [..."ABC"], ...west },
      { name: "East", sites: [..."XYZ"], ...east },
    ],
  );
const pairsOf = ({ details }) => details.regions.map(({ pairs }) => pairs);

test("a design run matches enumeration on random lines", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const channels = [0, 1, 2].map(() => 1 + random.below(2));
    const demands = [0, 1, 2, 3].map(() => {
      const from = random.below(3);
      return { from, to: from + 1 + random.below(3 - from), halves: 1 + random.below(2) };
    });
    const network = networkOf(
      ["AB", "BC", "CD"].map((ends, link) => [ends, { channels: channels[link] }]),
      demands.map(({ from, to, halves }) => ["ABCD"[from] + "ABCD"[to], { gbps: 50 * halves }]),
    );
    const pairs = 1 + random.below(3);
    // On a line some best flow is in whole half-channels. Each demand goes express (−1) or grooms 0 to 2 of them.
    let mostServed = 0;
    for (let code = 0; code < 256; code++) {
      const ways = demands.map((demand, index) => ({
        ...demand,
        way: Math.min(demand.halves, ((code >> (2 * index)) & 3) - 1),
      }));
      const on = (link) => ways.filter(({ from, to }) => from <= link && link < to);
      const express = (some) => some.filter(({ way }) => way < 0).length;
      const shared = [0, 1, 2].map((link) =>
        Math.ceil(on(link).reduce((sum, { way }) => sum + Math.max(0, way), 0) / 2),
      );
      if (shared.some((lit, link) => lit + express(on(link)) > channels[link])) continue;
      if (shared[0] + shared[1] + shared[2] + express(ways) > pairs) continue;
      mostServed = Math.max(
        mostServed,
        ways.reduce((sum, { way, halves }) => sum + 50 * (way < 0 ? halves : way), 0),
      );
    }
    const [[region], control] = [readBudget(network, {}).regions, inlineControl()];
    const run = await runDesign(network, region, routesOf(network, region, control), pairs, control);
    expect([run.unserved, run.bound], `seed ${seed}`).toEqual(
      [0, 1].map(() => expect.closeTo(region.gbps - mostServed, 3)),
    );
  }
});

describe("the budget study", () => {
  test("finds the split that a myopic planner misses, and says what it leaves out", async () => {
    const best = await runStudy("budget", twoRegions(), { budget: 2 });
    expect([best.status, best.objective, pairsOf(best)]).toEqual(["optimal", 130, [2, 0]]);
    expect(best.view.caveat).toMatch(/100 Gb\/s is left out/);
    const myopic = await runStudy("budget", twoRegions(), { budget: 2, method: "myopic" });
    expect([myopic.status, myopic.objective]).toEqual(["feasible", 150]);
  });

  test("needs few runs where every pair carries a full channel", async () => {
    const demands = ["AB", "XY"].map((ends) => [ends, { gbps: 5000 }]);
    const network = withRegions(networkOf(["AB", "XY"], demands), [
      { sites: ["A", "B"] },
      { sites: ["X", "Y"] },
    ]);
    const { status, objective, details } = await runStudy("budget", network, { budget: 60 });
    expect([status, objective, details.designRuns]).toEqual(["optimal", 4000, 4]);
  });

  test("obeys minimums, prices and the worst-region objective", async () => {
    expect(pairsOf(await runStudy("budget", twoRegions({}, { least: 1 }), { budget: 2 }))).toEqual([0, 2]);
    expect(
      pairsOf(await runStudy("budget", twoRegions({ price: 30 }, { price: 20 }), { budget: 59 })),
    ).toEqual([0, 2]);
    const worst = await runStudy("budget", twoRegions(), { budget: 2, objective: "worst" });
    expect([worst.objective, pairsOf(worst)]).toEqual([100, [1, 1]]);
    expect((await runStudy("budget", twoRegions({ least: 3 }), { budget: 2 })).status).toBe("infeasible");
  });

  test("resumes from kept runs, but not for a region that has changed", async () => {
    const first = await runStudy("budget", twoRegions(), { budget: 2, mostRuns: 2 });
    expect([first.status, first.details.designRuns]).toEqual(["feasible", 2]);
    const { network } = applyChange(twoRegions(), first.view.actions[0].edit.change);
    const usesKept = ({ details }) =>
      details.regions.map(({ evaluations }) => evaluations.some(({ isKept }) => isKept));
    const resumed = await runStudy("budget", network, { budget: 2 });
    expect([resumed.status, resumed.objective, usesKept(resumed)]).toEqual(["optimal", 130, [true, true]]);
    const grown = { ...network, demands: network.demands.with(0, { ...network.demands[0], gbps: 40 }) };
    expect(usesKept(await runStudy("budget", grown, { budget: 2 }))).toEqual([false, true]);
    network.sheetRows.at(-1).cells.bound = 125;
    await expect(runStudy("budget", network, { budget: 2 })).rejects.toThrow(/Kept design runs, row 2/);
  });

  test("the checker rejects each kind of corruption", async () => {
    const { problemsOf } = await runStudy("budget", twoRegions(), { budget: 2 });
    const west = (change) => (result) => change(result.details.regions[0]);
    for (const [corrupt, message] of [
      [(result) => result.objective--, /add up/],
      [(result) => result.bound++, /prove the bound/],
      [(result) => result.bound--, /prove the split/],
      [(result) => (result.status = "infeasible"), /covers the minimums/],
      [(result) => result.details.regions[1].pairs++, /keep to the budget/],
      [west((region) => (region.evaluations = [])), /prove the bound/],
      [west((region) => (region.evaluations.at(-1).bound = 140)), /contradict/],
      [west((region) => (region.evaluations[0].isKept = true)), /not in the table/],
      [west((region) => (region.pairs = 9)), /outside its limits/],
      [west((region) => (region.design = null)), /no design/],
      [west(({ design }) => design.shared.pop()), /overloads/],
      [west(({ design }) => (design.shared[0].pairs = 97)), /more pairs.*more channels/],
      [west(({ design }) => design.flows.pop()), /what it claims/],
      [west(({ design }) => design.flows[0].gbps++), /more than a demand/],
      [west(({ design }) => design.flows[0].links.pop()), /broken route/],
      [west(({ design }) => design.flows[0].links.push("L2")), /outside the region/],
    ])
      expect(problemsOf(corrupt).join()).toMatch(message);
  });

  test("can be stopped at any moment, and names bad input", async () => {
    const statuses = new Set();
    for (const polls of [0, 3, 6, 10, 15, 25, 1e6])
      statuses.add((await runStudy("budget", twoRegions(), { budget: 2, polls })).status);
    expect([...statuses]).toEqual(["unknown", "feasible", "optimal"]);
    await expect(runStudy("budget", makeNetwork())).rejects.toThrow(/no region has a demand/);
    await expect(runStudy("budget", twoRegions({ least: 2, most: 1 }, { sites: ["A"] }))).rejects.toThrow(
      /row 1: "At least"[^]*row 2: A is also in row 1/,
    );
    await expect(runStudy("budget", twoRegions(), { method: "myopic", objective: "worst" })).rejects.toThrow(
      /sandwich/,
    );
  });

  test.each([1e-9, 1e15])("answers for demands of %s Gb/s", async (gbps) => {
    const { status, objective } = await runStudy("budget", networkOf(["AB", "BC"], [["AC", { gbps }]]), {
      budget: 1,
    });
    expect([status, objective]).toEqual(["optimal", Math.max(0, gbps - 100)]);
  });
});
