import { describe, expect, test } from "vitest";
import { InputError } from "../../../model/errors";
import { networkOf, randomNetwork } from "../../testing/networks";
import { FEWEST } from "../testing/run";
import { PAPER_METHODS } from "./description";
import { planBy } from "./testing/run";

const ALL = PAPER_METHODS.map(({ id }) => id);
const PROTECTING = ["first-fit", ...ALL.slice(ALL.indexOf("ip-base"))];
const EITHER_GOAL = ["first-fit", "bfd", "bfi", "bfr", "greedy-edp", "compact-ilp"];

const awkward = (seed, method) =>
  randomNetwork(seed, {
    sites: 5,
    links: 9,
    demands: 5,
    maxCircuits: 2,
    channels: [0, 1, 2, 2, 3],
    oneWayDemandShare: seed % 2 ? 0.5 : 0,
    oneWayLinkShare: 0.15,
    riskGroups: 2,
    protection: PROTECTING.includes(method) ? ["none", "link", "site", "risk"] : ["none"],
  });

describe.each(ALL)("%s", (method) => {
  test("passes the check on awkward networks, also when stopped early", async () => {
    let carried = 0;
    for (let seed = 1; seed <= 4; seed++)
      for (const polls of [0, 8, 25])
        carried += (await planBy(method, awkward(seed, method), { candidateRoutes: 2 }, { polls })).objective;
    expect(carried).toBeGreaterThan(0);
  });

  test("has a plan even if stopped at once", async () => {
    expect((await planBy(method, networkOf(["AB", "BC"], ["AC"]), {}, { polls: 0 })).objective).toBe(1);
  });

  test("adds to a kept plan without moving it", async () => {
    const network = randomNetwork(5, { sites: 5, links: 8, demands: 6, maxCircuits: 2, channels: [2, 3] });
    const earlier = { ...network, demands: network.demands.slice(0, 2) };
    const { plan } = await planBy("rpt", earlier);
    const basis = { runId: 1, name: "Earlier", study: "rwa", plan, network: earlier };
    const { lightpaths } = await planBy(method, network, { candidateRoutes: 2 }, { polls: 150 }, basis);
    expect(lightpaths).toEqual(expect.arrayContaining(plan.lightpaths));
    expect(lightpaths.length).toBeGreaterThan(plan.lightpaths.length);
  });

  test("has nothing to do without demands", async () => {
    expect(await planBy(method, networkOf(["AB"]))).toMatchObject({ objective: 0, status: "optimal" });
  });
});

test.each(EITHER_GOAL)("%s carries everything for fewest channels, past 32 of them", async (method) => {
  const network = networkOf(["AB", "BC"], [["AC", { gbps: 4000 }], ["AB", { gbps: 3000 }], "BC"]);
  expect(await planBy(method, network, FEWEST)).toMatchObject({ objective: 70, blocked: [] });
});

describe("refusals name the cause and the default method", () => {
  const ring = (fields) => networkOf(["AB", "BC", "CA"], [["AB", fields]]);
  const crowded = randomNetwork(1, { sites: 30, links: 60, demands: 300, maxCircuits: 3 });

  test.each([
    ["spt", ring({}), FEWEST, /fewest channels/],
    ["cg", ring({ protection: "link" }), {}, /D0 is protected/],
    ["bfd", ring({ maxLatencyMs: 1000 }), {}, /D0 has a latency limit/],
    ["ip-strong", ring({ avoidSites: ["C"] }), {}, /to avoid/],
    ["first-fit", ring({ viaSites: ["C"] }), {}, /to pass/],
    ["compact-ilp", crowded, {}, /more than 100,000 variables/],
    ["qubo-anneal", crowded, {}, /more than 50,000 variables/],
  ])("%s", async (method, network, options, cause) => {
    const error = await planBy(method, network, options, { seconds: 5 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
    expect(error.message).toMatch(/Price-guided search/);
  });
});
