import { expect, test } from "vitest";
import { slotsOf } from "../../model/flex-plan";
import { byId } from "../../model/lookup";
import { makeScenario } from "../../model/scenario";
import { bandUses } from "../../model/spectrum";
import { latencyMsOf } from "../../model/units";
import { availabilityEngine } from "../availability/engine";
import { growthEngine } from "../growth/engine";
import { circuitProblems, segmentProblems } from "../optics/check";
import { withModes } from "../spectrum/testing/modes";
import { inlineControl } from "../testing/control";
import { allRoutes } from "../testing/enumerate";
import { networkOf } from "../testing/networks";
import { naiveReplay } from "./check/naive-replay";
import { failuresEngine } from "./engine";
import { planFor } from "./plan-for";
import { FailureEngine } from "./replay";
import { basisOf, placed, randomCase } from "./testing/cases";
import { flexPlanOf, randomFlexCase, TWO_MODES } from "./testing/flex";
import { linkIdsOf } from "./topology";
import { WhatIfSession } from "./what-if";

function fixedCase(seed) {
  const { network, ...rest } = randomCase(seed);
  return { network: withModes(network, TWO_MODES), ...rest };
}

const fatesOf = (engine, { impacts }) =>
  impacts.map(({ demand, circuit, gbps, fate, route, channel }) => ({
    demand: engine.topology.network.demands[demand].id,
    circuit,
    gbps: expect.closeTo(gbps, 9),
    fate,
    links: route && linkIdsOf(engine.topology, route),
    channel,
  }));

async function run(engine, network, plan, options) {
  const input = {
    study: "",
    method: "",
    seconds: 10,
    seed: 1,
    options,
    network,
    basis: basisOf(network, plan),
  };
  const solution = await engine.solve(input, inlineControl({ polls: 200 }));
  expect(engine.check(input, solution).problems).toEqual([]);
  return { input, solution, view: engine.present(input, solution) };
}

const CASES = [
  ["fixed", fixedCase],
  ["flexible", randomFlexCase],
];

test.each(CASES)(
  "on the %s grid, the engine and the naive replay agree on every fate and load",
  (_, caseOf) => {
    const seen = new Set();
    for (let seed = 1; seed <= 30; seed++) {
      const { network, plan, damage } = caseOf(seed);
      const engine = new FailureEngine(network, plan, { reach: true });
      for (const recovery of ["restore", "none", "restore", "protection", "restore"]) {
        const { failed, degraded } = damage();
        const outcome = engine.replay(failed, recovery, degraded);
        const naive = naiveReplay(network, plan, failed, degraded, recovery, { reach: true });
        expect(naive.fates, `seed ${seed}`).toEqual(fatesOf(engine, outcome));
        expect(network.links.map((_, link) => engine.carried.after(link))).toEqual(
          [...naive.links.values()].map(({ load }) => load),
        );
        for (const { fate } of outcome.impacts) seen.add(fate);
      }
    }
    expect(seen.size).toBe(4);
  },
);

test.each(CASES)(
  "on the %s grid, the first in turn takes the quickest free route in reach, by brute force",
  (_, caseOf) => {
    const turns = { restored: 0, lost: 0, heldBackByReach: 0 };
    for (let seed = 1; seed <= 25; seed++) {
      const { network, plan } = caseOf(seed);
      const engine = new FailureEngine(network, plan, { reach: true });
      const problemOf = plan.flex ? segmentProblems(network) : circuitProblems(network);
      const uses = bandUses(network, plan);
      for (const { id: cut } of network.links) {
        const entry = fatesOf(engine, engine.replay({ links: [cut] }, "restore")).find(
          ({ fate }) => fate !== "switched",
        );
        if (!entry) continue;
        const demand = byId(network.demands).get(entry.demand);
        const { band } = uses
          .get(cut)
          .find((use) => use.band.demand === demand.id && use.band.circuit === entry.circuit);
        if (band.links.length < engine.rule.routesOf(network.demands.indexOf(demand))[entry.circuit].length)
          continue;
        const isFree = ({ links, sites }, first) =>
          links.every((link, hop) => {
            const opposite = link.a === sites[hop] ? "backward" : "forward";
            const clashes = ({ band: other, direction }) =>
              !other.links.includes(cut) &&
              !(demand.oneWay && direction === opposite) &&
              other.first < first + band.width &&
              first < other.first + other.width;
            const offered = plan.flex ? slotsOf(link, network) : link.channels;
            return link.id !== cut && first + band.width <= offered && !uses.get(link.id)?.some(clashes);
          });
        const free = allRoutes(network, demand)
          .map((route) => ({
            links: route.links.map(({ id }) => id),
            ms: route.links.reduce((ms, link) => ms + latencyMsOf(link), 0),
            channel: [...Array(70).keys()].find((first) => isFree(route, first)),
          }))
          .filter(({ ms, channel }) => channel !== undefined && ms <= (demand.maxLatencyMs ?? Infinity))
          .sort((one, other) => one.ms - other.ms);
        const usable = free.filter(({ links }) => !problemOf(links, band.carrier?.mode));
        const taken = usable.find(({ links }) => links.join() === entry.links?.join());
        expect(entry.fate, `seed ${seed}`).toBe(usable.length > 0 ? "restored" : "lost");
        if (usable.length > 0)
          expect(taken).toMatchObject({ channel: entry.channel, ms: expect.closeTo(usable[0].ms, 9) });
        turns[entry.fate]++;
        turns.heldBackByReach += Number(usable[0] !== free[0]);
      }
    }
    for (const [what, count] of Object.entries(turns)) expect(count, what).toBeGreaterThan(5);
  },
);

