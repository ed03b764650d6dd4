/** Table 5 of Stidsen et al.: one channel per pair of sites, undirected capacity, single link failures. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeNetwork } from "../../../model/network";
import { protect } from "../testing/run";

const read = (path) => readFileSync(join(process.env.SPANWISE_DATA, path), "utf8");
const wordsByLine = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.replace(/[()]/g, " ").trim().split(/\s+/));

/** The paper takes the routing cost or, where that is zero, the first module's capacity over its cost. */
function sndlib(name) {
  const rows = wordsByLine(read(`sndlib/${name}.txt`).split("LINKS (")[1].split("\n)")[0]);
  const ends = rows.map(([, a, b]) => [a, b].sort().join());
  return rows
    .filter((_, index) => ends.indexOf(ends[index]) === index)
    .map((row) => ({ a: row[1], b: row[2], cost: Number(row[5]) || row[7] / row[8] }));
}

const LINKS = {
  cost239: () => JSON.parse(read("cycles/cost239.json")).links.map(({ a, b }) => ({ a: `${a}`, b: `${b}` })),
  usa: () => wordsByLine(read("cycles/usa-28n45s.txt").split(/EDGES.*/)[1]).map(([a, b]) => ({ a, b })),
};

function benchmark(name) {
  const links = (LINKS[name]?.() ?? sndlib(name)).map((link, index) => ({ id: `L${index}`, ...link }));
  const ids = [...new Set(links.flatMap(({ a, b }) => [a, b]))];
  const demands = ids.flatMap((a, index) =>
    ids.slice(0, index).map((b) => ({ id: `${a}-${b}`, a, b, gbps: 100 })),
  );
  return makeNetwork({ sites: ids.map((id) => ({ id })), links, demands });
}

async function reproduces(name, optimum, method) {
  const { objective, status } = await protect(
    benchmark(name),
    { scheme: "shared-path", fractional: true },
    { method },
  );
  expect(Math.abs(objective / optimum - 1)).toBeLessThan(2e-6);
  expect(status).toBe("optimal");
}

test.each([
  ["cost239", 102.2666, "auto"],
  ["cost239", 102.2666, "label-setting"],
  ["ta1", 1307.2204, "auto"],
  ["france", 16456.25, "auto"],
  ["usa", 1967.8, "auto"],
  ["cost266", 23988.539, "auto"],
])("shared backup paths on %s cost %d by %s", reproduces, 120_000);

test.runIf(process.env.SPANWISE_SLOW === "1").each([
  ["cost239", 102.2666, "pair-labels"],
  ["newyork", 509.8948, "auto"],
  ["norway", 98.6474, "auto"],
])("shared backup paths on %s cost %d by %s", reproduces, 300_000);
