import { expect, test } from "vitest";
import { withModes } from "../spectrum/testing/modes";
import { circuitProblems } from "../optics/check";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { judgeHandEdit } from "./amend/judge";
import { rwaEngine } from "./engine";
import { allowedRoutings, bestWorthByBruteForce, withRandomLimits } from "./testing/limits";
import { FEWEST, inputOf, plan } from "./testing/run";

const REACH = { reach: true };

/** A to B directly is 300 km, and round by C is 1,200 km. */
const triangle = (demands, reachKm = 1000) =>
  withModes(
    networkOf(
      [
        ["AB", { lengthKm: 300, channels: 1 }],
        ["AC", { lengthKm: 500 }],
        ["CB", { lengthKm: 700 }],
      ],
      demands,
    ),
    [{ name: "Short", reachKm }],
  );

test("with two modes of which neither always reaches further, plans and bounds agree with brute force", async () => {
  const seen = { "no-reach": 0, tighter: 0, met: 0 };
  for (let seed = 1; seed <= 30; seed++) {
    const shape = { sites: 5, links: 8, demands: 4, channels: [1, 2], oneWayDemandShare: 0.3 * (seed % 2) };
    const plain = randomNetwork(seed, { ...shape, protection: ["none", "none", "link", "site"] });
    const network = withModes(seed % 3 === 0 ? withRandomLimits(plain, seed) : plain, [
      { name: "By length", reachKm: 130 },
      { name: "By noise", osnrDb: 25 },
    ]);
    const problemOf = circuitProblems(network);
    const reaches = ({ links }) => problemOf(links.map(({ id }) => id)) === null;
    const best = bestWorthByBruteForce(network, 2, undefined, [], reaches);
    const { objective, bound, blocked } = await plan(network, REACH, 60);
    expect(objective, `seed ${seed}`).toBe(best);
    expect(bound).toBeGreaterThanOrEqual(best);
    for (const demand of network.demands) {
      const routings = allowedRoutings(network, demand);
      const isTooFar = routings.length > 0 && !routings.some((routes) => routes.every(reaches));
      expect(blocked.some((entry) => entry.demand === demand.id && entry.reason === "no-reach")).toBe(
        isTooFar,
      );
      seen["no-reach"] += Number(isTooFar);
    }
    seen.tighter += Number(best < bestWorthByBruteForce(network, 2));
    seen.met += Number(bound === best);
  }
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(5);
});

test("a detour out of reach is not taken, and the bound knows it", async () => {
  const demands = [["AB", { gbps: 200 }]];
  expect(await plan(triangle(demands))).toMatchObject({ objective: 2 });
  expect(await plan(triangle(demands), REACH)).toMatchObject({ objective: 1, status: "optimal" });
  expect(await plan(triangle(demands, 1200), REACH)).toMatchObject({ objective: 2, withinReach: true });
  expect(await plan(triangle(demands), { ...REACH, ...FEWEST, channels: 4 })).toMatchObject({
    objective: 2,
    bound: 2,
  });
});

test("a demand out of reach is told by how much", async () => {
  const { blocked, view } = await plan(triangle([["AB", { protection: "link" }], "CB"], 600), REACH);
  expect(blocked.map(({ detail }) => detail)).toEqual([
    "No transceiver mode reaches over two disjoint routes: the worse route of the best pair, of 1,200 km, is 100% beyond the reach of Short",
    "No transceiver mode reaches: the best route, of 700 km, is 17% beyond the reach of Short",
  ]);
  expect(view.sentence).toBe("Nothing can be carried. 2 circuits have no route within reach.");
});

test("pins, kept lightpaths and hand edits must be within reach", async () => {
  const pin = { circuit: 0, role: "working", links: ["L1", "L2"], channel: 0 };
  await expect(plan(triangle([["AB", { pinned: [pin] }]]), REACH)).rejects.toThrow(
    "20% beyond the reach of Short",
  );

  const network = triangle(["AB"]);
  const { solution } = await plan(network, REACH, 200, {
    lightpaths: [{ demand: "D0", ...pin }],
    blocked: [],
  });
  expect(solution.details.lightpathsDropped).toBe(1);
  const edit = { lightpath: solution.plan.lightpaths[0], waypoints: [{ kind: "sites", id: "C" }] };
  const problemsIn = (made) => judgeHandEdit({ network, plan: made }, edit).problems;
  expect(problemsIn(solution.plan)).toEqual(["The route is 20% beyond the reach of Short."]);
  expect(problemsIn((await plan(network)).solution.plan)).toEqual([]);
});

test("the check rejects a route out of reach, a false reason and a bound that leans on reach unasked", async () => {
  const { input, solution } = await plan(triangle([["AB", { gbps: 200 }]]), REACH);
  const problemsOf = (changes, given = input) =>
    rwaEngine.check(given, { ...solution, plan: { ...solution.plan, ...changes } }).problems.join();
  const lightpaths = [{ ...solution.plan.lightpaths[0], links: ["L1", "L2"] }];
  expect(problemsOf({ lightpaths })).toContain("out of reach: Short reaches 1000 km");
  expect(problemsOf({ blocked: [{ demand: "D0", circuits: 1, reason: "no-reach" }] })).toContain(
    "are within reach",
  );
  expect(problemsOf({ withinReach: undefined }, inputOf(input.network))).toContain("link prices prove only");
});

test("what cannot respect reach is refused, and bad equipment costs only plans that ask for it", async () => {
  const input = { ...inputOf(triangle(["AB"]), REACH), method: "first-fit" };
  await expect(rwaEngine.solve(input, inlineControl())).rejects.toThrow("cannot respect optical reach");
  await expect(plan({ ...triangle(["AB"]), channelGbps: 400 }, REACH)).rejects.toThrow(
    "No transceiver mode carries",
  );

  const broken = triangle(["AB"], "far");
  await expect(plan(broken, REACH)).rejects.toThrow("Transceiver modes");
  const { objective, view } = await plan(broken);
  expect(objective).toBe(1);
  expect(view.figures.at(-1)).toMatchObject({ label: "Equipment cost", value: "Unknown" });
});