/** A to B directly is 300 km, and round by C is 1,200 km. */
const triangle = withModes(
  networkOf(
    [
      ["AB", { lengthKm: 300, channels: 2 }],
      ["AC", { lengthKm: 500 }],
      ["CB", { lengthKm: 700 }],
    ],
    ["AB"],
  ),
  [{ name: "Short", reachKm: 1000 }],
);

test("restoration respects reach when asked or when the plan does, and the check knows the difference", async () => {
  const session = new WhatIfSession();
  const scenario = makeScenario({ failed: { links: ["L0"] } });
  const fateOf = async (basis, reach) =>
    (await session.answer(triangle, basis, { scenario, recovery: "restore", reach })).fates[0].fate;
  const [plain, within] = [basisOf(triangle), basisOf(triangle, { ...placed(triangle), withinReach: true })];
  expect([await fateOf(plain, false), await fateOf(plain, true), await fateOf(within, false)]).toEqual([
    "restored",
    "lost",
    "lost",
  ]);

  for (const engine of [failuresEngine, availabilityEngine]) {
    const options = { sweep: "links", recovery: "restore", precision: 0 };
    const { input, solution } = await run(engine, triangle, plain.plan, options);
    const strict = await run(engine, triangle, plain.plan, { ...options, reach: true });
    expect(strict.solution.objective).toBeGreaterThan(solution.objective);
    expect(engine.check({ ...input, options: strict.input.options }, solution).passed).toBe(false);
  }
});

test("growth around a plan made within reach stays within reach", async () => {
  const firstBlocked = async (plan) =>
    (await run(growthEngine, triangle, plan, { rate: 100, years: 3 })).solution.objective;
  expect(await firstBlocked(placed(triangle))).toBeNull();
  expect(await firstBlocked({ ...placed(triangle), withinReach: true })).toBe(2);
});

test("sweeps and availability of flex-grid plans pass their checks, which reject a corrupted result", async () => {
  for (let seed = 1; seed <= 4; seed++) {
    const { network, plan } = randomFlexCase(seed);
    for (const recovery of ["protection", "restore"])
      await run(availabilityEngine, network, plan, { recovery, precision: 5 });
    const { input, solution, view } = await run(failuresEngine, network, plan, {
      sweep: "sites",
      recovery: "restore",
    });
    expect(view.overlays[1].links[0].text).toContain("slots");
    const { carriers } = solution.plan.flex;
    const doubled = flexPlanOf([...carriers, { ...carriers[0], carrier: 9 }]);
    expect(failuresEngine.check(input, { ...solution, plan: doubled }).problems.join()).toContain(
      "shares slots",
    );
    solution.details.failures[0].restoredGbps += 50;
    expect(failuresEngine.check(input, solution).passed).toBe(false);
  }
});

test("a regenerated carrier is mended segment by segment, and is lost with its regenerator", async () => {
  const network = withModes(
    networkOf(
      ["AR", "RB", "AX", "XR", "XB"].map((ends) => [ends, { lengthKm: 100 }]),
      [["AB", { gbps: 80 }]],
    ),
    [{ name: "Short", reachKm: 200 }],
  );
  const segments = ["L0", "L1"].map((id) => ({ links: [id], mode: "Short", firstSlot: 8, slots: 4 }));
  const plan = flexPlanOf([{ demand: "D0", carrier: 0, role: "working", gbps: 80, segments }]);
  const engine = new FailureEngine(network, plan);
  const after = (outage) => fatesOf(engine, engine.replay(outage, "restore"))[0];
  expect(after({ links: ["L0"] })).toMatchObject({ fate: "restored", links: ["L2", "L3", "L1"], channel: 0 });
  expect(after({ sites: ["R"] })).toMatchObject({ fate: "lost" });

  const renamed = new FailureEngine(withModes(network, [{ name: "Other", reachKm: 200 }]), plan);
  expect(renamed.replay({ links: ["L0"] }, "protection").gbps.lost).toBe(80);
  expect(() => renamed.replay({ links: ["L0"] }, "restore")).toThrow('the mode "Short"');

  const refitted = (changes) => planFor({ ...network, ...changes }, basisOf(network, plan), inlineControl());
  expect((await refitted({ links: network.links.slice(1) })).note).toContain("1 carrier no longer fitted");
  const { plan: smaller } = await refitted({ demands: [{ ...network.demands[0], gbps: 30 }] });
  expect(smaller.flex.carriers.map(({ gbps }) => gbps)).toEqual([30]);
});
