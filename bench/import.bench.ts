// npm run bench -- import [REGEXP]
// Writes and reads each format at two sizes, ten times apart, so linear work grows about tenfold.
import { read } from "@e965/xlsx";
import Papa from "papaparse";
import { SaxesParser } from "saxes";
import { findSample } from "../db/samples";
import { exportContent } from "../formats/export";
import { importNetwork } from "../formats/import";
import { EXPORT_FORMAT_IDS, EXPORT_FORMATS, type ExportFormat } from "../model/export-formats";
import type { Network } from "../model/network";
import { formatNumber } from "../model/units";
import { timedWithHeap } from "./support/heap";
import { formatMs, printPeakMemory } from "./support/measure";
import { inMegabytes, printHeader, printRow } from "./support/table";

const SIZES = ["generated-1000-10000", "generated-10000-100000"];

type Baseline = [name: string, parse: (bytes: Buffer) => unknown];
const JSON_PARSE: Baseline = ["JSON.parse", (bytes) => JSON.parse(bytes.toString())];
const SAXES: Baseline = ["saxes", (bytes) => new SaxesParser().write(bytes.toString()).close()];

/** The bare parser, which checks nothing and builds no network. */
const BASELINES: Record<ExportFormat, Baseline> = {
  json: JSON_PARSE,
  xlsx: ["SheetJS", (bytes) => read(bytes, { dense: true, cellHTML: false, cellText: false })],
  csv: ["Papa Parse", (bytes) => Papa.parse(bytes.toString(), { delimiter: "," })],
  graphml: SAXES,
  geojson: JSON_PARSE,
  kml: SAXES,
  sndlib: ["split into words", (bytes) => bytes.toString().split(/\s+/)],
  gnpy: JSON_PARSE,
};

type Cost = { cpuMs: number; addedBytes: number };
const shown = ({ cpuMs, addedBytes }: Cost) => `${formatMs(cpuMs)}, ${inMegabytes(addedBytes)}`;
const costOf = ({ cpuMs, addedBytes }: Cost): Cost => ({ cpuMs, addedBytes });

async function measure(network: Network, format: ExportFormat) {
  const written = await timedWithHeap(() => exportContent({ kind: "network", network, format }, () => {}));
  const bytes = Buffer.from(written.value);
  const parsed = await timedWithHeap(() => void BASELINES[format][1](bytes));
  const name = `network.${EXPORT_FORMATS[format].extension}`;
  const imported = await timedWithHeap(() => importNetwork([{ name, bytes }], {}));
  const { sites, links, demands } = imported.value.network;
  if (sites.length !== network.sites.length || links.length !== network.links.length)
    throw new Error(`${format} came back with ${sites.length} sites and ${links.length} links.`);
  return {
    size: bytes.length,
    demands: demands.length,
    write: costOf(written),
    read: costOf(imported),
    parsed,
  };
}

const formats = EXPORT_FORMAT_IDS.filter((format) => new RegExp(process.argv[2] ?? "").test(format));
// Loads and warms each reader and writer.
for (const format of formats) await measure(findSample("generated-200").build(), format);

const smaller = new Map<ExportFormat, { write: Cost; read: Cost }>();
for (const size of SIZES) {
  const network = findSample(size).build();
  printHeader(
    `${formatNumber(network.sites.length)} sites, ${formatNumber(network.demands.length)} demands: CPU time, memory added`,
    ...["Format", "File", "Demands held", "Write", "Read", "Bare parser", "Growth of write, read"],
  );
  for (const format of formats) {
    const run = await measure(network, format);
    const before = smaller.get(format);
    smaller.set(format, run);
    printRow(
      EXPORT_FORMATS[format].label,
      inMegabytes(run.size),
      run.demands,
      shown(run.write),
      shown(run.read),
      `${shown(run.parsed)} (${BASELINES[format][0]})`,
      before
        ? (["write", "read"] as const)
            .map((step) => `${formatNumber(run[step].cpuMs / before[step].cpuMs, 0)}×`)
            .join(", ")
        : "",
    );
  }
  console.log(
    `\nBaseline for writing, JSON.stringify: ${shown(await timedWithHeap(() => JSON.stringify(network)))}`,
  );
}
printPeakMemory();
