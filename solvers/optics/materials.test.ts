import { expect, test } from "vitest";
import { networkOf } from "../testing/networks";
import { materialsView } from "./materials";
import { withSheets } from "./testing";

const SHEETS = {
  "transceiver-modes": [
    { name: "Far", reachKm: 1000, price: 300 },
    { name: "Near", reachKm: 100, price: 100 },
  ],
  amplifiers: [{ name: "Amp", price: 10 }],
  "line-prices": [{ roadmDegree: 1000, regenerator: 1.5, fibrePerKm: 1 }],
};
const chain = (fields = {}) =>
  withSheets(
    networkOf(
      [
        ["AB", { lengthKm: 60, ...fields }],
        ["CB", { lengthKm: 240 }],
        ["CD", { lengthKm: 50 }],
      ],
      ["AB", "AC"],
    ),
    SHEETS,
  );
const lightpath = (demand, ...links) => ({ demand, circuit: 0, role: "working", links, channel: 0 });
const cellsOf = ({ rows }) => rows.map(({ cells }) => cells);

test("lightpaths take the cheapest mode that reaches, and only lit links are equipped", () => {
  const lightpaths = [lightpath("D0", "L0"), lightpath("D1", "L0", "L1")];
  const { figure, tables } = materialsView(chain(), { lightpaths, blocked: [] });
  expect(cellsOf(tables[0])).toEqual([
    ["Transceivers: Far", 2, 300, 600],
    ["Transceivers: Near", 2, 100, 200],
    // Each way: a booster and one span, and a booster and three spans.
    ["Amplifiers: Amp", 12, 10, 120],
    ["ROADM degrees", 4, 1000, 4000],
    ["Fibre: SSMF, km", 300, 1, 300],
  ]);
  expect(cellsOf(tables[1])).toEqual([
    ["B", 1, 0, 4, 2, 2140],
    ["A", 2, 0, 2, 1, 1420],
    ["C", 1, 0, 2, 1, 1320],
    ["Along the links", 0, 0, 4, 0, 340],
  ]);
  expect(figure.value).toBe(5220);
});

test("a regenerator stands where two segments meet, priced by the modes on its two sides", () => {
  const carrier = (number, ...modes) => ({
    demand: "D1",
    carrier: number,
    role: "working",
    gbps: 100,
    segments: modes.map((mode, link) => ({ links: [`L${link}`], mode, firstSlot: 4 * number, slots: 4 })),
  });
  const flex = { carriers: [carrier(0, "Far", "Far"), carrier(1, "Near", "Far")] };
  const { figure, tables } = materialsView(chain(), { lightpaths: [], blocked: [], flex });
  expect(cellsOf(tables[0]).slice(0, 4)).toEqual([
    ["Transceivers: Far", 3, 300, 900],
    ["Transceivers: Near", 1, 100, 100],
    ["Regenerators: Far", 1, 450, 450],
    ["Regenerators: Far to Near", 1, 300, 300],
  ]);
  expect(cellsOf(tables[1])[0]).toEqual(["B", 0, 2, 4, 2, 2790]);
  expect(figure.value).toBe(1750 + 4420);
});

test.each([
  [{ oneWay: true }, 200 + 20 + 2000 + 60],
  [{ lengthKm: undefined }, 200 + 2000],
  [{ medium: "microwave" }, 200],
])("a link with %o costs %d", (fields, cost) => {
  const plan = { lightpaths: [lightpath("D0", "L0")], blocked: [] };
  expect(materialsView(chain(fields), plan).figure.value).toBe(cost);
});

test("what cannot be priced is said", () => {
  const plan = { lightpaths: [lightpath("D0", "L0")], blocked: [] };
  expect(materialsView({ ...chain(), channelGbps: 400 }, plan).figure).toMatchObject({
    value: 2100,
    help: expect.stringMatching(/Transceivers are left out/),
  });
  expect(materialsView(withSheets(chain(), { "line-prices": [{}, {}] }), plan).figure).toMatchObject({
    value: "Unknown",
    help: expect.stringMatching(/Line prices, row 2/),
  });
});
