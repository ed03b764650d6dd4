// npm run bench -- rsa [DATA_FOLDER [REGEXP]]
import { outputOf } from "../cli/await-job";
import { startJob } from "../jobs/start-job";
import { applyChange } from "../model/change";
import { generateTraffic } from "../model/edits/generate-traffic";
import type { Network } from "../model/network";
import { prepareRun } from "../model/prepare-run";
import { FIRST_FIT, rsaDescription } from "../solvers/rsa/description";
import { gapPercent, inSeconds, percent, printHeader, printRow, scoreOf, WORKER } from "./rwa/run";
import { peakMegabytes } from "./support/measure";
import { outsideNetwork } from "./support/outside-data";

/** Enough for first fit to list all its routes; it spends the rest on the bound. */
const FIRST_FIT_SECONDS = 5;

const germany50 = () => outsideNetwork("sndlib/germany50.txt", { unit: "channels" });

async function conus(): Promise<Network | null> {
  const network = await outsideNetwork("gnpy/example-data/CORONET_CONUS_Topology.json");
  if (!network) return null;
  const recipe = { pattern: "gravity", gbps: 150, protection: "none", replace: true } as const;
  const siteIds = network.sites.map(({ id }) => id);
  return applyChange(network, generateTraffic(network, { ...recipe, siteIds }).change).network;
}

const CASES = [
  { name: "germany50", load: germany50, options: { objective: "least-spectrum" }, seconds: 30 },
  { name: "CORONET CONUS", load: conus, options: { objective: "least-spectrum" }, seconds: 30 },
  {
    name: "germany50, 160 slots",
    load: germany50,
    options: { objective: "most-traffic", slots: 160 },
    seconds: 10,
  },
  {
    name: "germany50, 384 slots",
    load: germany50,
    options: { objective: "least-cost", slots: 384 },
    seconds: 10,
  },
];

async function run(network: Network, options: Record<string, unknown>, seconds: number, method?: string) {
  const prepared = prepareRun(rsaDescription, { study: "rsa", method, seconds, options }, network);
  const startMs = performance.now();
  const result = await outputOf(startJob("study", prepared, { script: WORKER }));
  if (!result.check.passed) throw new Error(`The plan failed its check: ${result.check.problems.join(" ")}`);
  return { ...result, wallSeconds: (performance.now() - startMs) / 1000 };
}

printHeader(
  "Flex-grid",
  "Network",
  "Goal",
  "First fit, 1 route",
  "First fit, 5 routes",
  "Search",
  "Gain on 5 routes",
  "Bound",
  "Gap",
  "Time",
);
for (const { name, load, options, seconds } of CASES) {
  const network = new RegExp(process.argv[3] ?? "").test(`${name} ${options.objective}`) && (await load());
  if (!network) continue;
  const shortest = await run(network, { ...options, routes: 1 }, 2, FIRST_FIT);
  const baseline = await run(network, options, FIRST_FIT_SECONDS, FIRST_FIT);
  const found = await run(network, options, seconds);
  const { objective, bound } = found;
  const isComparable = ![baseline, found].map(scoreOf).includes("incomplete");
  printRow(
    name,
    options.objective,
    ...[shortest, baseline, found].map(scoreOf),
    isComparable ? percent(gapPercent(objective!, baseline.objective!)) : "",
    bound ?? "none",
    bound === null ? "" : percent(gapPercent(objective!, bound)),
    inSeconds(found.wallSeconds),
  );
}
console.log(`\nPeak memory: ${peakMegabytes()} MB.`);
