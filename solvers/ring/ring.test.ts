import { expect, test } from "vitest";
import { metroRing } from "../../db/samples/metro-ring";
import { makeRows } from "../../model/sheet";
import { Budget } from "../budget";
import { withProgram } from "../lp/program";
import { Random } from "../random";
import { inlineControl } from "../testing/control";
import { networkOf } from "../testing/networks";
import { runStudy } from "../testing/run-study";
import { augmentCycles } from "./augmentation";
import { boundOf, linkPrices } from "./prices";
import { costOfRouting, loadsOf, problemOf } from "./problem";
import { readRing } from "./read";
import { Routing } from "./routing";

const METHODS = ["cycles", "polynomial", "lp"];
const SITES = "ABCDEFGHIJKL";

function ringOf(costs, capacities, demands, tariffs = []) {
  const network = networkOf(
    costs.map((cost, at) => [
      SITES[at] + SITES[(at + 1) % costs.length],
      { cost, channels: capacities[at] ?? capacities },
    ]),
    demands.map(([a, b, channels]) => [SITES[a] + SITES[b], { gbps: 100 * channels }]),
  );
  const ring = makeRows("ring-links", [{ links: network.links.map(({ id }) => id) }]);
  return { ...network, sheetRows: [...ring, ...makeRows("ring-tariffs", tariffs)] };
}

const crossed = (capacity) =>
  ringOf([1, 1, 1, 1], capacity, [
    [0, 2, 1],
    [1, 3, 1],
  ]);
const uneven = (capacity, tariffs) =>
  ringOf(
    [1, 1, 2, 4],
    capacity,
    [
      [0, 2, 2],
      [1, 3, 2],
      [0, 1, 1],
    ],
    tariffs,
  );

/** Capacities are near the loads of a random routing, so that links fill. */
function randomRing(seed) {
  const random = new Random(seed);
  const size = 2 + random.below(11);
  const costs = Array.from({ length: size }, () => random.below(seed % 3 === 0 ? 2 : 20) / 10);
  const loads = costs.map(() => 0);
  const [demands, clockwise] = [[], []];
  for (let a = 0; a < size; a++)
    for (let b = a + 1; b < size; b++) {
      if (random.next() > (Math.abs(b - a - size / 2) < 1 ? 0.9 : (seed % 4) / 5)) continue;
      const channels = 1 + random.below(5);
      const sent = random.below(2 * channels + 1) / 2;
      demands.push([a, b, channels]);
      clockwise.push(sent);
      loads.forEach((_, link) => (loads[link] += link >= a && link < b ? sent : channels - sent));
    }
  const capacities = loads.map((load) => Math.ceil(load) + random.below(2));
  return { random, costs, capacities, demands, clockwise };
}

/** A column for each way round, unlike the study's own program. */
function costByHighs({ costs, capacities, demands }, clockwisePrices = []) {
  return withProgram("minimize", (program) => {
    program.addRows([
      ...capacities.map((upper) => ({ upper })),
      ...demands.map(([, , lower]) => ({ lower })),
    ]);
    program.addColumns(
      demands.flatMap(([a, b], at) =>
        [true, false].map((isClockwise) => {
          const links = [...costs.keys()].filter((link) => (link >= a && link < b) === isClockwise);
          const cost =
            (isClockwise ? clockwisePrices[at] : null) ?? links.reduce((sum, link) => sum + costs[link], 0);
          return { cost, indices: [...links, costs.length + at], values: [...links.map(() => 1), 1] };
        }),
      ),
    );
    if (demands.length === 0) return 0;
    return program.solve(inlineControl()) === "optimal"
      ? expect.closeTo(program.solution().objective, 6)
      : null;
  });
}

test.each(METHODS)("%s halves crossing demands, and finds whole channels", async (method) => {
  const halved = await runStudy("ring", crossed(1), { method });
  expect([halved.objective, halved.details.whole.cost]).toEqual([4, 4]);
  expect(halved.details.pairs.map(({ clockwise }) => clockwise)).toEqual([0.5, 0.5]);
  expect(halved.view.sentence).toMatch(/needs one more channel on/);
  expect((await runStudy("ring", crossed(1), { method, whole: "within" })).details.whole).toBe("impossible");
  expect((await runStudy("ring", crossed(2), { method, whole: "within" })).details.whole.cost).toBe(4);
  const { objective, bound, details } = await runStudy("ring", uneven(3), { method, whole: "within" });
  expect([objective, bound, details.whole.cost]).toEqual([14, 14, 15]);
});

