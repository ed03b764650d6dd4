import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { joinOutages, makeScenario } from "../../model/scenario";
import { resolveRequest } from "../../model/study";
import { naiveReplay } from "../failures/check/naive-replay";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { availabilityDescription } from "./description";
import { availabilityEngine } from "./engine";

async function run(network, options = {}, { polls = Infinity, ...more } = {}) {
  const input = {
    ...resolveRequest(availabilityDescription, { study: "availability", options }),
    network,
    ...more,
  };
  const solution = await availabilityEngine.solve(input, inlineControl({ polls }));
  expect(availabilityEngine.check(input, solution).problems).toEqual([]);
  return { input, solution, ...solution, view: availabilityEngine.present(input, solution) };
}

const basisOf = (network, plan) => ({ runId: 1, name: "Plan", study: "rwa", plan, network });

/** Failures so frequent that every combination matters. */
function fragileNetwork(seed) {
  const network = randomNetwork(seed, {
    ...{ sites: 4, links: 6, demands: 4, maxCircuits: 3, riskGroups: 1, oneWayDemandShare: 0.3 },
    channels: [2, 4],
    protection: ["none", "link", "site"],
  });
  const sites = network.sites.map((site, index) => (index < 2 ? site : { ...site, failuresPerYear: 0 }));
  return { ...network, sites, cutsPer1000KmYear: 900, siteFailuresPerYear: 40, riskGroupFailuresPerYear: 20 };
}

function enumerate({ network, options, scenario = makeScenario() }, plan) {
  const parts = [
    ...network.links.map(({ id, lengthKm }) => [{ links: [id] }, lengthKm * 0.9 * 12]),
    ...network.sites.slice(0, 2).map(({ id }) => [{ sites: [id] }, 40 * 6]),
    [{ riskGroups: ["R0"] }, 20 * 24],
  ];
  const truth = Object.fromEntries(network.demands.map(({ id }) => [id, { unavailability: 0, lostGbps: 0 }]));
  for (let state = 0; state < 2 ** parts.length; state++) {
    const chance = parts.reduce(
      (p, [, hours], bit) => (p * (state & (1 << bit) ? hours : 8766)) / (8766 + hours),
      1,
    );
    const outage = joinOutages(
      scenario.failed,
      ...parts.filter((_, bit) => state & (1 << bit)).map(([part]) => part),
    );
    const lost = naiveReplay(network, plan, outage, scenario.degraded, options.recovery).fates.filter(
      ({ fate }) => fate === "lost" || (fate === "end-failed" && !options.excludeEndSites),
    );
    for (const { demand, gbps } of lost) truth[demand].lostGbps += chance * gbps;
    for (const demand of new Set(lost.map(({ demand }) => demand))) truth[demand].unavailability += chance;
  }
  return truth;
}

test.each(["none", "protection", "restore"])(
  "equals exact enumeration with recovery %s",
  async (recovery) => {
    let compared = 0;
    for (let seed = 1; seed <= 8; seed++) {
      const scenario =
        seed % 3
          ? undefined
          : makeScenario({ failed: { links: ["L4"] }, degraded: [{ link: "L1", percent: 50 }] });
      const options = { recovery, precision: 0, excludeEndSites: seed % 4 === 0 };
      const { input, plan, details } = await run(fragileNetwork(seed), options, { scenario });
      const truth = enumerate(input, plan);
      compared += details.demands.length;
      for (const result of details.demands)
        for (const key of ["unavailability", "lostGbps"])
          for (const side of ["lower", "upper"])
            expect(result[key][side]).toBeCloseTo(truth[result.demand][key], 9);
    }
    expect(compared).toBeGreaterThan(12);
  },
);

test("wherever restoration is stopped, the truth lies within the bounds", async () => {
  for (let seed = 1; seed <= 5; seed++) {
    const network = fragileNetwork(seed);
    const { input, plan } = await run(network, { recovery: "restore" });
    const truth = enumerate(input, plan);
    for (const polls of [0, 4, 12, 60]) {
      const { details } = await run(
        network,
        { recovery: "restore" },
        { polls, basis: basisOf(network, plan) },
      );
      expect(details.statesReplayed).toBeLessThanOrEqual(polls);
      for (const result of details.demands)
        for (const key of ["unavailability", "lostGbps"]) {
          expect(result[key].lower).toBeLessThanOrEqual(truth[result.demand][key] + 1e-10);
          expect(result[key].upper).toBeGreaterThanOrEqual(truth[result.demand][key] - 1e-10);
        }
    }
  }
});

test("a link's own figures give its downtime, and the blame", async () => {
  const link = { lengthKm: 500, cutsPer1000KmYear: 4, repairHours: 3 };
  const network = {
    ...networkOf([["AB", link]], [["AB", { availabilityTargetPercent: 99.99 }]]),
    siteFailuresPerYear: 0,
  };
  const { details, view } = await run(network);
  expect(details.demands[0].verdict).toBe("missed");
  expect(details.contributions).toMatchObject([{ id: "L0", lostGbps: expect.closeTo((100 * 6) / 8772, 12) }]);
  expect(view.sentence).toMatch(/99\.9316% of the time: down 360 minutes.* 1 falls below/);
});

test("a target inside the bounds is undecided until more is replayed", async () => {
  const network = networkOf(["AB", "BC", "CA"], [["AB", { availabilityTargetPercent: 99.99 }]]);
  const stopped = await run(network, { recovery: "restore" }, { polls: 0 });
  expect(stopped.details.demands[0].verdict).toBe("undecided");
  expect(stopped.view.notes.join()).toMatch(/taken as 100 km: 3 links/);
  expect((await run(network, { recovery: "restore" })).details.demands[0].verdict).toBe("met");
});

test.each(["protection", "restore"])("what is not carried is left out (%s)", async (recovery) => {
  expect((await run(makeNetwork(), { recovery })).view.sentence).toMatch(/no traffic/);
  const scenario = makeScenario({ failed: { sites: ["D"] } });
  const { details } = await run(networkOf(["AB", "CD"], ["AB", "AC", "CD"]), { recovery }, { scenario });
  expect(details.leftOut).toEqual(["D1", "D2"]);
});

test.each(["none", "protection", "restore"])("the check rejects corrupted results (%s)", async (recovery) => {
  const network = networkOf(["AB", "BC", "CA", "CD"], [["AB", { protection: "link" }], "AD"]);
  const { input, solution } = await run(network, { recovery });
  const scale = (interval, by) =>
    Object.assign(interval, { lower: interval.lower * by, upper: interval.upper * by });
  const corruptions = [
    ({ details }) => scale(details.demands[1].unavailability, 0.9),
    ({ details }) => scale(details.demands[1].unavailability, 1.1),
    ({ details }) => (details.demands[0].verdict = "met"),
    ({ details }) => details.demands.pop(),
    ({ plan }) => plan.lightpaths[0].links.pop(),
    (wrong) => (wrong.objective /= 2),
  ];
  for (const corrupt of corruptions) {
    const wrong = structuredClone(solution);
    corrupt(wrong);
    expect(availabilityEngine.check(input, wrong).passed).toBe(false);
  }
});
