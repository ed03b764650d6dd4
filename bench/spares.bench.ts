// npm run bench -- spares
import { makeNetwork } from "../model/network";
import { makeRows } from "../model/sheet";
import { formatNumber } from "../model/units";
import { Budget } from "../solvers/budget";
import { withProgram } from "../solvers/lp/program";
import { Random } from "../solvers/random";
import { checkSpares } from "../solvers/spares/check";
import { METHODS, reallocate, type Reallocation } from "../solvers/spares/reallocate";
import { solveSpares } from "../solvers/spares/solve";
import { inlineControl } from "../solvers/testing/control";
import { formatTiming, timed, printPeakMemory } from "./support/measure";
import { printHeader, printRow } from "./support/table";

const SITES = 1000;
/** Past this, neither a step nor a column for each unit is practical. */
const MOST_SINGLE_UNITS = 1e6;

const SHAPES = [
  { units: 1e5, moves: 100, target: "0.2 s" },
  { units: 1e5, moves: 10_000, target: "0.2 s" },
  { units: 1e9, moves: 1e8, target: "1 s" },
];

/** Each site pays for the square of its distance from an ideal stock. */
function quadratic(units: number, moves: number) {
  const [random, mean] = [new Random(moves), units / SITES];
  const stores = Array.from({ length: SITES }, () => ({ stock: mean, least: 0, most: 2 * mean }));
  const shapes = stores.map(() => ({ weight: 1 + random.below(3), ideal: random.below(2 * mean) }));
  const cost = (site: number, held: number) => shapes[site].weight * (held - shapes[site].ideal) ** 2;
  const gain = (site: number, held: number) => shapes[site].weight * (2 * (shapes[site].ideal - held) - 1);
  return { stores, moves, gain, cost };
}

/** A column for each unit that could be added or removed. */
function savingByHighs({ stores, moves, gain }: Reallocation): Promise<number | undefined> {
  return withProgram("maximize", (program) => {
    program.setOptions({ solver: "ipm", presolve: "off" });
    program.addRows([{ lower: 0, upper: 0 }, { upper: moves }]);
    program.addColumns(
      stores.flatMap(({ stock, most }, site) =>
        Array.from({ length: most }, (_, held) =>
          held < stock
            ? { cost: -gain(site, held), upper: 1, indices: [0], values: [-1] }
            : { cost: gain(site, held), upper: 1, indices: [0, 1], values: [1, 1] },
        ),
      ),
    );
    program.solve(inlineControl());
    return program.solution()?.objective;
  });
}

printHeader(
  "Spares: 1,000 sites, quadratic costs",
  "Units",
  "Moves",
  "Method",
  "Saving",
  "Time",
  "HiGHS",
  "Target",
);
for (const { units, moves, target } of SHAPES) {
  const [problem, isSmall] = [quadratic(units, moves), units <= MOST_SINGLE_UNITS];
  const baseline = isSmall ? await timed(() => savingByHighs(problem)) : undefined;
  let expected = baseline && Math.round(baseline.value ?? NaN);
  for (const method of Object.keys(METHODS).filter((id) => isSmall || id.endsWith("scaling"))) {
    const run = await timed(() => reallocate(problem, method, new Budget(inlineControl()))!);
    const saving = run.value.reduce(
      (sum, held, site) => sum + (problem.cost(site, problem.stores[site].stock) - problem.cost(site, held)),
      0,
    );
    if (saving !== (expected ??= saving)) throw new Error(`${method} saves ${saving}, not ${expected}.`);
    printRow(
      units,
      moves,
      method,
      saving,
      formatTiming(run),
      baseline ? formatTiming(baseline) : "too large",
      target,
    );
  }
}

printHeader(
  "Spares: the whole study, 1,000 sites and 100,000 units",
  "Cost model",
  "Moves",
  "Cost",
  "Time",
  "Check",
);
const random = new Random(1);
const sites = Array.from({ length: SITES }, (_, site) => ({ id: `S${site}` }));
const rows = sites.map(({ id }) => ({
  site: id,
  stock: 100,
  cards: random.below(16_000),
  load: random.below(200),
}));
const network = makeNetwork({ sites, sheetRows: makeRows("spares-stock", rows) });
for (const equipment of ["spares", "pools"] as const) {
  const options = { moves: 10_000, equipment, failurePercent: 5, restockDays: 90 };
  const input = { study: "spares", method: "warm-scaling", seconds: 60, seed: 1, options, network };
  const run = await timed(() => solveSpares(input, inlineControl()));
  const check = await timed(() => checkSpares(input, run.value));
  if (!check.value.passed) throw new Error(check.value.problems.join(" "));
  printRow(
    equipment,
    options.moves,
    formatNumber(run.value.objective!),
    formatTiming(run),
    formatTiming(check),
  );
}
printPeakMemory();