test("every method matches an independent program, feasible or not", async () => {
  const statuses = new Set();
  for (let seed = 0; seed < 120; seed++) {
    const ring = randomRing(seed);
    ring.capacities = ring.capacities.map((channels) =>
      Math.max(0, channels - ring.random.below(1 + (seed % 5))),
    );
    const expected = await costByHighs(ring);
    for (const method of seed % 4 === 1 ? METHODS : METHODS.slice(0, 2)) {
      const { status, objective } = await runStudy(
        "ring",
        ringOf(ring.costs, ring.capacities, ring.demands),
        { method },
      );
      expect([status, objective]).toEqual([expected === null ? "infeasible" : "optimal", expected]);
      statuses.add(status);
    }
  }
  expect(statuses.size).toBe(2);
});

test("from any routing that fits, both rules reach half channels and prices that prove them", () => {
  for (let seed = 0; seed < 600; seed++) {
    const { costs, capacities, demands, clockwise } = randomRing(seed);
    const problem = problemOf(readRing(ringOf(costs, capacities, demands)));
    for (const takesBest of [false, true]) {
      const routing = new Routing(problem, clockwise);
      augmentCycles(routing, takesBest, new Budget(inlineControl()));
      const [result, prices] = [routing.clockwise(), linkPrices(routing)];
      expect(routing.flow.every((amount) => amount >= 0 && Number.isInteger(2 * amount))).toBe(true);
      expect(
        loadsOf(problem, result).every((load, link) => load <= capacities[link] && prices[link] >= 0),
      ).toBe(true);
      expect(boundOf(problem, prices)).toBeCloseTo(costOfRouting(problem, result), 8);
    }
  }
});

test("a stopped augmentation leaves a routing that fits", () => {
  let stopped = 0;
  for (let seed = 0; seed < 50; seed++) {
    const { costs, capacities, demands, clockwise } = randomRing(seed);
    const routing = new Routing(problemOf(readRing(ringOf(costs, capacities, demands))), clockwise);
    let steps = seed % 7;
    if (!augmentCycles(routing, true, { spend: () => steps-- > 0 })) stopped++;
    expect(
      loadsOf(routing.problem, routing.clockwise()).every((load, link) => load <= capacities[link]),
    ).toBe(true);
  }
  expect(stopped).toBeGreaterThan(10);
});

test("tariffs go to the program only if they are not normal", async () => {
  const methods = new Set();
  for (let seed = 0; seed < 60; seed++) {
    const ring = randomRing(seed);
    const prices = ring.demands.map(() => (ring.random.next() < 0.2 ? ring.random.below(80) / 10 : null));
    const tariffs = ring.demands.flatMap(([a, b], at) => {
      const ends =
        at % 2
          ? { from: SITES[a], to: SITES[b], by: `L${a}` }
          : { from: SITES[b], to: SITES[a], by: `L${b - 1}` };
      return prices[at] === null ? [] : { ...ends, price: prices[at] };
    });
    const network = ringOf(ring.costs, ring.capacities, ring.demands, tariffs);
    const { status, objective, details } = await runStudy("ring", network);
    expect([status, objective]).toEqual(["optimal", await costByHighs(ring, prices)]);
    if (tariffs.length > 0) methods.add(details.method);
    if (details.method === "lp")
      await expect(runStudy("ring", network, { method: "cycles" })).rejects.toThrow(/Tariffs, row.*"lp"/);
  }
  expect(methods).toEqual(new Set(["lp", "polynomial"]));
});

