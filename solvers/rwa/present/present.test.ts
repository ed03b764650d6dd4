import { expect, test } from "vitest";
import { networkOf } from "../../testing/networks";
import { FEWEST, plan } from "../testing/run";

const triangle = networkOf(
  [["AB", { lengthKm: 100, channels: 4 }], ["BC", { lengthKm: 200 }], "CA"],
  [
    ["AB", { protection: "link" }],
    ["BA", { oneWay: true }],
    ["AZ", { gbps: 250 }],
  ],
);
triangle.sites[0].name = "Aachen";
const tableOf = (view, id) => view.tables.find((table) => table.id === id).rows;

test("a lightpath's row gives its figures and shows both routes of its circuit", async () => {
  const { view, lightpaths } = await plan(triangle);
  const [working, protection] = tableOf(view, "lightpaths");
  const { channel } = lightpaths[0];
  const frequency = expect.closeTo(191.35 + 0.05 * channel);
  expect(working.cells).toEqual([
    "D0",
    "Aachen",
    "B",
    0,
    "Working",
    channel,
    frequency,
    1,
    100,
    expect.closeTo(0.4897, 6),
    "Aachen – B",
    null,
  ]);
  expect(protection.cells.slice(7)).toEqual([2, null, null, "Aachen – C – B", null]);
  const routes = [
    { role: "working", links: ["L0"] },
    { role: "protection", links: ["L2", "L1"] },
  ];
  expect([working.focus, protection.focus]).toEqual(
    ["working", "protection"].map((role) => ({
      demands: ["D0"],
      routes,
      lightpath: { demand: "D0", circuit: 0, role },
    })),
  );
  for (const { columns, rows } of view.tables)
    for (const { cells } of rows) expect(cells).toHaveLength(columns.length);
});

test("a link's load is that of its busier direction, in table, overlay and chart", async () => {
  const { view } = await plan(triangle);
  expect(tableOf(view, "links")[0].cells).toEqual(["L0", "Aachen", "B", 100, 4, 2, 2, 50]);
  expect(view.overlays[0].links[0]).toEqual({ id: "L0", value: 50, text: "2 of 4 channels" });
  expect(view.charts.find(({ kind }) => kind === "bar").bars.map(({ values }) => values)).toEqual([
    [2, 0, 2],
    [0, 1, 95],
    [0, 1, 95],
  ]);
});

test("blocked demands appear in the sentence and with their reason", async () => {
  const { view } = await plan(triangle);
  expect(view.sentence).toBe("2 of 5 circuits fit; no plan can carry more. 3 circuits have no route.");
  expect(tableOf(view, "blocked")[0].cells).toEqual([
    "D2",
    "Aachen",
    "Z",
    3,
    3,
    250,
    expect.stringContaining("No route"),
  ]);
});

test.each([
  [[], {}, "There is no traffic to plan. Add demands, then plan again."],
  [["AB"], {}, "The one circuit fits, using 1 channel."],
  [["AB", "AB"], FEWEST, "All 2 circuits fit in 2 channels; no plan can use fewer."],
  [[["AB", { protection: "link" }]], FEWEST, "Nothing can be carried. 1 circuit has no two disjoint routes."],
])("the sentence for demands %j with %j", async (demands, options, sentence) => {
  expect((await plan(networkOf(["AB"], demands), options)).view.sentence).toBe(sentence);
});
