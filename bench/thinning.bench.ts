// npm run bench -- thinning [DATA_FOLDER [REGEXP]]
import { outputOf } from "../cli/await-job";
import { startJob } from "../jobs/start-job";
import type { Network } from "../model/network";
import { prepareRun } from "../model/prepare-run";
import { formatNumber } from "../model/units";
import { thinningDescription } from "../solvers/thinning/description";
import { gapPercent, inSeconds, percent, printHeader, printRow, WORKER } from "./rwa/run";
import { outsideNetwork } from "./support/outside-data";

/** The scenarios of Pióro, Kalesnikau and Poss. */
const STATES = {
  single: { degraded: 1, loss: 0.5, served: [1] },
  double: { degraded: 2, loss: 0.4, served: [1, 0.95] },
  triple: { degraded: 3, loss: 0.3, served: [1, 0.95, 0.9] },
};

/** The limit is also the target, except on germany50, where the target is a gap of 1%. */
const CASES: [network: string, states: keyof typeof STATES, rule: string, limitSeconds: number][] = [
  ["polska", "single", "free", 2],
  ["polska", "double", "free", 20],
  ["polska", "triple", "free", 300],
  ["polska", "double", "affine", 60],
  ["polska", "triple", "affine", 60],
  ["polska", "double", "quadratic", 60],
  ["germany50", "single", "free", 60],
];

async function design(network: Network, options: Record<string, unknown>, seconds: number) {
  const prepared = prepareRun(thinningDescription, { study: "thinning", seconds, options }, network);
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

printHeader(
  "Thinning",
  "Network",
  "States",
  "Rule",
  "Global rerouting",
  "Its time",
  "Cost",
  "Bound",
  "Gap",
  "Time",
  "Limit",
  "Memory",
);
for (const [name, states, rule, seconds] of CASES) {
  const isWanted = new RegExp(process.argv[3] ?? "").test(`${name} ${states} ${rule}`);
  const network = isWanted && (await outsideNetwork(`sndlib/${name}.txt`));
  if (!network) continue;
  const baseline = await design(network, { ...STATES[states], rule: "global-rerouting" }, 60);
  const { objective, bound, wallSeconds, peakBytes } = await design(
    network,
    { ...STATES[states], rule },
    seconds,
  );
  const shown = (cost: number | null) => (cost === null ? "none" : formatNumber(cost, 2));
  printRow(
    name,
    states,
    rule,
    shown(baseline.objective),
    inSeconds(baseline.wallSeconds),
    shown(objective),
    shown(bound),
    objective === null || bound === null ? "" : percent(gapPercent(objective, bound)),
    inSeconds(wallSeconds),
    `${seconds} s`,
    `${Math.round(peakBytes / 2 ** 20)} MB`,
  );
}
