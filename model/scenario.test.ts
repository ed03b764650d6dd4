import { expect, test } from "vitest";
import { makeNetwork } from "./network";
import { prepareRun } from "./prepare-run";
import { describeScenario, makeScenario, underScenario } from "./scenario";

const pin = (circuit, channel) => ({ circuit, role: "working", links: ["AB"], channel });
const network = makeNetwork({
  sites: [{ id: "A" }, { id: "B" }, { id: "C" }],
  links: [
    { id: "AB", a: "A", b: "B", channels: 10 },
    { id: "BC", a: "B", b: "C" },
    { id: "spare", a: "A", b: "B", candidate: true },
  ],
  demands: [
    { id: "near", a: "A", b: "B", gbps: 200, pinned: [pin(0, 2), pin(1, 3)] },
    { id: "far", a: "A", b: "C", gbps: 100 },
  ],
  riskGroups: [{ id: "building", sites: ["C"] }],
});
const storm = makeScenario({
  id: "s1",
  name: "Storm",
  failed: { riskGroups: ["building"], links: ["since deleted"] },
  degraded: [{ link: "AB", percent: 39 }],
  growthPercent: 50,
  growthYears: 2,
  built: ["spare"],
});

test("a scenario fails, thins, grows and builds, and leaves the network alone", () => {
  const before = structuredClone(network);
  expect(underScenario(network, storm)).toMatchObject({
    links: [{ id: "AB", channels: 3 }, { id: "spare" }],
    demands: [{ id: "near", gbps: 450, pinned: [pin(0, 2)] }],
  });
  expect(underScenario(network, storm).links[1].candidate).toBeUndefined();
  expect(network).toEqual(before);
  expect(describeScenario(storm)).toBe(
    "1 link down, 1 risk group down, 1 link degraded, 50% growth for 2 years, 1 link built",
  );
});

const study = {
  id: "study",
  methods: [{ id: "only" }],
  defaultSeconds: 1,
  options: { run: { kind: "run", label: "Plan", defaultsToLatest: true } },
};
const records = {
  scenarios: [storm],
  runs: [
    { id: 4, hasPlan: false, setup: {} },
    { id: 3, hasPlan: true, setup: { scenario: storm } },
    { id: 2, hasPlan: true, setup: {} },
  ],
  basisOf: (runId) => ({ runId }),
};
const prepare = (request, changes = {}) =>
  prepareRun({ ...study, ...changes }, { study: "study", options: {}, ...request }, network, records);

test("a run starts from the latest plan of its own scenario, unless it names one", () => {
  expect(prepare({}).basis.runId).toBe(2);
  expect(prepare({ scenario: "storm" }).basis.runId).toBe(3);
  expect(prepare({ scenario: "s1", options: { run: "2" } }).basis.runId).toBe(2);
  expect(() => prepare({ scenario: "Flood" })).toThrow('There is no scenario "Flood". Choose one of: Storm.');
});

test("a study that replays a scenario still sees the failed links", () => {
  expect(prepare({ scenario: "s1" }).network.links).toHaveLength(2);
  expect(prepare({ scenario: "s1" }, { replaysScenario: true }).network.links).toHaveLength(3);
});
