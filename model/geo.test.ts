import { expect, test } from "vitest";
import { estimateLengthKm, greatCircleKm, isGeographic, polylineKm, withEstimatedLengths } from "./geo";
import { makeNetwork } from "./network";

const KM_PER_DEGREE = 111.195;
const [a, b] = [
  { id: "A", lon: 0, lat: 0 },
  { id: "B", lon: 0, lat: 1 },
];

test.each([
  ["no way", [5, 5], [5, 5], 0],
  ["along a meridian", [0, 0], [0, 90], 90],
  ["across the date line", [179.5, 0], [-179.5, 0], 1],
  ["over the pole", [0, 60], [180, 60], 60],
  ["to the antipode", [10, 20], [-170, -20], 180],
])("distance %s", (_name, from, to, degrees) => {
  expect(greatCircleKm(from, to)).toBeCloseTo(degrees * KM_PER_DEGREE, 1);
});

test("a polyline is the sum of its legs", () => {
  expect(
    polylineKm([
      [0, 0],
      [1, 0],
      [1, 2],
    ]),
  ).toBeCloseTo(3 * KM_PER_DEGREE, 2);
});

test("only real coordinates give a length", () => {
  expect(estimateLengthKm(a, b, 2)).toBe(222.39);
  expect(estimateLengthKm(a, { ...b, positionEstimated: true }, 1)).toBeUndefined();
  expect(estimateLengthKm(a, { id: "B", x: 0, y: 1 }, 1)).toBeUndefined();
});

test("estimated lengths follow the sites, and stated ones stay", () => {
  const { links } = withEstimatedLengths(
    makeNetwork({
      sites: [a, b, { id: "C" }],
      links: [
        { id: "stated", a: "A", b: "B", lengthKm: 5 },
        { id: "stale", a: "A", b: "B", lengthKm: 5, lengthEstimated: true },
        { id: "new", a: "A", b: "B" },
        { id: "unplaced", a: "A", b: "C", lengthKm: 5, lengthEstimated: true },
      ],
    }),
  );
  expect(links.map((link) => [link.lengthKm, link.lengthEstimated])).toEqual([
    [5, undefined],
    [KM_PER_DEGREE, true],
    [KM_PER_DEGREE, true],
    [undefined, undefined],
  ]);
});

test("a network is geographic unless all its sites lack coordinates", () => {
  const drawn = { id: "C", x: 1, y: 1 };
  expect([[], [a, drawn], [drawn]].map((sites) => isGeographic({ sites }))).toEqual([true, true, false]);
});
