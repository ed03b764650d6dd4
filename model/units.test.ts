import { expect, test } from "vitest";
import { circuitsOf, makeNetwork } from "./network";
import { channelFrequencyThz, counted, formatGbps, formatNumber, latencyMsOf, toGbps } from "./units";

test.each([
  [2e9, "bps"],
  [2e6, "kbps"],
  [2000, "mbps"],
  [2, "gbps"],
  [0.002, "tbps"],
  [0.2, "channels"],
])("%d %s is 2 Gb/s at 10 Gb/s a channel", (value, unit) => expect(toGbps(value, unit, 10)).toBe(2));

test.each([
  [0, 100, 0],
  [1e-12, 100, 1],
  [100, 100, 1],
  [100.01, 100, 2],
  [2.1, 0.7, 3],
])("%d Gb/s at %d a channel is %d circuits", (gbps, channelGbps, circuits) =>
  expect(circuitsOf({ gbps }, { channelGbps })).toBe(circuits),
);

test("light is slower in fibre than in air", () => {
  expect(latencyMsOf({ lengthKm: 1000 })).toBeCloseTo((1000 * 1.468) / 299.792, 2);
  expect(latencyMsOf({ lengthKm: 1000, medium: "microwave" })).toBeCloseTo(1000 / 299.792, 2);
  expect(latencyMsOf({})).toBe(0);
});

test("the default grid passes through the ITU anchor of 193.1 THz", () => {
  expect(channelFrequencyThz(35, makeNetwork())).toBeCloseTo(193.1, 9);
});

test("numbers are grouped and rounded for reading", () => {
  expect([0, 0.012345, 12.345, 1234567.8].map((value) => formatNumber(value))).toEqual([
    "0",
    "0.0123",
    "12.3",
    "1,234,568",
  ]);
  expect(formatNumber(-0.001, 1)).toBe("0");
  expect([0, 0.155, 9999, 12_500].map(formatGbps)).toEqual(["0 Gb/s", "155 Mb/s", "9,999 Gb/s", "12.5 Tb/s"]);
  expect([counted(1, "site"), counted(1200, "site")]).toEqual(["1 site", "1,200 sites"]);
});
