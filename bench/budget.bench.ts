// npm run bench -- budget
import { makeNetwork, type Network } from "../model/network";
import { readOptions } from "../model/options";
import { makeRows } from "../model/sheet";
import { withProgram } from "../solvers/lp/program";
import { Random } from "../solvers/random";
import { inlineControl } from "../solvers/testing/control";
import { checkBudget } from "../solvers/transponder-budget/check";
import { budgetDescription } from "../solvers/transponder-budget/description";
import { solveBudget } from "../solvers/transponder-budget/solve";
import { randomCurve, searchCurves, TABLE_ONE } from "../solvers/transponder-budget/testing/curves";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";
import { upTo } from "./support/up-to";

/** The integer program of the paper's Appendix A, given every point. */
function costByHighs(curves: number[][], budget: number): Promise<number> {
  return withProgram("minimize", (program) => {
    program.setOptions({ mip_rel_gap: 0 });
    program.addRows([...curves.map(() => ({ lower: 1, upper: 1 })), { upper: budget }]);
    program.addColumns(
      curves.flatMap((curve, player) =>
        curve.map((cost, items) => ({
          cost,
          integer: true,
          indices: [player, curves.length],
          values: [1, items],
        })),
      ),
    );
    program.solve(inlineControl());
    return program.solution()!.objective;
  });
}

printHeader(
  "Budget: 100 convex curves of 31 points, 1,000 items",
  "Method",
  "Evaluations",
  "Published",
  "Cost",
  "Time",
);
const random = new Random(1);
const curves = upTo(100).map(() => randomCurve(random, 30, true));
const baseline = await timed(() => costByHighs(curves, 1000));
const counts: number[] = [];
for (const { name, published, settings } of TABLE_ONE) {
  const run = await timed(() => searchCurves(curves, { budget: 1000, assumesConvex: true }, settings));
  const { cost, evaluations } = run.value;
  if (Math.abs(cost - baseline.value) > 1e-5)
    throw new Error(`${name} found ${cost}, and HiGHS ${baseline.value}.`);
  counts.push(evaluations);
  printRow(name, evaluations, published, cost, formatTiming(run));
}
printRow("HiGHS, given every point", curves.flat().length, "", baseline.value, formatTiming(baseline));
const isRanked = counts.every((count, rank) => rank === 0 || count > counts[rank - 1]);
console.log(`\nThe ranking ${isRanked ? "is" : "is not"} the published one. Target for Sandwich R: 25 s.`);

/** Eight rings of four sites, with a demand between each two sites of a ring. */
function eightRegions(): Network {
  const rings = upTo(8).map((ring) => upTo(4).map((site) => `R${ring}S${site}`));
  const ends = (pairs: string[][]) => pairs.map(([a, b]) => ({ id: `${a}-${b}`, a, b }));
  const pairsIn = (ring: string[]) => ring.flatMap((a, index) => ring.slice(0, index).map((b) => [a, b]));
  return makeNetwork({
    sites: rings.flat().map((id) => ({ id })),
    links: ends(rings.flatMap((ring) => ring.map((a, index) => [a, ring[(index + 1) % ring.length]]))),
    demands: ends(rings.flatMap(pairsIn)).map((demand) => ({ ...demand, gbps: 10 * (1 + random.below(50)) })),
    sheetRows: makeRows(
      "budget-regions",
      rings.map((sites) => ({ sites, most: 20 })),
    ),
  });
}

printHeader(
  "Budget: eight regions of up to 20 pairs, 120 pairs",
  "Method",
  "Design runs of 168",
  "Unserved",
  "Bound",
  "Time",
);
const network = eightRegions();
for (const method of ["sandwich", "myopic"]) {
  const options = readOptions(budgetDescription.options, { budget: 120 });
  const input = { study: "budget", method, seconds: 120, seed: 1, options, network };
  const run = await timed(() => solveBudget(input, inlineControl()));
  const { problems } = checkBudget(input, run.value);
  if (problems.length > 0) throw new Error(problems.join(" "));
  printRow(method, run.value.details.designRuns, run.value.objective!, run.value.bound!, formatTiming(run));
}
printPeakMemory();
