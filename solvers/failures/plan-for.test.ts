import { expect, test } from "vitest";
import { makeScenario, withGrowthAndBuilds } from "../../model/scenario";
import { inlineControl } from "../testing/control";
import { allRoutings } from "../testing/enumerate";
import { networkOf } from "../testing/networks";
import { planProblems } from "./check/plan";
import { planFor } from "./plan-for";
import { refit } from "./refit";
import { basisOf, placed, randomCase } from "./testing/cases";

test("a plan for the same network is replayed as it is", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const { network } = randomCase(seed);
    const quick = await planFor(network, undefined, inlineControl({ polls: 3 }));
    expect(quick.note).toMatch(/quick/);
    const { plan, note } = await planFor(network, basisOf(network, quick.plan), inlineControl());
    expect(plan).toEqual(quick.plan);
    expect(note).toBe("The plan of “Run 1” is replayed.");
  }
});

test("whatever was edited, the plan is valid and honours the protection classes", async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const [old, other] = [randomCase(seed), randomCase(seed + 100).network];
    const mixed = (name) =>
      old.network[name].map((item, at) => (at % 4 === seed % 4 ? other[name][at] : item));
    const demands = mixed("demands").map((demand, at) => ({
      ...demand,
      protection: (at % 3 ? demand : other.demands[at]).protection,
    }));
    const network = {
      ...old.network,
      links: mixed("links"),
      demands: demands.slice(1),
      riskGroups: other.riskGroups,
    };
    const { plan } = await planFor(network, basisOf(old.network, old.plan), inlineControl());
    expect(planProblems(network, plan)).toEqual([]);
    for (const demand of network.demands) {
      const keyOf = (routes) => routes.map(String).sort().join(" ");
      const allowed = allRoutings(network, demand).map((walks) =>
        keyOf(walks.map(({ links }) => links.map(({ id }) => id))),
      );
      const own = plan.lightpaths.filter((lightpath) => lightpath.demand === demand.id);
      for (const number of new Set(own.map(({ circuit }) => circuit)))
        expect(allowed).toContain(
          keyOf(own.filter(({ circuit }) => circuit === number).map(({ links }) => links)),
        );
    }
  }
});

test("growth is placed around the plan, within the channels that it assumes", async () => {
  const network = networkOf([["AB", { channels: 1 }]], ["AB"]);
  const old = { lightpaths: [{ ...placed(network).lightpaths[0], channel: 2 }], blocked: [], channels: 3 };
  const grown = withGrowthAndBuilds(network, makeScenario({ growthPercent: 100, growthYears: 2 }));
  const { plan, note } = await planFor(grown, basisOf(network, old), inlineControl());
  expect(plan.lightpaths.map(({ channel }) => channel)).toEqual([2, 0, 1]);
  expect(plan.blocked).toEqual([{ demand: "D0", circuits: 1, reason: "no-spectrum" }]);
  expect(note).toMatch(/3 channels on every link.*2 circuits.*1 circuit/);
});

test("a pair is found where the quickest route has no partner", () => {
  const km = (ends, lengthKm) => [ends, { lengthKm }];
  const trap = [km("AB", 1), km("BC", 1), km("CD", 1), km("AC", 5), km("BD", 6)];
  const { lightpaths } = placed(networkOf(trap, [["AD", { protection: "link" }]]));
  expect(lightpaths.map(({ links }) => links.join())).toEqual(["L3,L2", "L0,L4"]);
});

test("added circuits pass what their demand must pass, and a route that breaks a new limit is dropped", () => {
  const links = [["AB", { lengthKm: 10 }], ["AC", { lengthKm: 500 }], "CB"];
  const old = {
    lightpaths: [{ demand: "D0", circuit: 0, role: "working", links: ["L1", "L2"], channel: 0 }],
    blocked: [],
  };
  const routesFor = (fields) =>
    refit(networkOf(links, [["AB", fields]]), old).plan.lightpaths.map((lightpath) => lightpath.links.join());
  expect(routesFor({ gbps: 200, viaSites: ["C"] })).toEqual(["L1,L2", "L1,L2"]);
  expect(routesFor({ maxLatencyMs: 1 })).toEqual(["L0"]);
});

test("circuits that a refit had no time for are not placed, and the next refit places them", () => {
  const network = networkOf(["AB", "AC", "CB"], ["AB", ["AB", { viaSites: ["C"] }]]);
  const late = refit(network, { lightpaths: [], blocked: [] }, () => true).plan;
  expect(late.blocked.map(({ reason }) => reason)).toEqual(["not-placed", "not-placed"]);
  const { plan } = refit(network, late);
  expect(plan.blocked).toEqual([]);
  expect(plan.lightpaths.map(({ links }) => links.join())).toEqual(["L0", "L1,L2"]);
});

test("what a method tried and did not place stays out", () => {
  const old = { lightpaths: [], blocked: [{ demand: "D0", circuits: 1, reason: "not-placed" }] };
  expect(refit(networkOf(["AB"], ["AB"]), old).plan).toEqual(old);
});
