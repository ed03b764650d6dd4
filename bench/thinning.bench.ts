// npm run bench -- thinning [DATA_FOLDER [REGEXP]]
import type { Network } from "../model/network";
import { formatNumber } from "../model/units";
import { thinningDescription } from "../solvers/thinning/description";
import { runInWorker } from "./support/in-worker";
import { outsideNetwork } from "./support/outside-data";
import { inMegabytes, gapPercent, inSeconds, percent, printHeader, printRow } from "./support/table";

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

const design = (network: Network, options: Record<string, unknown>, seconds: number) =>
  runInWorker(thinningDescription, network, { seconds, options });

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
    inMegabytes(peakBytes),
  );
}
