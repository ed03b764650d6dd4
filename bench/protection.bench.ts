// npm run bench -- protection [DATA_FOLDER [REGEXP]]
import fs from "node:fs";
import { findSample } from "../db/samples";
import type { Network } from "../model/network";
import { formatNumber } from "../model/units";
import { protectionDescription } from "../solvers/survivability/description";
import { publishedNetwork } from "../solvers/survivability/testing/published-networks";
import { runInWorker } from "./support/in-worker";
import { dataFolder, conus, germany50 } from "./support/outside-data";
import { inMegabytes, gapPercent, inSeconds, percent, printHeader, printRow } from "./support/table";

interface Case {
  name: string;
  load(): Promise<Network | null> | Network | null;
  options: Record<string, unknown>;
  seconds: number;
}

const LARGE: Record<string, Case["load"]> = {
  germany50,
  "CORONET CONUS": conus,
  "200 sites": () => findSample("generated-200").build(),
};

const CASES: Case[] = [
  ...["newyork", "ta1", "norway"].map((name) => ({
    name,
    load: () => (fs.existsSync(dataFolder()) ? publishedNetwork(dataFolder(), name) : null),
    options: { scheme: "shared-path", fractional: true },
    seconds: 25,
  })),
  ...Object.entries(LARGE).flatMap(([name, load]) =>
    ["shared-path", "p-cycle"].map((scheme) => ({ name, load, options: { scheme }, seconds: 58 })),
  ),
];

const design = (network: Network, options: Record<string, unknown>, seconds: number) =>
  runInWorker(protectionDescription, network, { seconds, options });

printHeader("Protection", "Network", "Scheme", "Dedicated 1+1", "Cost", "Bound", "Gap", "Time", "Memory");
for (const { name, load, options, seconds } of CASES) {
  const network = new RegExp(process.argv[3] ?? "").test(`${name} ${options.scheme}`) && (await load());
  if (!network) continue;
  const baseline = await design(network, { ...options, scheme: "dedicated" }, seconds);
  const { objective, bound, wallSeconds, peakBytes } = await design(network, options, seconds);
  printRow(
    name,
    `${options.scheme}${options.fractional ? ", fractional" : ""}`,
    ...[baseline.objective, objective, bound].map((cost) =>
      cost === null ? "none" : formatNumber(cost, cost < 10_000 ? 2 : 0),
    ),
    objective === null || bound === null ? "" : percent(gapPercent(objective, bound)),
    inSeconds(wallSeconds),
    inMegabytes(peakBytes),
  );
}