test("the checker rejects each kind of corruption", async () => {
  const [fits, short] = [await runStudy("ring", uneven(3)), await runStudy("ring", uneven(2))];
  expect(short.view.sentence).toMatch(/5 channels must cross .* together have 4/);
  for (const [result, corrupt, message] of [
    [fits, (solution) => solution.objective--, /cost is misstated/],
    [fits, ({ details }) => (details.pairs[0].clockwise = 2), /overloaded/],
    [fits, ({ details }) => (details.pairs[0].clockwise = -1), /not carried/],
    [fits, ({ details }) => details.pairs.pop(), /demands are misstated/],
    [fits, ({ details }) => details.prices.fill(0), /do not prove/],
    [fits, ({ details }) => (details.prices[2] = -1), /negative/],
    [fits, ({ details }) => (details.whole.clockwise[0] = 0.5), /is split/],
    [fits, ({ details }) => details.whole.clockwise.fill(0), /raised the cost/],
    [fits, ({ details }) => (details.whole = "impossible"), /does exist/],
    [short, ({ details }) => (details.cut.links = [2, 3]), /not overloaded/],
  ])
    expect(result.problemsOf(corrupt).join()).toMatch(message);
});

test("links that form no ring, and stray tariffs, are refused with the reason", async () => {
  const network = networkOf(["AB", "BC", "CA", "CD", "DE", "EF", "FD", ["AB", { oneWay: true }]]);
  const refused = (...picked) =>
    expect(
      runStudy("ring", {
        ...network,
        sheetRows: makeRows("ring-links", [{ links: picked.map((at) => `L${at}`) }]),
      }),
    ).rejects;
  await refused(0, 1).toThrow(/open at A and C/);
  await refused(0, 1, 2, 3).toThrow(/3 of the links meet at C/);
  await refused(0, 1, 2, 4, 5, 6).toThrow(/more than one ring/);
  await refused(7, 1, 2).toThrow(/one-way/);
  await expect(runStudy("ring", ringOf([1, 1, 1e20], 5, [[0, 1, 1]]))).rejects.toThrow(/too wide.*L2/);
  await expect(runStudy("ring", networkOf(["AB", "BC"]))).rejects.toThrow(/no ring/);
  await expect(runStudy("ring", uneven(3, [{ from: "A", to: "C", by: "L1", price: 1 }]))).rejects.toThrow(
    /row 1.*ring links at A/,
  );
});

test("the ring with the traffic is detected, and Stop leaves a valid result", async () => {
  const twoRings = networkOf(["AB", "BC", "CD", "DA", "EF", "FG", "GE"], ["EF"]);
  expect((await runStudy("ring", twoRings)).details.sites.toSorted()).toEqual([..."EFG"]);
  const { status, details } = await runStudy("ring", metroRing());
  expect([status, details.sites.length, details.prices.some((price) => price > 0)]).toEqual([
    "optimal",
    10,
    true,
  ]);
  for (const method of METHODS)
    expect((await runStudy("ring", metroRing(), { method, polls: 0 })).status).toBe("unknown");
});

test("detection passes over a busier ring exactly when its traffic does not fit", async () => {
  const [random, outcomes] = [new Random(5), new Set()];
  const quiet = networkOf(["XY", "YZ", "ZX"], [["XY", { gbps: 100 }]]);
  const renamed = (items) => items.map((item) => ({ ...item, id: `quiet-${item.id}` }));
  for (let round = 0; round < 150; round++) {
    const size = 3 + random.below(6);
    const demands = Array.from({ length: 2 + random.below(5) }, () => {
      const from = random.below(size);
      return [from, (from + 1 + random.below(size - 1)) % size, 1 + random.below(4)];
    });
    const capacities = Array.from({ length: size }, () => 2 + random.below(6));
    const busy = ringOf(Array(size).fill(1), capacities, demands);
    const fits = (await runStudy("ring", busy)).status === "optimal";
    const { status, details, view } = await runStudy("ring", {
      ...busy,
      sites: [...busy.sites, ...quiet.sites],
      links: [...busy.links, ...renamed(quiet.links)],
      demands: [...busy.demands, ...renamed(quiet.demands)],
      sheetRows: [],
    });
    expect([status, details.sites.includes("A"), view.caveat.includes("overloaded")]).toEqual([
      "optimal",
      fits,
      !fits,
    ]);
    outcomes.add(fits);
  }
  expect(outcomes.size).toBe(2);
});

test("the only ring is detected even if it is overloaded", async () => {
  const overloaded = { ...ringOf([1, 1, 1], 1, [[0, 1, 3]]), sheetRows: [] };
  expect((await runStudy("ring", overloaded)).status).toBe("infeasible");
});
