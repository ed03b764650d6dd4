import { expect, test } from "vitest";
import { greatCircleKm } from "../../../model/geo";
import { makeNetwork } from "../../../model/network";
import { Random } from "../../random";
import { networkOf } from "../../testing/networks";
import { thin, withRows, withStates } from "../testing/run";
import { kmInsideDisc } from "./disc";
import { countLevelStates, levelStates } from "./levels";

test("the length inside a disc agrees with stepping along the line", () => {
  const random = new Random(1);
  const point = () => [2 + 0.1 * random.next(), 48 + 0.1 * random.next()];
  for (let trial = 0; trial < 60; trial++) {
    const [a, b, centre, radius] = [point(), point(), point(), 6 * random.next()];
    const steps = Array.from({ length: 1000 }, (_, step) =>
      a.map((start, axis) => start + ((b[axis] - start) * (step + 0.5)) / 1000),
    );
    const share = steps.filter((at) => greatCircleKm(at, centre) <= radius).length / 1000;
    expect(Math.abs((kmInsideDisc(a, b, centre, radius) ?? 0) - share * greatCircleKm(a, b))).toBeLessThan(
      0.05,
    );
  }
  expect(kmInsideDisc([179.99, 0], [-179.99, 0], [180, 0], 1)).toBeCloseTo(2);
  expect(kmInsideDisc([179.99, 0], [-179.99, 0], [0, 0], 1)).toBeNull();
});

const roofs = makeNetwork({
  sites: [
    { id: "A", lon: 0, lat: 0 },
    { id: "B", lon: 0.05, lat: 0 },
  ],
  links: ["fibre", "free-space", "microwave"].map((medium) => ({ id: medium, a: "A", b: "B", medium })),
  demands: [{ id: "D", a: "A", b: "B", gbps: 100 }],
});
const statesOf = async (...given) => (await thin(...given)).plan.thinning.states;

test("weather fades wireless links by their length inside the cell", async () => {
  const network = withRows(roofs, "weather-cells", [
    { name: "Edge", weather: "fog", severity: "heavy", lon: 0, lat: 0, radiusKm: 0.5 },
    { name: "Storm", weather: "rain", severity: "heavy", lon: 0, lat: 0, radiusKm: 4, owed: 80 },
    { name: "Far", lon: 1, lat: 1 },
  ]);
  expect(await statesOf(network)).toEqual([
    { name: "Edge", owed: 1, degraded: [{ link: "free-space", availability: 0.5 }] },
    {
      name: "Storm",
      owed: 0.8,
      degraded: ["free-space", "microwave"].map((link) => ({ link, availability: 0.5 })),
    },
  ]);
  expect(await statesOf(network, { degraded: 1 })).toHaveLength(3);
  await expect(thin(withRows(roofs, "weather-cells", [{ lon: 1, lat: 1 }]))).rejects.toThrow(
    /No weather cell fades/,
  );
  await expect(thin({ ...network, sites: [{ id: "A" }, { id: "B" }] })).rejects.toThrow(/A has no longitude/);
});

test("equal states merge, and a milder one borrows sizes only where they are a table", async () => {
  const network = withStates(
    networkOf(["AB", "BC", "CA"], ["AB"]),
    { L0: 50, L1: 100 },
    { L0: 50 },
    { L0: 20, L1: 90 },
    { L2: 100 },
  );
  const shown = async (rule) =>
    (await statesOf(network, { rule })).map(({ name, sizesOf }) => [name, sizesOf]);
  expect(await shown("free")).toEqual([
    ["s0 (and 1 equal state)", 1],
    ["s2", undefined],
  ]);
  expect((await shown("affine"))[0][1]).toBeUndefined();
});

test("levels on 18 links give the published counts of states", () => {
  const network = networkOf(Array(18).fill("AB"));
  const level = (availability, count) => ({ availability, count, owedDrop: 0 });
  for (const [levels, count] of [
    [[level(0.7, 3)], 987],
    [[level(0.5, 1), level(0.75, 1), level(0.9, 1)], 5868],
  ]) {
    expect(countLevelStates(18, levels)).toBe(count);
    expect(levelStates(network, network.links, levels)).toHaveLength(count);
  }
});
