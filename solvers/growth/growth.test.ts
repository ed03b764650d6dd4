import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { resolveRequest } from "../../model/study";
import { inlineControl } from "../testing/control";
import { allRoutes } from "../testing/enumerate";
import { networkOf, randomNetwork } from "../testing/networks";
import { growthDescription } from "./description";
import { growthEngine } from "./engine";

async function run(network, options = {}, { polls = 2000, lightpaths = undefined, blocked = [] } = {}) {
  const basis = lightpaths && {
    runId: 1,
    name: "Plan",
    study: "rwa",
    network,
    plan: { lightpaths, blocked },
  };
  const input = { ...resolveRequest(growthDescription, { study: "growth", options }), network, basis };
  const solution = await growthEngine.solve(input, inlineControl({ polls }));
  expect(growthEngine.check(input, solution).problems).toEqual([]);
  return { input, solution, ...solution, view: growthEngine.present(input, solution) };
}

const lightpath = (demand, links, channel) => ({ demand, circuit: 0, role: "working", links, channel });

test("doubling traffic fills eight channels in year 3 and blocks in year 4", async () => {
  const result = await run(networkOf([["AB", { channels: 8 }]], ["AB"]), { rate: 100, years: 5 });
  expect(result).toMatchObject({ status: "optimal", objective: 4, bound: 4 });
  expect(result.details.links[0].used).toEqual([1, 2, 4, 8, 8, 8]);
  expect(result.view.sentence).toMatch(
    /blocks in year 4\. The first link to fill is A – B, in year 3\. No plan/,
  );
});

test("the last free channels go to the demand of higher priority", async () => {
  const network = networkOf([["AB", { channels: 3 }]], ["AB", ["AB", { priority: 1 }]]);
  const { details } = await run(network, { rate: 100, years: 2 });
  expect(details.blocking).toMatchObject([
    { demand: "D0", year: 1 },
    { demand: "D1", year: 2 },
  ]);
});

test("a wasteful plan is kept, and blocks before replanning would", async () => {
  const network = { ...networkOf(["AB", "BC", "CA"], ["AB", "BC", "CA"]), defaultChannels: 4 };
  const lightpaths = [lightpath("D0", ["L2", "L1"], 3)];
  const { objective, bound, details } = await run(network, { rate: 100, years: 5 }, { lightpaths });
  expect([objective, details.lastFit.year, bound]).toEqual([2, 2, 3]);
  expect(details.grownPlan.lightpaths).toContainEqual(lightpaths[0]);
});

/** Whether every circuit can be given a route and a channel, by trying them all. */
function fits(network, factor) {
  const circuits = network.demands.flatMap((demand) =>
    Array(Math.ceil((demand.gbps * factor) / 100)).fill(allRoutes(network, demand)),
  );
  const taken = new Set();
  const place = (index) =>
    index === circuits.length ||
    circuits[index].some(({ links }) =>
      [0, 1].some((channel) => {
        const cells = links.map(({ id }) => `${id} ${channel}`);
        if (cells.some((cell) => taken.has(cell))) return false;
        for (const cell of cells) taken.add(cell);
        const done = place(index + 1);
        for (const cell of cells) taken.delete(cell);
        return done;
      }),
    );
  return place(0);
}

test("the years claimed to fit, and not to, agree with brute force", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const network = randomNetwork(seed, { sites: 4, links: 5, demands: 2, channels: [2] });
    const { objective, bound, details } = await run(network, { rate: 50, years: 6 });
    expect(fits(network, 1.5 ** (details.lastFit?.year ?? objective - 1))).toBe(true);
    expect(fits(network, 1.5 ** bound)).toBe(false);
  }
});

test("protected and one-way traffic grows validly wherever the run is stopped", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const network = randomNetwork(seed, {
      ...{ sites: 6, links: 10, demands: 5, riskGroups: 2, oneWayDemandShare: 0.3, oneWayLinkShare: 0.1 },
      channels: [0, 6, 9, 9],
      protection: ["none", "link", "site", "risk"],
    });
    const whole = (await run(network, {}, { lightpaths: [], polls: 300 })).details.years;
    const { years } = (await run(network, {}, { lightpaths: [], polls: 12 + seed })).details;
    expect(whole).toHaveLength(11);
    expect(years).toEqual(whole.slice(0, years.length));
  }
});

