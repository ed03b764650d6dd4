import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { importNetwork } from "../import";
import { file, importOne } from "../testing/files";
import { data } from "../testing/reference-data";
import { writeNetworkCsv } from "./write-csv";
import { writeNetworkWorkbook } from "./write-workbook";

const expected = Papa.parse(readFileSync(join(data, "expected.tsv"), "utf8"), {
  header: true,
  delimiter: "\t",
})
  .data.filter((row) => row.file.startsWith("tables/"))
  .map((row) => ({ ...row, name: row.file.slice("tables/".length) }));
const load = async (...names) =>
  (
    await importNetwork(
      names.map((name) => file(name, readFileSync(join(data, "tables", name)))),
      {},
    )
  ).network;

test("every table has its counts", () => expect(expected).toHaveLength(12));

test.each(expected)("$name", async ({ name, nodes, links, node_pairs: pairs, notes }) => {
  const network = await load(name);
  const listedBothWays = /^IBM|Matrix/.test(name);
  if (nodes) expect(network.sites).toHaveLength(Number(nodes));
  expect(network.links).toHaveLength(links / (listedBothWays ? 2 : 1));
  expect(new Set(network.links.map(({ a, b }) => [a, b].sort().join())).size).toBe(Number(pairs));
  expect(network.demands).toEqual([]);
  const [, km] = /total km ([\d.]+)/.exec(notes) ?? [];
  if (km) expect(network.links.reduce((sum, link) => sum + link.lengthKm, 0)).toBeCloseTo(Number(km), 6);
  expect((await importOne("copy.csv", writeNetworkCsv(network))).network).toEqual(network);
  expect((await importOne("copy.xlsx", writeNetworkWorkbook(network))).network).toEqual(network);
});

test.each([
  ["eon_links.csv", "eon_nodes.csv", 19, 37, "Amesterdão"],
  ["geant2_links.csv", "geant2_nodes.csv", 32, 52, "Lisbon"],
  ["OmnicomEurope_links.csv", "OmnicomEurope_nodes.csv", 38, 54, "Frankfurt"],
  ["crossMatrix_Tokyo.csv", "nodesLabeling_Tokyo.csv", 23, 43, "Tokyo_01"],
])("%s with %s", async (linkFile, siteFile, siteCount, linkCount, site) => {
  const { sites, links } = await load(linkFile, siteFile);
  expect([sites.length, links.length]).toEqual([siteCount, linkCount]);
  expect(links.flatMap(({ a, b }) => [a, b])).toContain(site);
});
