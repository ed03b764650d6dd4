import fc from "fast-check";
import { expect, test } from "vitest";
import { greatCircleKm, polylineKm } from "../../model/geo";
import { integrityProblems } from "../../model/integrity";
import { makeNetwork } from "../../model/network";
import { importNetwork } from "../import";
import { file, refusal } from "../testing/files";
import { collection, importMap, line, pairsOf, path, point, totalKm } from "./testing/maps";

const DEGREE_KM = 111.195;
const [A, B] = [point("A", [0, 0]), point("B", [1, 0])];
const drawn = (...paths) => paths.map((text) => line(path(text)));

test.each([
  ["ends snap to sites", [A, B, ...drawn("0.001 0, 0.999 0")], ["A-B"]],
  [
    "a line is split where it passes a site",
    [A, B, point("C", [0.4, 0.002]), ...drawn("0 0, 1 0")],
    ["A-C", "B-C"],
  ],
  ["lines that meet end to end are one link", [A, B, ...drawn("0 0, 0.5 0", "1 0, 0.501 0")], ["A-B"]],
  ["parallel cables stay distinct", [A, B, ...drawn("0 0, 1 0", "1 0, 0 0")], ["A-B", "A-B"]],
  [
    "three ends make a junction",
    [A, B, point("C", [0.5, 1]), ...drawn("0 0, 0.5 0", "1 0, 0.5 0", "0.5 1, 0.5 0")],
    ["A-J1", "B-J1", "C-J1"],
  ],
  [
    "a T makes a junction",
    [A, B, point("C", [0.5, 1]), ...drawn("0 0, 1 0", "0.5 1, 0.5 0.002")],
    ["A-J1", "B-J1", "C-J1"],
  ],
  [
    "a T beside a site joins at the site",
    [A, B, point("C", [0.5, 0.006]), point("D", [0.5, 1]), ...drawn("0 0, 1 0", "0.5 1, 0.5 0.003")],
    ["A-C", "B-C", "C-D"],
  ],
  [
    "crossing lines do not meet",
    [A, B, point("C", [0.5, 1]), point("D", [0.5, -1]), ...drawn("0 0, 1 0", "0.5 1, 0.5 -1")],
    ["A-B", "C-D"],
  ],
  ["a loose end gets a site", [A, ...drawn("0 0, 1 0")], ["A-E1"]],
  ["a ring through two sites", [A, B, ...drawn("0.5 1, 0 0, 1 0, 0.5 1")], ["A-B", "A-B"]],
  ["a ring through one site gets a waypoint", [A, ...drawn("0 0, 1 0, 1 1, 0 0")], ["A-W1", "A-W1"]],
  [
    "a site beside another does not take its lines",
    [A, B, point("C", [0.001, 0.002]), ...drawn("0 0, 1 0")],
    ["A-B"],
  ],
  [
    "across the date line",
    [point("A", [179, 0]), point("B", [-179, 0]), point("C", [-179.9, 0.001]), ...drawn("179 0, -179 0")],
    ["A-C", "B-C"],
  ],
  [
    "a line cut at the date line",
    [point("A", [179, 0]), point("B", [-179, 0]), ...drawn("179 0, 180 0", "-180 0, -179 0")],
    ["A-B"],
  ],
])("%s", async (_title, features, pairs) => {
  expect(pairsOf((await importMap(features, { snapKm: 0.5 })).network)).toEqual(pairs);
});

test("a cable drawn in strokes shorter than the snap distance keeps its length", async () => {
  const strokes = Array.from({ length: 1000 }, (_, at) =>
    line([
      [at / 1000, 0],
      [(at + 1) / 1000, 0],
    ]),
  );
  const { network } = await importMap([A, B, ...strokes], { snapKm: 2 });
  expect(pairsOf(network)).toEqual(["A-B"]);
  expect(totalKm(network)).toBeCloseTo(DEGREE_KM, 2);
});

test("pieces share a stated length, and a joined link is described by all its lines", async () => {
  const { network } = await importMap([
    A,
    B,
    point("C", [0.25, 0]),
    line(path("0 0, 0.5 0"), { name: "West", length_km: 60, owner: "X", channels: 40 }),
    line(path("0.5 0, 1 0"), { name: "East", length_km: 70, owner: "Y", channels: 80 }),
  ]);
  expect(network.links).toMatchObject([
    { a: "A", b: "C", name: "West", lengthKm: 30, attributes: { owner: "X" } },
    { a: "C", b: "B", name: "East; West", lengthKm: 100, channels: 40, attributes: { owner: "Y; X" } },
  ]);
});