test("a stopped run does not claim the horizon", async () => {
  const { status, view } = await run(networkOf(["AB"], ["AB"]), {}, { polls: 0 });
  expect(status).toBe("unknown");
  expect(view.sentence).toMatch(/up to year 0, where the run ended/);
});

test("a demand that must avoid a link grows along its own route", async () => {
  const network = networkOf(["AB", "BC", "CA"], [["AB", { avoidLinks: ["L0"] }]]);
  const { details } = await run(network, { years: 2 }, { lightpaths: [lightpath("D0", ["L2", "L1"], 0)] });
  expect(details.links.map(({ used }) => used.at(-1))).toEqual([0, 2, 2]);
});

test("demands without routes are counted apart", async () => {
  expect((await run(makeNetwork())).view.sentence).toMatch(/no traffic/);
  const { objective, details } = await run(
    networkOf(["AB", "CD"], ["AB", "AC", ["CD", { protection: "link" }]]),
  );
  expect(objective).toBeNull();
  expect(details.unrouted.map(({ reason }) => reason)).toEqual(["no-route", "no-disjoint-route"]);
});

test("the check rejects corrupted results", async () => {
  const { input, solution } = await run(networkOf([["AB", { channels: 8 }]], ["AB"]), {
    rate: 100,
    years: 5,
  });
  const corruptions = [
    (wrong) => wrong.objective++,
    (wrong) => wrong.bound--,
    (wrong) => (wrong.details.firstOverfull.year = --wrong.bound),
    ({ details }) => details.grownPlan.lightpaths.pop(),
    ({ details }) => (details.grownPlan.lightpaths[1].channel = 0),
    ({ details }) => details.links[0].used[1]++,
    ({ details }) => details.years[2].circuitsCarried--,
    ({ details }) => details.unrouted.push({ demand: "D0", reason: "no-route" }),
  ];
  for (const corrupt of corruptions) {
    const wrong = structuredClone(solution);
    corrupt(wrong);
    expect(growthEngine.check(input, wrong).passed).toBe(false);
  }
});

test.each(["not-placed", "no-spectrum", "no-route"])(
  "a demand that the plan leaves out as %s is tried again",
  async (reason) => {
    const links = ["AB", "AC", "CB", "BD", "EF"];
    const demands = [
      ["AB", { avoidLinks: ["L0"] }],
      ["AB", { viaSites: ["C"] }],
      ["AB", { viaSites: ["C"], protection: "link" }],
      "AE",
      ["AD", { protection: "link" }],
      ["AD", { avoidSites: ["B"] }],
    ];
    const network = networkOf(links, demands);
    const blocked = network.demands.map(({ id }) => ({ demand: id, circuits: 1, reason }));
    const { objective, details } = await run(network, { years: 1 }, { lightpaths: [], blocked });
    expect(objective).toBeNull();
    expect(details.years[0]).toEqual({ circuitsAsked: 3, circuitsCarried: 3 });
    expect(details.unrouted).toEqual([
      { demand: "D3", reason: "no-route" },
      { demand: "D4", reason: "no-disjoint-route" },
      { demand: "D5", reason: "constraints" },
    ]);
  },
);

test("a run that ends before today is complete says so, and may claim nothing", async () => {
  const network = randomNetwork(1, { sites: 1500, links: 6500, demands: 1300, maxCircuits: 1 });
  const { input, solution, view } = await run(network, {}, { polls: 0, lightpaths: [] });
  expect(solution).toMatchObject({ status: "unknown", objective: null, bound: null });
  expect(view.sentence).toMatch(/ended before all of today's traffic/);
  for (const claim of [{ status: "feasible" }, { objective: 0 }, { bound: 0 }])
    expect(growthEngine.check(input, { ...solution, ...claim }).passed).toBe(false);
});
