// npm run bench -- rsa [DATA_FOLDER [REGEXP]]
import type { Network } from "../model/network";
import { FIRST_FIT, rsaDescription } from "../solvers/rsa/description";
import { scoreOf } from "./rwa/run";
import { runInWorker } from "./support/in-worker";
import { printPeakMemory } from "./support/measure";
import { conus, germany50 } from "./support/outside-data";
import { gapPercent, inSeconds, percent, printHeader, printRow } from "./support/table";

/** Enough for first fit to list all its routes; it spends the rest on the bound. */
const FIRST_FIT_SECONDS = 5;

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

const run = (network: Network, options: Record<string, unknown>, seconds: number, method?: string) =>
  runInWorker(rsaDescription, network, { method, seconds, options });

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
printPeakMemory();
