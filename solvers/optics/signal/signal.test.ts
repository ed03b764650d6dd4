import { expect, test } from "vitest";
import { inlineControl } from "../../testing/control";
import { networkOf } from "../../testing/networks";
import { signalEngine } from "./engine";

const NETWORK = networkOf(
  [
    ["AB", { lengthKm: 400 }],
    ["CB", { lengthKm: 12_000 }],
  ],
  [["AB", { gbps: 200 }], "AC"],
);
const lightpath = (demand, circuit, ...links) => ({
  demand,
  circuit,
  role: "working",
  links,
  channel: circuit,
});
const PLAN = {
  lightpaths: [lightpath("D0", 0, "L0"), lightpath("D0", 1, "L0"), lightpath("D1", 0, "L0", "L1")],
  blocked: [],
};

async function run(network, plan = undefined, options = {}) {
  const input = { network, options, basis: plan && { runId: 1, name: "Run 1", study: "rwa", plan, network } };
  const solution = await signalEngine.solve(input, inlineControl());
  expect(signalEngine.check(input, solution)).toEqual({ passed: true, problems: [] });
  return { input, solution, view: signalEngine.present(input, solution) };
}

test("a failing lightpath comes first, and equal routes share a chart that ends at their GSNR", async () => {
  const { view } = await run(NETWORK, PLAN);
  expect(view.sentence).toMatch(
    /^1 of 3 lightpaths will not light up\. The least margin is -[\d.]+ dB, on A – C\./,
  );
  const [{ rows, rowCharts }, spans] = view.tables;
  expect(rows.map(({ cells, chart }) => [cells[1], chart])).toEqual([
    ["No", 1],
    ["Yes", 0],
    ["Yes", 0],
  ]);
  expect(rowCharts[0].series[0].points.map(([km]) => km)).toEqual([0, 80, 160, 240, 320, 400]);
  for (const { cells, chart } of rows)
    expect(rowCharts[chart].series[0].points.at(-1)[1]).toBeCloseTo(cells[4], 2);
  expect(spans.rows).toHaveLength(2 + 5 + 150);
  expect(view.overlays.find(({ id }) => id === "failing").links.map(({ value }) => value)).toEqual([1, 1]);
});

test("a flex-grid carrier is judged segment by segment, in its own modes", async () => {
  const segments = [
    { links: ["L0"], mode: "400G 64 GBd", firstSlot: 0, slots: 6 },
    { links: ["L1"], mode: "100G 32 GBd", firstSlot: 0, slots: 3 },
  ];
  const flex = { carriers: [{ demand: "D1", carrier: 0, role: "working", gbps: 100, segments }] };
  const { view } = await run(NETWORK, { lightpaths: [], blocked: [], flex });
  expect(view.tables[0].rows.map(({ cells }) => [cells[1], cells[3], ...cells.slice(-2)])).toEqual([
    ["No", "100G 32 GBd", "2 of 2", "B – C"],
    ["Yes", "400G 64 GBd", "1 of 2", "A – B"],
  ]);
});

test("lightpaths over a deleted link are left out, and counted", async () => {
  const { view } = await run({ ...NETWORK, links: NETWORK.links.slice(0, 1) }, PLAN);
  expect(view.sentence).toMatch(/^All 2 lightpaths light up/);
  expect(view.caveat).toMatch(/Left out 1 lightpath/);
});

test("without lengths nothing is promised", async () => {
  const { solution, view } = await run(networkOf(["AB"], ["AB"]));
  expect(solution.details.isQuickPlan).toBe(true);
  expect(view.sentence).toMatch(/unknown/);
  expect(view.tables[0].rows[0].cells[1]).toBe("Unknown");
});

test("a plan without lightpaths, or a line rate without a mode, is refused", async () => {
  await expect(run(NETWORK, { ...PLAN, capacity: {} }, { run: 1 })).rejects.toThrow(/has no lightpaths/);
  await expect(run({ ...NETWORK, channelGbps: 400 }, PLAN)).rejects.toThrow(/400 Gb\/s within 50 GHz/);
});

test.each([
  [({ signals }) => (signals[0].gsnrDb += 0.01), /the GSNR is/],
  [({ signals }) => (signals[0].marginDb = null), /the margin is/],
  [({ signals }) => (signals[0].latencyMs *= 2), /the latency is/],
  [({ signals }) => (signals[1].reaches = true), /said to reach/],
  [({ signals }) => (signals[0].reaches = false), /said to fail/],
  [({ signals }) => (signals[0].mode = "400G 64 GBd"), /does not suit the fixed grid/],
  [({ segments }) => (segments[2].signal = 0), /not as the plan has it/],
  [({ segments }) => segments.shift(), /2 are accounted for/],
])("the check rejects corruption %#", async (corrupt, message) => {
  const { input, solution } = await run(NETWORK, PLAN);
  corrupt(solution.details);
  expect(signalEngine.check(input, solution).problems.join()).toMatch(message);
});
