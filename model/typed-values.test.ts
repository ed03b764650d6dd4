import { expect, test } from "vitest";
import { parseFlag, parseLengthKm, parseNumber, parseProtection, parseTraffic } from "./typed-values";

test.each([
  ["1,5", undefined, 1.5],
  ["0.125", undefined, 0.125],
  ["1,234.5", undefined, 1234.5],
  ["1.234,5", undefined, 1234.5],
  ["1\u202F234,5", undefined, 1234.5],
  ["1’234", undefined, 1234],
  ["1,234,567", undefined, 1234567],
  ["12,34,567", ".", 1234567],
  ["−3,7", undefined, -3.7],
  ["1.2E+3", undefined, 1200],
  ["1,234", ".", 1234],
  ["1,234", ",", 1.234],
  ...["1,234", "1.234", "", "0x10", "Infinity", "1e999", "1,2,3", "12 34"].map((text) => [
    text,
    undefined,
    undefined,
  ]),
  ["1,5", ".", undefined],
])("parseNumber(%j, %j) is %j", (text, decimal, value) => {
  expect(parseNumber(text, decimal)).toBe(value);
});

test.each([
  ["100G", { value: 100, unit: "gbps" }],
  ["1.2 Tb/s", { value: 1.2, unit: "tbps" }],
  ["2,5 Gbit/s", { value: 2.5, unit: "gbps" }],
  ["4 x 100GE", { value: 400, unit: "gbps" }],
  ["3 channels", { value: 3, unit: "channels" }],
  ["40", { value: 40 }],
  ...["10 GB/s", "-1G", "G", "10 km", "1,200G"].map((text) => [text, undefined]),
])("parseTraffic(%j)", (text, traffic) => {
  expect(parseTraffic(text)).toEqual(traffic);
});

test("lengths, flags and protection classes", () => {
  expect(["120", "100 miles", "800m", "5 ft", "-1"].map((text) => parseLengthKm(text))).toEqual([
    120,
    160.9344,
    0.8,
    undefined,
    undefined,
  ]);
  expect([" Yes", "FALSE", "maybe", ""].map(parseFlag)).toEqual([true, false, undefined, undefined]);
  expect(["Site-disjoint", "1+1", "SRLG", "no", "gold"].map(parseProtection)).toEqual([
    "site",
    "link",
    "risk",
    "none",
    undefined,
  ]);
});
