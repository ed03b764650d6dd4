import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { importNetwork } from "../../../formats/import";
import { makeNetwork } from "../../../model/network";
import { plan } from "./testing/run";

async function load(path, options = {}) {
  const bytes = readFileSync(join(process.env.SPANWISE_DATA, path));
  return (await importNetwork([{ name: basename(path), bytes }], { unit: "channels", ...options })).network;
}

/** The papers round demands up to whole channels, even for a relaxation. */
async function cost239(channelGbps) {
  const network = await load("cycles/cost239.json", { channelGbps: 2.5 });
  const demands = network.demands.map((demand) => ({
    ...demand,
    gbps: channelGbps * Math.ceil(demand.gbps / channelGbps),
  }));
  return { ...network, channelGbps, demands };
}

/** One channel between every two sites, at the links' own costs unless one is given. */
function uniform(network, cost = undefined) {
  const { sites, links, channelGbps } = network;
  const demands = sites.flatMap((a, index) =>
    sites.slice(index + 1).map((b) => ({ id: `${a.id}-${b.id}`, a: a.id, b: b.id, gbps: channelGbps })),
  );
  return makeNetwork({
    ...network,
    links: links.map((link) => ({ ...link, cost: cost ?? link.cost })),
    demands,
  });
}

const FIXED = { scheme: "p-cycle", routing: "fixed" };
const JOINT = { scheme: "p-cycle", routing: "joint" };
const FIPP = { scheme: "fipp-cycle", routing: "fixed", fractional: true };

describe("Wu, Yeung and Ho on COST239", () => {
  test.each([
    [10, {}, 61_000, 32_340],
    [10, { maxCycleKm: 5800 }, 61_000, 32_340],
    [2.5, {}, 137_170, 75_520],
  ])("%d Gb/s channels with %o", async (gbps, limits, working, spare) => {
    const { details, bound } = await plan(await cost239(gbps), { ...FIXED, ...limits }, { seconds: 120 });
    expect(details.workingCost).toBe(working);
    expect(details.spareCost).toBeLessThanOrEqual(spare);
    expect(bound).toBeLessThanOrEqual(working + spare);
  });

  test("the joint relaxation has real routes", async () => {
    expect((await plan(await cost239(10), { ...JOINT, fractional: true })).objective).toBeCloseTo(
      81_010.63,
      1,
    );
  });
});

describe("Stidsen and Thomadsen, unit costs", () => {
  test.each([
    ["cost239.json", "p-cycle", 109.073, 86 + 27],
    ["cost239.json", "ring", 172, 86 + 86],
    ["usa-28n45s.txt", "p-cycle", 2132, 1273 + 861],
  ])("%s with joint routing and the %s scheme", async (file, scheme, relaxed, total) => {
    const network = uniform(await load(`cycles/${file}`), 1);
    expect((await plan(network, { ...JOINT, scheme, fractional: true })).bound).toBeCloseTo(relaxed, 2);
    const { objective } = await plan(network, { ...JOINT, scheme }, { seconds: 240, until: total });
    expect(objective).toBeLessThanOrEqual(total);
  });
});

async function expectFippBound(method) {
  const { details, bound } = await plan(await cost239(2.5), FIPP, { method, seconds: 500 });
  expect(details.spareCost).toBeCloseTo(60_263.91, 1);
  expect(bound - details.workingCost).toBeCloseTo(60_263.91, 1);
}

test("Rocha, Jaumard and Stidsen's bound for COST239", () => expectFippBound("fipp-search"));

describe.runIf(process.env.SPANWISE_SLOW)("slow", () => {
  test("hierarchical FIPP generation reaches the same bound", () => expectFippBound("fipp-hierarchical"));

  test.each([
    ["germany50", () => load("sndlib/germany50.txt")],
    ["CORONET CONUS", async () => uniform(await load("gnpy/example-data/CORONET_CONUS_Topology.json"))],
  ])("%s gets whole channels within 3 percent of the bound", async (_, build) => {
    const { objective, bound } = await plan(await build(), FIXED, { seconds: 240, gap: 0.03 });
    expect(objective).toBeLessThanOrEqual(1.03 * bound);
  });
});
