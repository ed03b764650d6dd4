// npm run bench -- protection [DATA_FOLDER [REGEXP]]
import fs from "node:fs";
import { outputOf } from "../cli/await-job";
import { findSample } from "../db/samples";
import { startJob } from "../jobs/start-job";
import { applyChange } from "../model/change";
import { generateTraffic } from "../model/edits/generate-traffic";
import type { Network } from "../model/network";
import { prepareRun } from "../model/prepare-run";
import { formatNumber } from "../model/units";
import { protectionDescription } from "../solvers/survivability/description";
import { publishedNetwork } from "../solvers/survivability/testing/published-networks";
import { gapPercent, inSeconds, percent, printHeader, printRow, WORKER } from "./rwa/run";
import { dataFolder, outsideNetwork } from "./support/outside-data";

interface Case {
  name: string;
  load(): Promise<Network | null> | Network | null;
  options: Record<string, unknown>;
  seconds: number;
}

async function conus(): Promise<Network | null> {
  const network = await outsideNetwork("gnpy/example-data/CORONET_CONUS_Topology.json");
  if (!network) return null;
  const recipe = { pattern: "gravity", gbps: 150, protection: "none", replace: true } as const;
  return applyChange(
    network,
    generateTraffic(network, { ...recipe, siteIds: network.sites.map(({ id }) => id) }).change,
  ).network;
}

const LARGE: Record<string, Case["load"]> = {
  germany50: () => outsideNetwork("sndlib/germany50.txt", { unit: "channels" }),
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

async function design(network: Network, options: Case["options"], seconds: number) {
  const prepared = prepareRun(protectionDescription, { study: "protection", seconds, options }, network);
  let peakBytes = 0;
  const watch = setInterval(() => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())), 50);
  const startMs = performance.now();
  const result = await outputOf(startJob("study", prepared, { script: WORKER })).finally(() =>
    clearInterval(watch),
  );
  if (!result.check.passed)
    throw new Error(`The design failed its check: ${result.check.problems.join(" ")}`);
  return { ...result, peakBytes, wallSeconds: (performance.now() - startMs) / 1000 };
}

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
    `${Math.round(peakBytes / 2 ** 20)} MB`,
  );
}
