import { expect, test } from "vitest";
import { makeNetwork } from "../../model/network";
import { makeScenario } from "../../model/scenario";
import { inlineControl } from "../testing/control";
import { networkOf, randomNetwork } from "../testing/networks";
import { checkFailures } from "./check/check";
import { failuresEngine } from "./engine";
import { sweepFailures } from "./sweep";
import { basisOf, randomCase } from "./testing/cases";

const SWEEPS = ["links", "sites", "risks", "link-pairs"];

const inputOf = (network, sweep, recovery, scenario = undefined) => ({
  study: "failures",
  method: "replay",
  seconds: 10,
  seed: 1,
  options: { sweep, recovery },
  network,
  scenario,
  basis: basisOf(network),
});

async function run(input, control = inlineControl()) {
  const solution = await failuresEngine.solve(input, control);
  expect(failuresEngine.check(input, solution).problems).toEqual([]);
  const view = failuresEngine.present(input, solution);
  expect(JSON.stringify(view, (_, value) => (Number.isNaN(value) ? "NaN" : value))).not.toMatch(
    /NaN|undefined/,
  );
  return { solution, view, ...solution.details };
}

/** A triangle with a spur to D. */
const SPUR = networkOf(
  ["AB", "BC", "CA", "CD"],
  [
    ["AB", { gbps: 300 }],
    ["AD", { gbps: 150 }],
  ],
);

test("every sweep passes the naive check on random networks under maintenance", async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const { network, damage } = randomCase(seed);
    for (const sweep of SWEEPS) {
      const recovery = ["restore", "restore", "none", "protection", "restore"][seed % 5];
      const { solution } = await run(inputOf(network, sweep, recovery, damage()));
      expect(solution).toMatchObject({ status: "optimal", bound: solution.objective });
    }
  }
});

test("both views name the failure to replay", async () => {
  const { view, failures } = await run(inputOf(SPUR, "links", "restore"));
  expect(failures.map(({ lostGbps }) => lostGbps)).toEqual([150, 0, 0, 0]);
  expect(view.sentence).toBe(
    "With restoration, traffic is lost in 1 of 4 link cuts. The worst is C – D, which loses 150 Gb/s.",
  );
  expect(view.tables[0].rows[0].focus).toEqual({ links: ["L3"], replay: { links: ["L3"] } });
  const row = view.tables[1].rows.find(({ focus }) => focus.links[0] === "L2");
  expect([row.cells[3], row.cells[5], row.focus.replay]).toEqual([5, "A – B", { links: ["L0"] }]);
  expect(view.overlays[0].links).toContainEqual(expect.objectContaining({ id: "L3", value: 150 }));
});

test("the maintenance set stays down", async () => {
  const { failures } = await run(
    inputOf(SPUR, "links", "restore", makeScenario({ failed: { links: ["L1"] } })),
  );
  expect(failures.map(({ failed, lostGbps }) => `${failed} ${lostGbps}`)).toEqual([
    "L0 300",
    "L2 150",
    "L3 150",
  ]);
});

test("Stop gives a partial result with no bound", async () => {
  const { solution, view, failures } = await run(
    inputOf(SPUR, "link-pairs", "none"),
    inlineControl({ polls: 2 }),
  );
  expect([solution.status, solution.bound, failures.length]).toEqual(["feasible", null, 3]);
  expect(view.sentence).toMatch(/out of 6.*so far/);
});

test("the pairs of 20,000 links are never all held", async () => {
  const input = inputOf(
    randomNetwork(1, { sites: 5000, links: 20_000, demands: 3 }),
    "link-pairs",
    "restore",
  );
  const { status, details } = await sweepFailures(input, inlineControl(), 100);
  expect([status, details.failures.length, details.failuresPossible]).toEqual(["feasible", 100, 199_990_000]);
});

test.each([
  ["empty", makeNetwork()],
  ["without links", networkOf([], ["AB"])],
  ["without traffic", networkOf(["AB"], [["AB", { gbps: 0 }]])],
  ["in two parts, with a dark link", networkOf(["AB", ["CD", { channels: 0 }]], ["AC", "CD"])],
])("a network that is %s loses nothing", async (_, network) => {
  for (const sweep of SWEEPS) {
    const { solution } = await run({ ...inputOf(network, sweep, "restore"), basis: undefined });
    expect(solution).toMatchObject({ status: "optimal", objective: 0 });
  }
});

test.each([
  ["a hidden loss", (s) => (s.objective = s.bound = s.details.failures[0].lostGbps = 1), /lostGbps is 150/],
  ["a wrong mild failure", (s) => s.details.failures.at(-1).restoredGbps++, /restoredGbps/],
  ["a missing failure", (s) => s.details.failures.pop(), /status and bound/],
  ["a repeated failure", (s) => (s.details.failures[3] = s.details.failures[2]), /twice/],
  ["a foreign failure", (s) => (s.details.failures[3].failed = ["L9"]), /does not belong/],
  ["a wrong order", (s) => s.details.failures.reverse(), /worst first/],
  ["a wrong objective", (s) => s.objective++, /objective/],
  ["a low worst load", (s) => s.details.worstLoads[2].worst--, /worst load/],
  ["a high worst load", (s) => s.details.worstLoads[2].worst++, /worst load/],
  ["a wrong cause", (s) => (s.details.worstLoads[2].failed = ["L3"]), /worst load/],
  ["a clash", (s) => (s.plan.lightpaths[1].channel = 0), /shares channel/],
  ["a broken route", (s) => s.plan.lightpaths.at(-1).links.pop(), /does not lead/],
  ["a missing circuit", (s) => s.plan.lightpaths.pop(), /needs 2 circuits/],
])("the check rejects %s", async (_, corrupt, message) => {
  const input = inputOf(SPUR, "links", "restore");
  const { solution } = await run(input);
  corrupt(solution);
  const { passed, problems } = failuresEngine.check(input, solution);
  expect(passed).toBe(false);
  expect(problems.join()).toMatch(message);
});

test("however large the sweep, the worst failure is replayed", async () => {
  const input = inputOf(SPUR, "links", "restore");
  const { solution } = await run(input);
  solution.details.failures[0].demandsLosing++;
  expect(checkFailures(input, solution, 0).passed).toBe(false);
});
