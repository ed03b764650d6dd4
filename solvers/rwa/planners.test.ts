import { describe, expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { circuitsOf } from "../../model/network";
import { makeScenario, underScenario } from "../../model/scenario";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { rwaEngine } from "./engine";
import { allowedRoutings, bestWorthByBruteForce, withRandomLimits } from "./testing/limits";
import { FEWEST, inputOf, plan } from "./testing/run";
import { torus } from "./testing/torus";

const SEEDS = [...Array(30).keys()];
const TINY = {
  sites: 5,
  links: 8,
  demands: 5,
  maxCircuits: 2,
  channels: [1, 2, 2],
  protection: ["none", "none", "none", "link", "site", "risk"],
  riskGroups: 2,
  oneWayDemandShare: 0.3,
};
const briefly = (network, options = {}, kept = undefined) =>
  plan(network, { work: 4, ...options }, Infinity, kept);
/** Most cases need little work, but a run that cannot prove its result uses all that it is given. */
async function patiently(network, options, isBest) {
  const first = await briefly(network, { ...options, work: 1 });
  return isBest(first) ? first : briefly(network, { ...options, work: 60 });
}
const pin = (links, channel, more = {}) => ({ circuit: 0, role: "working", links, channel, ...more });
const tableOf = ({ view }, id) => view.tables.find((table) => table.id === id);

function problemsAfter({ input, solution }, change) {
  const copy = structuredClone({ input, solution });
  change(copy.solution, copy.input);
  return rwaEngine.check(copy.input, copy.solution).problems.join("\n");
}

describe("route limits", () => {
  test("carry as many circuits as brute force, and blame only limits that are to blame", async () => {
    const reasons = new Set();
    for (const seed of SEEDS) {
      const network = withRandomLimits(randomNetwork(seed, TINY), seed);
      const { objective, bound, blocked } = await briefly(network, { work: 1 });
      expect(objective, `seed ${seed}`).toBe(bestWorthByBruteForce(network, 2));
      expect(bound).toBeGreaterThanOrEqual(objective);
      for (const demand of network.demands) {
        const reason = blocked.find((row) => row.demand === demand.id)?.reason ?? "no-spectrum";
        reasons.add(reason);
        expect(reason === "no-spectrum").toBe(allowedRoutings(network, demand).length > 0);
      }
    }
    expect([...reasons]).toEqual(expect.arrayContaining(["latency", "constraints"]));
  });

  test("use as few channels as brute force", async () => {
    for (const seed of SEEDS) {
      const network = withRandomLimits(
        randomNetwork(seed, { ...TINY, demands: 4, channels: [undefined] }),
        seed,
      );
      const isFewest = ({ objective, details }) =>
        objective === 0 || bestWorthByBruteForce(network, objective - 1) < details.circuitsGranted;
      const result = await patiently(network, FEWEST, isFewest);
      const { details } = result;
      const routable = network.demands.filter((demand) => allowedRoutings(network, demand).length > 0);
      expect(details.circuitsGranted).toBe(routable.reduce((sum, d) => sum + circuitsOf(d, network), 0));
      expect(isFewest(result), `seed ${seed}`).toBe(true);
    }
  });

  const triangle = (demand) =>
    networkOf(
      ["AB", "BC", "AC"].map((ends) => [ends, { lengthKm: 100 }]),
      [["AC", { gbps: 400, ...demand }]],
    );

  test.each([
    { maxLatencyMs: 0.6 },
    { viaSites: ["B"] },
    { viaLinks: ["L2"] },
    { avoidSites: ["B"] },
    { avoidLinks: ["L2"] },
  ])("%j tightens the bound, and the check holds a plan to it", async (limit) => {
    expect(await briefly(triangle(limit), FEWEST)).toMatchObject({ status: "optimal", objective: 4 });
    const free = await briefly(triangle({}), FEWEST);
    expect(problemsAfter(free, (_, input) => (input.network = triangle(limit)))).toMatch(
      /latency limit|does not pass|must avoid/,
    );
  });

  test.each(["latency", "constraints"])("the check rejects a false claim of %s", async (reason) => {
    const result = await briefly(triangle({ maxLatencyMs: 0.6 }), { channels: 2 });
    expect(problemsAfter(result, ({ plan }) => (plan.blocked[0].reason = reason))).toMatch(
      /routes it needs exist/,
    );
  });
});

describe("priorities", () => {
  test("are served as brute force serves them", async () => {
    for (const seed of SEEDS) {
      const network = randomNetwork(seed, { ...TINY, links: 7, demands: 6 });
      network.demands.forEach((demand, index) => (demand.priority = index % 3));
      const best = bestWorthByBruteForce(network, 2, ({ priority }) => 20 ** priority);
      const worthOf = ({ details }) =>
        details.priorities.reduce((sum, { priority, granted }) => sum + granted * 20 ** priority, 0);
      const result = await patiently(network, {}, (first) => worthOf(first) === best);
      expect(worthOf(result), `seed ${seed}`).toBe(best);
    }
  });

  test("one high circuit displaces three low ones, and the bound still counts them", async () => {
    const network = networkOf(["AB", "BC", "CD"], ["AB", "BC", "CD", ["AD", { priority: 5 }]]);
    const result = await briefly(network, { channels: 1 });
    expect(result).toMatchObject({ status: "feasible", objective: 1, bound: 3 });
    expect(tableOf(result, "priorities").rows.map(({ cells }) => cells)).toEqual([
      [5, 1, 1, 0, 1, 1],
      [0, 3, 0, 3, 1, 3],
    ]);
    expect(problemsAfter(result, ({ details }) => details.priorities[1].granted++)).toMatch(/Priority 0 has/);
    expect(problemsAfter(result, ({ details }) => details.priorities[0].bound--)).toMatch(/do not prove/);
    expect(problemsAfter(result, (claim) => (claim.status = "optimal"))).toMatch(/priority 0 does not meet/);
  });
});

describe("pins", () => {
  const ring = (...demands) =>
    networkOf(
      ["AB", "BC", "AC"].map((ends) => [ends, { channels: 8 }]),
      demands,
    );

  test("stay on their detour, channel and circuit number", async () => {
    const pinned = pin(["L0", "L1"], 5, { circuit: 1 });
    const result = await briefly(ring(["AC", { gbps: 300, pinned: [pinned] }]), FEWEST);
    expect(result).toMatchObject({ status: "optimal", objective: 6 });
    expect(result.lightpaths[1]).toEqual({ demand: "D0", ...pinned });
    const { rows } = tableOf(result, "lightpaths");
    expect(rows.map(({ cells }) => cells.at(-1))).toEqual([null, "Pinned", null]);
    expect(rows[1].focus.lightpath).toEqual({ demand: "D0", circuit: 1, role: "working" });
    expect(problemsAfter(result, ({ plan }) => (plan.lightpaths[1].links = ["L2"]))).toMatch(
      /is pinned, but/,
    );
  });

  test.each([
    [{ pinned: [pin(["L1"], 0)] }, /broken route/],
    [{ pinned: [pin(["L0"], 0)] }, /does not reach/],
    [{ pinned: [pin(["L9"], 0)] }, /missing or not built/],
    [{ pinned: [pin(["L2"], 8)] }, /not offered/],
    [{ pinned: [pin(["L2"], 0, { circuit: 1 })] }, /beyond/],
    [{ pinned: [pin(["L2"], 0)], gbps: 0 }, /no traffic/],
    [{ pinned: [pin(["L2"], 0), pin(["L2"], 0, { circuit: 1 })], gbps: 200 }, /clashes with demand D0/],
    [{ pinned: [pin(["L2"], 0)], protection: "link" }, /one working and one protection/],
    [
      { pinned: [pin(["L2"], 0), pin(["L2"], 1, { role: "protection" })], protection: "link" },
      /not as separate/,
    ],
    [{ pinned: [pin(["L2"], 0)], avoidLinks: ["L2"] }, /must avoid/],
    [{ pinned: [pin(["L2"], 0)], viaSites: ["B"] }, /must pass/],
  ])("%j is refused", async (fields, cause) => {
    const error = await briefly(ring(["AC", fields])).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
    expect(error.message).toMatch(/demand D0.*Unpin it/);
  });
});

describe("keeping a plan in place", () => {
  test("adds as many circuits as brute force, and rearranging reaches the free optimum", async () => {
    let gains = 0;
    for (const seed of SEEDS) {
      const network = randomNetwork(seed, { ...TINY, links: 7, demands: 6 });
      const earlier = await briefly({ ...network, demands: network.demands.slice(0, 3) });
      const { objective, bound, lightpaths, details } = await briefly(network, { work: 8 }, earlier.plan);
      expect(lightpaths).toEqual(expect.arrayContaining(earlier.lightpaths));
      expect(objective, `seed ${seed}`).toBe(bestWorthByBruteForce(network, 2, () => 1, earlier.lightpaths));
      expect(bound).toBeGreaterThanOrEqual(objective);
      expect(details.rearranged?.circuitsGranted ?? objective).toBe(bestWorthByBruteForce(network, 2));
      if (details.rearranged) gains++;
    }
    expect(gains).toBeGreaterThan(0);
  });

  test("says what is no longer valid and what rearranging would gain", async () => {
    const lightpaths = [
      { demand: "D0", ...pin(["L0", "L1"], 0) },
      { demand: "D1", ...pin(["gone"], 0) },
    ];
    const network = networkOf(["AB", "BC", "AC"], ["AC", "AB", "BC"]);
    const result = await briefly(network, { channels: 1 }, { lightpaths, blocked: [] });
    expect(result).toMatchObject({ status: "optimal", details: { lightpathsKept: 1, lightpathsDropped: 1 } });
    expect(result.view.sentence).toBe(
      "1 of 3 circuits fits; with 1 lightpath kept in place, no plan can carry more. Rearranging would carry 2 more circuits, moving 1 lightpath.",
    );
    expect(problemsAfter(result, ({ plan }) => (plan.lightpaths[0].links = ["L2"]))).toMatch(/is kept, but/);
    expect(problemsAfter(result, ({ details }) => details.lightpathsDropped--)).toMatch(/no longer valid/);
    expect(problemsAfter(result, ({ details }) => details.rearranged.lightpaths.pop())).toMatch(
      /not as claimed/,
    );
    const fewest = await briefly(network, FEWEST, { lightpaths, blocked: [] });
    expect(fewest.view.sentence).toMatch(
      /in 2 channels; .* no plan can use fewer. Rearranging would save 1 channel/,
    );
  });
});

test("the link whose next channel carries most is named first", async () => {
  const network = networkOf([["AB", { channels: 2 }], "BC"], [["AC", { gbps: 500 }]]);
  const result = await briefly(network);
  expect(tableOf(result, "capacity").rows.map(({ cells }) => cells)).toEqual([
    ["A – B", expect.closeTo(1, 1), 2, 2],
  ]);
  expect(result.view.overlays.map(({ id }) => id)).toContain("capacity");
});

test.each([{ channels: 10 }, FEWEST])(
  "with a work limit, the machine does not change the plan for %j",
  async (options) => {
    const network = torus(8, 1000);
    const { input, solution } = await plan(network, { ...options, work: 20 }, Infinity);
    let seconds = 100;
    const slowWithManyCores = {
      shouldStop: () => false,
      secondsLeft: () => (seconds = 1 + seconds / 2),
      report: () => {},
      assistants: 3,
      assist: () => Promise.reject(new Error("Not expected.")),
    };
    expect(solution.status).toBe("feasible");
    expect(await rwaEngine.solve(input, slowWithManyCores)).toEqual(solution);
  },
);

test("under a scenario that fails a place to pass, the demand is blocked and the rest are planned", async () => {
  const base = networkOf(
    ["AB", "BC", "CA"],
    [
      ["AC", { viaLinks: ["L0"] }],
      ["AC", { avoidLinks: ["L0"] }],
    ],
  );
  const network = underScenario(base, makeScenario({ failed: { links: ["L0"] } }));
  const input = inputOf(network);
  const solution = await rwaEngine.solve(input, inlineControl());
  expect(rwaEngine.check(input, solution).problems).toEqual([]);
  expect(solution.plan).toMatchObject({
    lightpaths: [{ demand: "D1" }],
    blocked: [{ demand: "D0", reason: "constraints" }],
  });
});
