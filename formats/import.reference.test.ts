import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { isGeographic } from "../model/geo";
import { integrityProblems } from "../model/integrity";
import { totalGbps } from "../model/network";
import { importNetwork } from "./import";
import { writeNetworkJson } from "./network-json/write";
import { file, importOne, refusal } from "./testing/files";
import { data } from "./testing/reference-data";

const load = (paths, options = {}) =>
  importNetwork(
    paths.map((path) => file(basename(path), readFileSync(join(data, path)))),
    options,
  );

function table(path, separator) {
  const [header, ...rows] = readFileSync(join(data, path), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(separator));
  return rows.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

const DRAWINGS = "atlanta brain di-yuan france giul39 india35 newyork norway pioro40 sun ta1 ta2 zib54".split(
  " ",
);
const LISTED_BOTH_WAYS = "brain giul39 janos-us janos-us-ca sun".split(" ");
const sndlibRows = table("expected.tsv", "\t").filter((row) => /^sndlib\/.*\.txt$/.test(row.file));
const benchmarkRows = table("rwa/best-known.csv", ",");

test("the reference tables are complete", () => {
  expect(sndlibRows.length).toBeGreaterThanOrEqual(26);
  expect(benchmarkRows).toHaveLength(85);
});

test.each(sndlibRows)("$file", async (row) => {
  const name = basename(row.file, ".txt");
  const { network } = await load([row.file], { unit: "gbps" });
  expect(integrityProblems(network)).toEqual([]);
  expect(network.sites).toHaveLength(Number(row.nodes));
  expect(network.links).toHaveLength(row.links / (LISTED_BOTH_WAYS.includes(name) ? 2 : 1));
  expect(new Set(network.links.map(({ a, b }) => [a, b].sort().join())).size).toBe(Number(row.node_pairs));
  expect(network.demands).toHaveLength(Number(row.demands));
  expect(totalGbps(network)).toBeCloseTo(Number(row.total_demand), 4);
  expect(isGeographic(network)).toBe(!DRAWINGS.includes(name));
  expect(network.links.filter((link) => link.lengthKm !== undefined)).toHaveLength(
    DRAWINGS.includes(name) ? 0 : network.links.length,
  );
  expect((await importOne("copy.json", writeNetworkJson(network))).network).toEqual(network);
});

test.each([
  ["abilene", 3000.002],
  ["brain", 12.323319745],
])("%s is read in its stated unit", async (name, gbps) => {
  expect(totalGbps((await load([`sndlib/${name}.txt`])).network)).toBeCloseTo(gbps, 6);
});

test("a model file is refused as one", async () => {
  expect(await refusal(load(["sndlib/other/model-D-B-M-N-S-A-N-P.txt"]))).toEqual([
    expect.stringMatching(/model file/),
  ]);
});

test.each(benchmarkRows)("benchmark $instance", async (row) => {
  const { network } = await load([`rwa/${row.traffic_file}`, `rwa/${row.network_file}`]);
  expect(network.sites).toHaveLength(Number(row.nodes));
  expect(network.links.filter((link) => !link.oneWay)).toHaveLength(row.arcs / 2);
  expect(totalGbps(network)).toBe(row.requests * network.channelGbps);
  expect(network.demands.every((demand) => demand.oneWay)).toBe(true);
});

test.each(readdirSync(join(data, "rwa/topologies")).filter((name) => name.endsWith(".txt")))(
  "edge list %s",
  async (name) => {
    const [nodes, arcs] = name.match(/\d+/g).map(Number);
    const { network } = await load([`rwa/topologies/${name}`]);
    expect([network.sites.length, network.links.length]).toEqual([nodes, arcs / 2]);
  },
);
