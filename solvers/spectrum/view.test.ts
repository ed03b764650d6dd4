import { expect, test } from "vitest";
import { networkOf } from "../testing/networks";
import { spectrumView } from "./view";

const network = networkOf(
  [
    ["AB", { channels: 8 }],
    ["CB", { channels: 8 }],
  ],
  ["AC", ["AC", { oneWay: true }]],
);
const lightpath = (demand, channel) => ({
  demand,
  circuit: channel,
  role: "working",
  links: ["L0"],
  channel,
});
const cellsOf = ({ table }) => table.rows.map(({ cells }) => cells);

test("fixed channels leave free blocks, measured in the busier direction", () => {
  const view = spectrumView(network, {
    lightpaths: [lightpath("D0", 1), lightpath("D0", 2), lightpath("D1", 4)],
    blocked: [],
  });
  expect(cellsOf(view)).toEqual([
    ["A – B", 150, 250, 3, 150, 40],
    ["C – B", 0, 400, 1, 400, 0],
  ]);
  expect(view.overlay.links[0]).toEqual({ id: "L0", value: 40, text: "3 free blocks, the widest 150 GHz" });
  expect(view.chart).toMatchObject({ channelCount: 8, links: [{ id: "L0" }, { id: "L1" }] });
});

test("a regenerated carrier holds other slots on each segment", () => {
  const segments = [
    { links: ["L0"], mode: "m", firstSlot: 0, slots: 32 },
    { links: ["L1"], mode: "m", firstSlot: 7, slots: 4 },
  ];
  const carriers = [{ demand: "D1", carrier: 0, role: "working", gbps: 100, segments }];
  const view = spectrumView(network, { lightpaths: [], blocked: [], flex: { carriers } });
  expect(cellsOf(view)).toEqual([
    ["C – B", 50, 350, 2, 262.5, 25],
    ["A – B", 400, 0, 0, 0, 0],
  ]);
  expect(view.chart).toMatchObject({ flex: { carriers }, channelCount: 32 });
});