test("the snap distance follows the map's scale, and what was left is reported", async () => {
  const features = [
    A,
    B,
    point("Far", [0.5, 0.2]),
    ...drawn("0 0, 1 0", "0 0, 0 0.001", "0 0, 0.5 0.1, 1 0"),
  ];
  const warnings = (await importMap(features)).warnings.join("\n");
  expect(warnings).toContain("within 2 km");
  expect(warnings).toContain("Left out 1 piece of line, 111 m in all");
  expect(warnings).toContain("No line was joined to 1 site (Far)");
  expect(warnings).toContain("Kept 1 link in parallel to another (A to B)");
  const metro = await importMap([A, point("B", [0.01, 0]), ...drawn("0 0, 0.01 0")]);
  expect(metro.warnings[0]).toContain("within 50 m");
});

test("lines join the sites of other files and of the project, whatever their names", async () => {
  const base = makeNetwork({ sites: [{ id: "J1", lon: 0, lat: 0 }] });
  const files = [
    file("lines.geojson", collection(...drawn("0 0, 3 0"))),
    file("one.geojson", collection(point("Hut", [1, 0]), point("Hut", [2, 0]), point("Pole", [2.5, 0]))),
    file("two.geojson", collection(point("Pole", [3, 0]))),
  ];
  const { network } = await importNetwork(files, {}, base);
  expect(pairsOf(network)).toEqual(["Hut-1-Hut-2", "Hut-1-J1", "Hut-2-Pole", "Pole-Pole-1"]);
});

test("a line that names its ends is not split, and its route runs from a to b", async () => {
  const named = line(path("1 0, 0.5 0, 0 0"), { From: "a", To: "B" });
  const { network } = await importMap([A, B, point("C", [0.5, 0]), named]);
  expect(network.links).toMatchObject([{ a: "A", b: "B", route: path("0 0, 0.5 0, 1 0") }]);
  expect(
    await refusal(importMap([A, point("Bergen", [1, 0]), line(path("0 0, 1 0"), { a: "A", z: "Bergn" })])),
  ).toEqual([expect.stringMatching(/feature 3.*did you mean "Bergen"/)]);
});

test("named lines alone imply their sites, though drawn backwards", async () => {
  const { network } = await importMap([
    line(path("1 0, 0 0"), { source: "A", target: "B" }),
    line(path("1 0, 2 0"), { source: "B", target: "C" }),
  ]);
  expect(network.sites.map(({ id, lon }) => [id, lon])).toEqual([
    ["A", 0],
    ["B", 1],
    ["C", 2],
  ]);
});

test("any drawing gives a sound network that accounts for its length", async () => {
  const coordinate = fc
    .tuple(fc.nat(4), fc.constantFrom(0, 0, 1, -2, 5))
    .map(([cell, off]) => cell / 10 + off / 1000);
  const position = fc.tuple(coordinate, coordinate);
  const routes = fc.array(fc.array(position, { minLength: 2, maxLength: 5 }), { minLength: 1, maxLength: 7 });
  const snapKm = 0.4;
  await fc.assert(
    fc.asyncProperty(fc.array(position, { minLength: 1, maxLength: 6 }), routes, async (sites, paths) => {
      const features = [
        ...sites.map((site, at) => point(`P${at}`, site)),
        ...paths.map((route) => line(route)),
      ];
      const { network, warnings } = await importMap(features, { snapKm });
      expect(integrityProblems(network)).toEqual([]);
      expect(warnings.join()).not.toContain("to itself");
      const [, amount = 0, unit] = /of line, ([\d.]+) (k?m) in all/.exec(warnings.join()) ?? [];
      const accountedKm = totalKm(network) + amount / (unit === "m" ? 1000 : 1);
      const drawnKm = paths.reduce((sum, route) => sum + polylineKm(route), 0);
      expect(accountedKm).toBeGreaterThan(drawnKm - 0.06);
      expect(accountedKm).toBeLessThan(drawnKm + 0.06 + 4 * snapKm * paths.length);
      for (const { a, b, route } of network.links)
        for (const [id, end] of [
          [a, route[0]],
          [b, route.at(-1)],
        ]) {
          const { lon, lat } = network.sites.find((site) => site.id === id);
          expect(greatCircleKm([lon, lat], end)).toBeLessThanOrEqual(2 * snapKm);
        }
    }),
    { seed: 3, numRuns: 400 },
  );
});
