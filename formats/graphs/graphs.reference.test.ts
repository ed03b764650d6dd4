/** Every file of the other tools' and the research formats, against the counts made apart from the readers. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { isGeographic } from "../../model/geo";
import { integrityProblems } from "../../model/integrity";
import { circuitsOf, totalGbps } from "../../model/network";
import { importNetwork } from "../import";
import { file, refusal } from "../testing/files";
import { data } from "../testing/reference-data";

const read = (path) => readFileSync(join(data, path));
const importPaths = (paths, options = {}) =>
  importNetwork(
    paths.map((path) => file(basename(path), read(path))),
    options,
  );
async function load(...paths) {
  const { network } = await importPaths(paths);
  expect(integrityProblems(network)).toEqual([]);
  return network;
}

const [header, ...lines] = String(read("expected.tsv"))
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split("\t"));
const ROWS = lines.map((cells) =>
  Object.fromEntries(header.map((name, index) => [name, cells[index] ?? ""])),
);
const covered = new Set();
function rows(pattern) {
  const found = ROWS.filter((row) => pattern.test(row.file) && !covered.has(row.file));
  for (const row of found) covered.add(row.file);
  return found;
}
const listed = (cases) => cases.map((entry) => (covered.add(entry[0]), entry));
const noted = (row, pattern) => Number(pattern.exec(row.notes)?.[1] ?? 0);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const kmOf = (links) => sum(links.map((link) => link.lengthKm ?? 0));
const arcKmOf = (links) => sum(links.map((link) => link.lengthKm * (link.oneWay ? 1 : 2)));
const pairsOf = (links) => new Set(links.map(({ a, b }) => [a, b].sort().join())).size;
const countsOf = ({ sites, links, demands }) => [sites.length, links.length, demands.length];

test.each(rows(/^sndlib\/xml\//))("$file equals its native form", async (row) => {
  const [xml, native] = [
    await load(row.file),
    await load(row.file.replace("xml/", "").replace(".xml", ".txt")),
  ];
  expect([xml.sites.length, xml.demands.length, pairsOf(xml.links)]).toEqual([
    +row.nodes,
    +row.demands,
    +row.node_pairs,
  ]);
  expect(isGeographic(xml)).toBe(row.notes.includes("geographical"));
  expect(xml).toEqual(native);
});

test.each(rows(/\.(?:graphml|gml)$/))("$file", async (row) => {
  const network = await load(row.file);
  const { sites, links } = network;
  expect(countsOf(network)).toEqual([+row.nodes, row.links - noted(row, /self loops (\d+)/), 0]);
  expect(pairsOf(links)).toBe(+row.node_pairs);
  expect(links.some((link) => link.oneWay)).toBe(false);
  expect(sites.filter((site) => site.positionEstimated)).toHaveLength(noted(row, /no coordinates (\d+)/));
  expect(sites.filter((site) => site.role === "junction")).toHaveLength(noted(row, /hyperedge nodes (\d+)/));
  expect(sites.filter((site) => site.attributes?.Internal === 0)).toHaveLength(
    noted(row, /external nodes (\d+)/),
  );
  expect(isGeographic(network)).toBe(
    row.file.startsWith("zoo") && noted(row, /no coordinates (\d+)/) < row.nodes,
  );
});

test.each(rows(/^topohub\//))("$file", async (row) => {
  const network = await load(row.file);
  expect(countsOf(network)).toEqual([+row.nodes, +row.links, +row.demands]);
  expect(totalGbps(network)).toBe(+row.total_demand);
  expect(network.sites.filter((site) => !site.name)).toHaveLength(noted(row, /unnamed nodes (\d+)/));
  expect(isGeographic(network)).toBe(!/ta1|gabriel/.test(row.file));
  const statedKm = sum(JSON.parse(read(row.file)).edges.map((edge) => edge.dist));
  expect(kmOf(network.links)).toBeCloseTo(row.file.includes("ta1") ? 0 : statedKm, 3);
});

describe("Net2Plan", () => {
  test.each(rows(/^net2plan\//))("$file", async (row) => {
    const network = await load(row.file);
    const text = String(read(row.file));
    expect(countsOf(network)).toEqual([
      row.nodes - (row.file.includes("niw_") ? 2 : 0),
      row.links / 2,
      +row.demands,
    ]);
    expect(totalGbps(network)).toBeCloseTo(+row.total_demand, 5);
    expect(network.riskGroups.map((group) => group.links.length)).toEqual(
      Array(noted(row, /srgs (\d+)/)).fill(1),
    );
    expect(network.demands.filter((demand) => demand.protection === "link")).toHaveLength(
      noted(row, /(?:protection segments|with backup) (\d+)/),
    );
    const fibreLayer = text.split("<layer ").find((layer) => /name="WDM"/.test(layer)) ?? text;
    expect(arcKmOf(network.links)).toBeCloseTo(
      sum([...fibreLayer.matchAll(/engthInKm="([^"]+)"/g)].map(([, km]) => +km)),
      3,
    );
    expect(isGeographic(network)).toBe(!/ATT|user_/.test(row.file));
  });

  test("traffic merges onto its topology", async () => {
    const topology = await load("net2plan/ATTWorldNet_N90_E274.n2p");
    const network = await load("net2plan/ATTWorldNet_trafficMatrix.n2p", "net2plan/ATTWorldNet_N90_E274.n2p");
    expect({ ...network, demands: [] }).toEqual(topology);
    expect([network.demands.length, totalGbps(network), network.demands[0]]).toMatchObject([
      272,
      18335,
      { a: "7", b: "1" },
    ]);
  });
});

describe("GNPy", () => {
  const [EXAMPLES, TESTS] = ["gnpy/example-data", "gnpy/tests-data"];

  test.each(
    listed([
      [`${TESTS}/wrong_topo_duplicate_node.xlsx`, /sheet Nodes, row 8: the city "ALB" is already in row 6/],
      [`${TESTS}/wrong_topo_link.xlsx`, /sheet Links, row 7: "toto" is not a city/],
      [
        `${TESTS}/wrong_duplicate_link_reverse.xlsx`,
        /sheet Links, row 9: the link between "siteb" and "ila" is already in row 8/,
      ],
      [`${EXAMPLES}/Juniper-BoosterHG.json`, /one amplifier/],
      [`${EXAMPLES}/std_medium_gain_advanced_config.json`, /one amplifier/],
      [`${TESTS}/std_medium_gain_advanced_config.json`, /one amplifier/],
      [`${EXAMPLES}/sim_params.json`, /simulation parameters/],
      [`${TESTS}/testTopology_response.json`, /results of a run/],
      [`${TESTS}/testTopology_response_expected.json`, /results of a run/],
      [`${TESTS}/testTopology_response_expected.csv`, /results of a run/],
      ...readdirSync(join(data, "gnpy/expected-output")).map((name) => [
        `gnpy/expected-output/${name}`,
        /printed output of a run/,
      ]),
    ]),
  )("%s is refused", async (path, reason) => {
    expect(await refusal(importPaths([path]))).toEqual([expect.stringMatching(reason)]);
  });

  test.each(
    listed([
      [`${EXAMPLES}/eqpt_config.json`, 3, 6],
      [`${EXAMPLES}/eqpt_config_openroadm_ver5.json`, 3, 6],
      [`${TESTS}/eqpt_config.json`, 1, 10],
    ]),
  )("%s fills the equipment tables", async (path, fibres, modes) => {
    const { sheetRows } = await load(path);
    const count = (id) => sheetRows.filter(({ sheet }) => sheet === id).length;
    expect([count("fibre-types"), count("transceiver-modes")]).toEqual([fibres, modes]);
  });

  test.each(rows(/^gnpy\/.*service/i))("$file needs a topology and merges onto it", async (row) => {
    expect(await refusal(importPaths([row.file]))).toEqual([
      expect.stringMatching(/together with its GNPy topology/),
    ]);
    const topology = row.file.includes("CORONET")
      ? `${EXAMPLES}/CORONET_Global_Topology.json`
      : `${TESTS}/testTopology_expected.json`;
    const network = await load(row.file, topology);
    expect([network.demands.length, totalGbps(network)]).toEqual([+row.demands, +row.total_demand]);
  });

  test.each(rows(/^gnpy\/.*json$/))("$file", async (row) => {
    const network = await load(row.file);
    const { links } = network;
    const hasRoadms = row.nodes > 0;
    expect(network.sites).toHaveLength(hasRoadms ? +row.nodes : noted(row, /(\d+) Transceiver/));
    expect(links.filter((link) => !link.oneWay)).toHaveLength(+row.links);
    expect(links.filter((link) => link.oneWay)).toHaveLength(hasRoadms ? noted(row, /unpaired (\d+)/) : 1);
    expect(sum(links.map((link) => link.spans.length * (link.oneWay ? 1 : 2)))).toBe(
      noted(row, /(\d+) (?:Raman)?Fiber/),
    );
    expect(arcKmOf(links)).toBeCloseTo(noted(row, /all directions ([\d.]+)/), 2);
    for (const link of links) expect(kmOf(link.spans)).toBeCloseTo(link.lengthKm, 6);
    expect(isGeographic(network)).toBe(/CORONET|Sweden/.test(row.file));
  });

  test.each(rows(/^gnpy\/.*xlsx?$/))("$file", async (row) => {
    const network = await load(row.file);
    const roadms = noted(row, /(\d+) ROADM/);
    expect(countsOf(network)).toEqual([roadms, row.links - (row.nodes - roadms), +row.demands]);
    expect(sum(network.links.map((link) => link.spans.length))).toBe(+row.links);
    expect(totalGbps(network)).toBe(+row.total_demand);
  });

  test.each([
    [
      `${EXAMPLES}/meshTopologyExampleV2.xls`,
      `${EXAMPLES}/meshTopologyExampleV2.json`,
      `${EXAMPLES}/meshTopologyExampleV2_services.json`,
    ],
    [
      `${TESTS}/testTopology.xls`,
      `${TESTS}/testTopology_expected.json`,
      `${TESTS}/testTopology_services_expected.json`,
    ],
    [
      `${TESTS}/testTopology_auto_design_expected.json`,
      `${TESTS}/GNPy_yang_formatted-testTopology_auto_design_expected.json`,
    ],
  ])("%s agrees with GNPy's own conversion of it", async (original, ...converted) => {
    const [first, second] = [await load(original), await load(...converted)];
    const linesOf = ({ links }) =>
      links.map(({ id: _id, ...link }) => link).sort((x, y) => (x.a + x.b).localeCompare(y.a + y.b));
    expect(linesOf(first)).toEqual(linesOf(second));
    expect(first.demands).toEqual(second.demands);
  });
});

describe("cycle networks", () => {
  test.each(
    listed([
      ["cycles/cost239.json", [11, 26, 55]],
      ["cycles/cost239-km.txt", [11, 26, 0]],
      ["cycles/cost239-26links-channels.rwa", [11, 26, 55]],
      ["cycles/cost239-25links-gbps.rwa", [11, 25, 55]],
      ["cycles/us-14n21s.rwa", [14, 21, 91]],
      ["cycles/usa-28n45s.txt", [28, 45, 0]],
      ["cycles/nsfnet-14n21s.topo", [14, 21, 0]],
      ["cycles/euro-19n37s.topo", [19, 37, 0]],
      ["cycles/brazil-27n70s.dat", [27, 70, 549]],
    ]),
  )("%s", async (path, counts) => {
    expect(countsOf(await load(path))).toEqual(counts);
  });

  test.each(["cost239.json", "cost239-26links-channels.rwa"])("%s has 176 channels", async (name) => {
    const { network } = await importPaths([`cycles/${name}`], { unit: "channels", channelGbps: 2.5 });
    expect(sum(network.demands.map((demand) => circuitsOf(demand, network)))).toBe(176);
    expect(network.demands.some((demand) => demand.oneWay)).toBe(false);
  });

  test("lengths are read where there are any", async () => {
    const [json, list] = [await load("cycles/cost239.json"), await load("cycles/cost239-km.txt")];
    expect(sum(json.links.map((link) => link.lengthKm * link.attributes.load2_5G))).toBe(137_170);
    expect(list.links).toEqual(json.links.map(({ attributes: _attributes, ...link }) => link));
    expect((await load("cycles/usa-28n45s.txt")).links.every((link) => link.lengthKm === undefined)).toBe(
      true,
    );
    const { network, warnings } = await importPaths(["cycles/nsfnet-14n21s.topo"]);
    expect(network.links.find(({ a, b }) => [a, b].sort().join() === "11,4").lengthKm).toBe(2693);
    expect(warnings).toContainEqual(expect.stringMatching(/two directions of 1 link differ/));
  });
});

test("no file goes untested", () => {
  const paths = ["sndlib", "zoo", "gnpy", "net2plan", "topohub", "cycles"]
    .flatMap((folder) => readdirSync(join(data, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(data, join(entry.parentPath, entry.name)).replaceAll("\\", "/"));
  // SNDlib's native files are in import.reference.test.ts.
  expect(paths.filter((path) => !covered.has(path) && !/^sndlib.*\.txt$|\.md$/.test(path))).toEqual([]);
});
