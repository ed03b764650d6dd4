/** The instances of the literature, read from the data folder. All are directed. */
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { importNetwork } from "../../formats/import";
import type { ImportOptions } from "../../model/import";
import type { Network } from "../../model/network";

export const DEFAULT_DATA = fileURLToPath(new URL("../../../shared/data", import.meta.url));

/** Brandão, Noronha and Ribeiro ask for each of their demands in both directions. */
const BOTH_WAYS = ["giul39", "sun"];

/** A row of `best-known.csv`. */
export interface BestKnown {
  instance: string;
  network_file: string;
  traffic_file: string;
  requests: number;
  lower_bound: number;
  best_with_checked_solution: number;
  best_leaderboard: number;
}

/** Says so if it is not. */
export function isDataPresent(data: string): boolean {
  const isPresent = fs.existsSync(path.join(data, "rwa", "best-known.csv"));
  if (!isPresent)
    console.log(`Skipped: there is no rwa/best-known.csv in ${data}. Name the data folder with --data.`);
  return isPresent;
}

export function bestKnown(data: string): BestKnown[] {
  const text = fs.readFileSync(path.join(data, "rwa", "best-known.csv"), "utf8");
  return Papa.parse<BestKnown>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

async function read(files: string[], options: ImportOptions = {}): Promise<Network> {
  const contents = files.map((file) => ({ name: path.basename(file), bytes: fs.readFileSync(file) }));
  return (await importNetwork(contents, options)).network;
}

/** One of the sets W, Y and Z, or else of SNDlib. */
export async function loadInstance(data: string, name: string): Promise<Network> {
  const known = bestKnown(data).find(({ instance }) => instance === name);
  if (known)
    return read([known.network_file, known.traffic_file].map((file) => path.join(data, "rwa", file)));
  const network = await read([path.join(data, "sndlib", `${name}.txt`)], {
    unit: "channels",
    direction: "one-way",
  });
  // One fibre each way between neighbours, however many links the file lists.
  const links = new Map(
    network.links.map((link) => [[link.a, link.b].sort().join("\n"), { ...link, oneWay: false }]),
  );
  const back = BOTH_WAYS.includes(name)
    ? network.demands.map((demand) => ({ ...demand, id: `${demand.id} back`, a: demand.b, b: demand.a }))
    : [];
  return { ...network, links: [...links.values()], demands: [...network.demands, ...back] };
}
