import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { importNetwork } from "../../formats/import";
import { applyChange } from "../../model/change";
import { generateTraffic } from "../../model/edits/generate-traffic";
import type { ImportOptions } from "../../model/import";
import type { Network } from "../../model/network";

const DEFAULT_FOLDER = fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const dataFolder = () => path.resolve(process.argv[2] ?? DEFAULT_FOLDER);

/** A file of the data folder, which is the benchmark's first argument. Says so and gives null if it is absent. */
export async function outsideNetwork(name: string, options: ImportOptions = {}): Promise<Network | null> {
  const file = path.join(dataFolder(), name);
  if (!fs.existsSync(file)) {
    console.log(`Skipped: there is no ${file}. Give the data folder after the benchmark's name.`);
    return null;
  }
  return (await importNetwork([{ name: path.basename(file), bytes: fs.readFileSync(file) }], options))
    .network;
}

export const germany50 = () => outsideNetwork("sndlib/germany50.txt", { unit: "channels" });

/** CORONET CONUS, whose file has no traffic, with gravity traffic. */
export async function conus(): Promise<Network | null> {
  const network = await outsideNetwork("gnpy/example-data/CORONET_CONUS_Topology.json");
  if (!network) return null;
  const recipe = { pattern: "gravity", gbps: 150, protection: "none", replace: true } as const;
  const siteIds = network.sites.map(({ id }) => id);
  return applyChange(network, generateTraffic(network, { ...recipe, siteIds }).change).network;
}
