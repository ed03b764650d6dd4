/** The most traffic that a budget makes safe from every single failure. */
import type { Demand } from "../../model/network";
import { withProgram, type Row } from "../lp/program";
import { closeCheaply, completed, costOfChoice, solveRound, TOLERANCE, type Search } from "./cheapest";
import type { Choice, Gap } from "./gaps";

/** The demands that are safe once exactly these gaps, by index, are closed. */
interface Bundle {
  gaps: number[];
  gbps: number;
}

function bundlesOf(gaps: readonly Gap[], hopeless: ReadonlySet<Demand>): Bundle[] {
  const gapsOfDemand = new Map<Demand, number[]>();
  gaps.forEach(({ demands }, gap) => {
    for (const demand of demands)
      if (!hopeless.has(demand) && !gapsOfDemand.get(demand)?.push(gap)) gapsOfDemand.set(demand, [gap]);
  });
  const bundles = new Map<string, Bundle>();
  for (const [{ gbps }, own] of gapsOfDemand)
    bundles.set(own.join(), { gaps: own, gbps: gbps + (bundles.get(own.join())?.gbps ?? 0) });
  return [...bundles.values()];
}

/** Every gap must have a crossing. `hopeless` demands have a further gap that has none. */
export async function protectMost(
  gaps: readonly Gap[],
  hopeless: ReadonlySet<Demand>,
  budget: number,
  search: Search,
) {
  const { costs } = search;
  const time = search.time.part(0.85);
  const bundles = bundlesOf(gaps, hopeless);
  const gapsIn = (some: Bundle[]) => [...new Set(some.flatMap((b) => b.gaps))].map((gap) => gaps[gap]);
  const gbpsOf = (some: Bundle[]) => some.reduce((sum, { gbps }) => sum + gbps, 0);
  const isAffordable = (choice: Choice) => costOfChoice(choice, costs) <= budget * (1 + 1e-12);
  const safeWith = (choice: Choice) => {
    const closed = gaps.map((gap) => gap.isClosedBy(choice));
    return bundles.filter((bundle) => bundle.gaps.every((gap) => closed[gap]));
  };

  let best: Choice = new Set();
  const greedyTime = time.part(0.4);
  const byYield = bundles
    .map((bundle) => {
      const cost = greedyTime.shouldStop()
        ? 0
        : costOfChoice(completed(best, gapsIn([bundle]), costs), costs);
      return { bundle, costPerGbps: cost / bundle.gbps };
    })
    .sort((one, other) => one.costPerGbps - other.costPerGbps);
  for (const { bundle } of byYield) {
    if (greedyTime.shouldStop()) break;
    const extended = completed(best, gapsIn([bundle]), costs);
    if (isAffordable(extended)) best = extended;
  }
  let safe = safeWith(best);
  let bound = gbpsOf(bundles);
  const isProven = () => gbpsOf(safe) >= bound * (1 - TOLERANCE);

  if (!isProven() && !time.shouldStop())
    await withProgram("maximize", (program) => {
      const [costUnit, gbpsUnit] = [budget / 1e4 || 1, bound / 1e4];
      program.addRows([{ upper: budget / costUnit }]);
      program.addColumns(
        costs.map((cost) =>
          cost > budget
            ? { cost: 0, upper: 0, integer: true }
            : { cost: 0, upper: 1, integer: true, indices: [0], values: [cost / costUnit] },
        ),
      );
      const firstGap = program.addColumns(gaps.map(() => ({ cost: 0, upper: 1 })));
      const firstBundle = program.addColumns(
        bundles.map(({ gbps }) => ({ cost: gbps / gbpsUnit, upper: 1 })),
      );
      const atMostSum = (column: number, others: number[]): Row => ({
        upper: 0,
        indices: [column, ...others],
        values: [1, ...others.map(() => -1)],
      });
      program.addRows(
        bundles.flatMap((bundle, at) =>
          bundle.gaps.map((gap) => atMostSum(firstBundle + at, [firstGap + gap])),
        ),
      );
      const known = new Set<string>();
      for (let tried: Choice = new Set(); !isProven();) {
        search.report(gbpsOf(safe), bound);
        const rows = gaps.flatMap((gap, at) =>
          (time.shouldStop() || gap.isClosedBy(tried) ? [] : gap.cutsMissedBy(tried))
            .filter((cut) => known.size < known.add(`${at}:${cut.join()}`).size)
            .map((cut) => atMostSum(firstGap + at, cut)),
        );
        if (rows.length === 0) break;
        program.addRows(rows);
        const isSafe = new Set(safe);
        const start = [
          ...costs.map((_, candidate) => best.has(candidate)),
          ...gaps.map((gap) => gap.isClosedBy(best)),
          ...bundles.map((bundle) => isSafe.has(bundle)),
        ];
        program.startFrom(Float64Array.from(start, Number));
        const round = solveRound(program, costs.length, time);
        if (!round) break;
        tried = round.choice;
        bound = Math.min(bound, round.bound * gbpsUnit);
        const found = safeWith(tried);
        if (isAffordable(tried) && gbpsOf(found) > gbpsOf(safe)) [best, safe] = [tried, found];
      }
    });

  // Money left over is not spent.
  const { choice } = await closeCheaply(gapsIn(safe), { ...search, report: () => {} }, best);
  return { choice: isAffordable(choice) ? choice : best, bound };
}
