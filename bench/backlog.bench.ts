// npm run bench -- backlog
import { regionalOperator } from "../db/samples/regional";
import { makeNetwork, type Network } from "../model/network";
import { prepareRun } from "../model/prepare-run";
import { makeRows } from "../model/sheet";
import type { StudyInput } from "../model/study";
import { formatNumber } from "../model/units";
import { checkBacklog } from "../solvers/backlog/check/check";
import { backlogDescription, type BacklogOptions } from "../solvers/backlog/description";
import { readBacklog } from "../solvers/backlog/read";
import { commoditiesOf } from "../solvers/backlog/routes";
import { GridSearch } from "../solvers/backlog/search";
import { solveBacklog } from "../solvers/backlog/solve";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";
import { upTo } from "./support/up-to";

/** The baseline is one program in HiGHS, on a grid of quarter hours. It proves no bound. */
const EVEN_INTERVALS = 96;

const control = inlineControl();

/** A ring with as many chords, and transfers that compete for the links into one site. */
function meshOf(sites: number, transfers: number): Network {
  const random = new Random(sites);
  const links = upTo(2 * sites).map((link) => ({
    id: `L${link}`,
    a: `S${link % sites}`,
    b: `S${(link + 1 + (link < sites ? 0 : random.below(sites - 1))) % sites}`,
    channels: 20 + random.below(60),
  }));
  const rows = upTo(transfers).map(() => ({
    from: `S${1 + random.below(sites - 1)}`,
    to: "S0",
    tb: (500 + random.below(3000)) / transfers,
    waiting: 1 + random.below(9),
  }));
  return makeNetwork({
    sites: upTo(sites).map((site) => ({ id: `S${site}` })),
    links,
    sheetRows: makeRows("backlog-transfers", rows),
  });
}

const CASES: [name: string, network: Network, methods: string[]][] = [
  ["15 sites, 4 transfers", meshOf(15, 4), ["auto", "secant", "doubling"]],
  ["Regional operator", regionalOperator(), ["auto"]],
  ["40 sites, 6 transfers", meshOf(40, 6), ["auto", "secant"]],
  ["10,000 sites, 30 transfers, fixed routes", meshOf(10_000, 30), ["auto"]],
];

function inputOf(network: Network, method: string) {
  const { setup } = prepareRun(backlogDescription, { study: "backlog", method, options: {} }, network);
  return { ...setup, network } as StudyInput<BacklogOptions>;
}

await solveBacklog(inputOf(meshOf(5, 2), "auto"), control);
printHeader("Backlog", "Case", "Method", "Intervals", "Cost", "Bound", "Time", "Check");
for (const [name, network, methods] of CASES)
  for (const method of methods) {
    const input = inputOf(network, method);
    const run = await timed(() => solveBacklog(input, control));
    const check = await timed(() => checkBacklog(input, run.value));
    const { objective, bound, details } = run.value;
    if (!check.value.passed || objective === null || bound === null)
      throw new Error(`${name}, ${method}: ${run.value.status}. ${check.value.problems.join(" ")}`);
    printRow(
      name,
      method,
      details.rounds.at(-1)!.intervals,
      formatNumber(objective),
      formatNumber(bound),
      formatTiming(run),
      formatTiming(check),
    );
    if (method !== methods.at(-1)) continue;
    const backlog = readBacklog(input);
    const even = new GridSearch({ backlog, commodities: commoditiesOf(backlog, details.routes) }, control);
    const baseline = await timed(() =>
      even.schedule(upTo(EVEN_INTERVALS + 1).map((at) => (at * backlog.deadline) / EVEN_INTERVALS)),
    );
    printRow(
      name,
      "HiGHS, even grid",
      EVEN_INTERVALS,
      formatNumber(even.cost),
      "none",
      formatTiming(baseline),
      "none",
    );
  }
printPeakMemory();
