/** Against GNPy's own regression results, from its files through the ordinary import. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { importNetwork } from "../../formats/import";
import { inlineControl } from "../testing/control";
import { signalEngine } from "./signal/engine";
import { signalOf } from "./noise";
import { Optics } from "./quality";

const data = process.env.SPANWISE_DATA;
if (!data) throw new Error("Set SPANWISE_DATA to the folder of reference data.");

const read = (path) => readFileSync(join(data, "gnpy", path));
const printed = (name) => stripVTControlCharacters(String(read(`expected-output/${name}.txt`)));

async function load(topology, library = "eqpt_config.json") {
  const equipment = `${topology.split("/")[0]}/${library}`;
  const files = [topology, equipment].map((path) => ({ name: basename(path), bytes: read(path) }));
  return (await importNetwork(files, {})).network;
}

/** `carrier` holds what the GNPy run states for its own channels. */
function qualityOver(network, sites, { spacingGhz = 50, launchDbm = undefined, ...carrier } = {}) {
  const links = sites
    .slice(1)
    .map(
      (to, index) =>
        network.links.find(({ a, b }) => [a, b].sort().join() === [sites[index], to].sort().join()).id,
    );
  const optics = new Optics(network);
  const { line, modes } = optics.equipment;
  const mode = { ...modes[0], gbaud: 32, ...carrier };
  if (launchDbm !== undefined) {
    const perReference = launchDbm - 10 * Math.log10(mode.gbaud / 32);
    Object.assign(line, {
      roadmLossDb: line.roadmLossDb + launchDbm - line.launchDbm,
      launchDbm: perReference,
    });
  }
  return optics.quality(links, signalOf(mode, optics.equipment, spacingGhz));
}

function report(name, ours, gsnrDb, osnrDb) {
  const pair = (theirs, own) => `${theirs} | ${own.toFixed(2)} | ${(own - theirs).toFixed(2)}`;
  console.log(
    `| ${name} | ${ours.km.toFixed(0)} | ${pair(gsnrDb, ours.gsnrDb)} | ${pair(osnrDb, ours.osnrDb)} |`,
  );
}

test.each([
  ["transmission_main_example", 0.5, "example-data/edfa_example_network.json", ["Site_A", "Site_B"]],
  [
    "transmission_main_example_long",
    0.5,
    "tests-data/test_long_network.json",
    ["Site A", "Site C", "Site D", "Site E", "Site B"],
  ],
  [
    "transmission_main_example__path",
    1,
    "tests-data/testTopology.xls",
    ["Lorient_KMA", "Vannes_KBE", "Rennes_STA", "Lannion_CAS", "Brest_KLA"],
  ],
  [
    "openroadm-v5-Stockholm-Gothenburg",
    1,
    "example-data/Sweden_OpenROADMv5_example_network.json",
    ["Stockholm", "Norrköping", "Linköping", "Jönköping", "Borås", "Gothenburg"],
    "eqpt_config_openroadm_ver5.json",
    { gbaud: 31.57, txOsnrDb: 35 },
  ],
])("%s is matched within %d dB", async (name, toleranceDb, topology, sites, library, carrier) => {
  const network = await load(topology, library);
  const last = (label) =>
    Number(
      printed(name)
        .split(label)
        .at(-1)
        .match(/[\d.]+/)[0],
    );
  const [gsnrDb, osnrDb] = [last("GSNR (0.1nm, dB):"), last("OSNR ASE (0.1nm, dB):")];
  const ours = qualityOver(network, sites, carrier);
  report(name, ours, gsnrDb, osnrDb);
  expect(Math.abs(ours.gsnrDb - gsnrDb)).toBeLessThan(toleranceDb);
  expect(Math.abs(ours.osnrDb - osnrDb)).toBeLessThan(toleranceDb);
  expect(ours.dispersionPsPerNm).toBeCloseTo(last("CD (ps/nm):"), 0);
  expect(ours.latencyMs).toBeCloseTo(last("Latency (ms):"), 1);
});

const FAST = { gbaud: 66, spacingGhz: 75, launchDbm: 3 };

test.each([
  ["0", ["Lorient_KMA", "Vannes_KBE"], { launchDbm: 1 }],
  ["1", ["Brest_KLA", "Lannion_CAS", "Lorient_KMA", "Vannes_KBE"], { launchDbm: 1 }],
  ["3", ["Lannion_CAS", "Rennes_STA"], {}],
  ["4", ["Rennes_STA", "Vannes_KBE", "Lorient_KMA", "Lannion_CAS"], FAST],
  ["5", ["Rennes_STA", "Lannion_CAS"], FAST],
  ["7 | 6", ["Lannion_CAS", "Lorient_KMA"], {}],
  ["7b", ["Lannion_CAS", "Lorient_KMA"], { spacingGhz: 75 }],
])("request %s on the mesh is matched within 1 dB", async (id, sites, carrier) => {
  const row = printed("path_requests_run")
    .split("\n")
    .find((line) => line.replace(/^\|\s*/, "").startsWith(`${id} `));
  const [, gsnrDb, , osnrDb] = row
    .split(":")[1]
    .match(/[\d.]+/g)
    .map(Number);
  const ours = qualityOver(await load("example-data/meshTopologyExampleV2.xls"), sites, carrier);
  report(`request ${id}`, ours, gsnrDb, osnrDb);
  expect(Math.abs(ours.gsnrDb - gsnrDb)).toBeLessThan(1);
  expect(Math.abs(ours.osnrDb - osnrDb)).toBeLessThan(1);
});

test("CORONET's Abilene to Albany, where each tool places the amplifiers, is matched within 1 dB", async () => {
  const network = await load("example-data/CORONET_Global_Topology.json");
  const demands = [{ id: "D", a: "Abilene", b: "Albany", gbps: 100, oneWay: true, protection: "none" }];
  const input = { network: { ...network, demands }, options: {} };
  const [{ sites }] = (await signalEngine.solve(input, inlineControl())).details.signals;
  const row = printed("path_requests_run_CD_PMD_PDL_missing").split("trx Albany:")[1];
  const [, gsnrDb, , osnrDb] = row.match(/[\d.]+/g).map(Number);
  const ours = qualityOver(network, sites, { gbaud: 44, spacingGhz: 62.5, launchDbm: 0 });
  report("CORONET", ours, gsnrDb, osnrDb);
  expect(Math.abs(ours.gsnrDb - gsnrDb)).toBeLessThan(1);
  expect(Math.abs(ours.osnrDb - osnrDb)).toBeLessThan(1);
});
