/** The networks of Table 5 of Stidsen et al., with one channel per pair of sites, from a data folder. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { makeNetwork, type Network } from "../../../model/network";

const read = (folder: string, path: string) => readFileSync(join(folder, path), "utf8");
const wordsByLine = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.replace(/[()]/g, " ").trim().split(/\s+/));

function linksOf(folder: string, name: string): { a: string; b: string; cost?: number }[] {
  if (name === "cost239")
    return JSON.parse(read(folder, "cycles/cost239.json")).links.map(
      ({ a, b }: { a: number; b: number }) => ({ a: `${a}`, b: `${b}` }),
    );
  if (name === "usa")
    return wordsByLine(read(folder, "cycles/usa-28n45s.txt").split(/EDGES.*/)[1]).map(([a, b]) => ({ a, b }));
  const rows = wordsByLine(read(folder, `sndlib/${name}.txt`).split("LINKS (")[1].split("\n)")[0]);
  const ends = rows.map(([, a, b]) => [a, b].sort().join());
  // The paper takes the routing cost or, where that is zero, the first module's capacity over its cost.
  return rows
    .filter((_, index) => ends.indexOf(ends[index]) === index)
    .map((row) => ({ a: row[1], b: row[2], cost: Number(row[5]) || Number(row[7]) / Number(row[8]) }));
}

export function publishedNetwork(folder: string, name: string): Network {
  const links = linksOf(folder, name).map((link, index) => ({ id: `L${index}`, ...link }));
  const ids = [...new Set(links.flatMap(({ a, b }) => [a, b]))];
  const demands = ids.flatMap((a, index) =>
    ids.slice(0, index).map((b) => ({ id: `${a}-${b}`, a, b, gbps: 100 })),
  );
  return makeNetwork({ sites: ids.map((id) => ({ id })), links, demands });
}
