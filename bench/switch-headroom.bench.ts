// npm run bench -- switch-headroom
import { prepareRun } from "../model/prepare-run";
import { formatNumber } from "../model/units";
import { solveArcProgram } from "../solvers/headroom/arc-program";
import { checkSwitchHeadroom } from "../solvers/headroom/switches/check";
import {
  switchHeadroomDescription,
  type SwitchHeadroomOptions,
} from "../solvers/headroom/switches/description";
import { readLimits } from "../solvers/headroom/switches/read";
import { solveSwitchHeadroom } from "../solvers/headroom/switches/solve";
import { asLinearProgram, randomNetwork } from "../solvers/headroom/switches/testing";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";

const BASELINE_SECONDS = 8;

const CASES = [
  { sites: 50, terminals: 6, cost: 20, price: 100, method: "descent" },
  { sites: 50, terminals: 6, cost: 20, price: 100, method: "scaling" },
  { sites: 50, terminals: 6, cost: 500, method: "scaling", target: "5 s" },
  { sites: 100, terminals: 10, cost: 500, method: "scaling", target: "60 s" },
  { sites: 1000, terminals: 20, cost: 500, method: "scaling" },
];

function inputOf({ sites, terminals, cost, price, method }: (typeof CASES)[number]) {
  const network = randomNetwork(new Random(sites), {
    sites,
    links: 2 * sites,
    terminals,
    capacity: 100,
    cost,
  });
  const request = { study: switchHeadroomDescription.id, method, options: { price, trials: 0 } };
  const { setup } = prepareRun(switchHeadroomDescription, request, network);
  return { ...setup, options: setup.options as SwitchHeadroomOptions, network };
}

const byHighs = (input: ReturnType<typeof inputOf>) =>
  solveArcProgram(
    asLinearProgram(readLimits(input), input.options.price),
    inlineControl({ seconds: BASELINE_SECONDS }),
  );

await byHighs(inputOf(CASES[0]));
printHeader(
  "Switch headroom",
  "Sites",
  "Data centres",
  "Earnings",
  "Method",
  "Channels",
  "Descents",
  "Phases",
  "Time",
  "Check",
  "HiGHS",
  "Target",
);
for (const shape of CASES) {
  const input = inputOf(shape);
  const run = await timed(() => solveSwitchHeadroom(input, inlineControl()));
  const check = await timed(() => checkSwitchHeadroom(input, run.value));
  const baseline = await timed(() => byHighs(input));
  const { channels, cost, work } = run.value.details;
  if (!check.value.passed) throw new Error(check.value.problems.join(" "));
  if (baseline.value) {
    const [more, dearer] = [channels - baseline.value.value, cost - baseline.value.cost];
    const gap = shape.price ? Math.abs(shape.price * more - dearer) : Math.abs(more) + Math.abs(dearer);
    if (gap > 0.01) throw new Error(`${shape.method} and HiGHS differ by ${gap} on ${shape.sites} sites.`);
  }
  printRow(
    shape.sites,
    shape.terminals,
    shape.price ?? "most traffic",
    shape.method,
    formatNumber(channels, 1),
    work.descents,
    work.phases,
    formatTiming(run),
    formatTiming(check),
    baseline.value ? formatTiming(baseline) : `over ${BASELINE_SECONDS} s`,
    shape.target ?? "none",
  );
}
printPeakMemory();
