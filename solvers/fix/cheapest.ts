/** The cheapest candidates that close every gap: a covering program whose cuts are added as they are missed. */
import type { Budget } from "../budget";
import { withProgram, type Program, type Row } from "../lp/program";
import type { Choice, Gap } from "./gaps";

/** A result this near its bound, as a share of it, is proven. */
export const TOLERANCE = 1e-6;

export interface Search {
  /** By candidate. */
  costs: readonly number[];
  time: Budget;
  report(objective: number, bound: number): void;
}

export function costOfChoice(choice: Choice, costs: readonly number[]): number {
  return [...choice].reduce((sum, candidate) => sum + costs[candidate], 0);
}

/** `start` with the cheapest crossing of each gap in turn. Every gap must have one. */
export function completed(start: Choice, gaps: readonly Gap[], prices: readonly number[]): Set<number> {
  const choice = new Set(start);
  const price = (candidate: number) => (choice.has(candidate) ? 0 : prices[candidate]);
  for (const gap of gaps) for (const candidate of gap.cheapestCrossing(price)!) choice.add(candidate);
  return choice;
}

/** Drops the links that no gap needs, dearest first. */
function pruned(choice: Set<number>, gaps: readonly Gap[], { costs, time }: Search): Choice {
  for (const candidate of [...choice].sort((one, other) => costs[other] - costs[one])) {
    if (time.shouldStop()) break;
    choice.delete(candidate);
    if (gaps.some((gap) => gap.candidates.has(candidate) && !gap.isClosedBy(choice))) choice.add(candidate);
  }
  return choice;
}

/** Solves once. The first `count` columns are the candidates. */
export function solveRound(program: Program, count: number, time: Budget) {
  if (time.shouldStop()) return null;
  program.setOptions({ mip_rel_gap: TOLERANCE / 10, mip_abs_gap: 0 });
  const outcome = program.solve(time);
  const values = outcome === "optimal" || outcome === "stopped" ? program.solution()?.values : undefined;
  if (!values) return null;
  const choice = new Set([...values.keys()].filter((column) => column < count && values[column] > 0.5));
  return { choice, values, bound: program.integerBound() };
}

export async function closeCheaply(gaps: readonly Gap[], search: Search, start?: Choice) {
  const { costs, time } = search;
  const gapsHelped = costs.map(() => 0);
  for (const gap of gaps) for (const candidate of gap.candidates) gapsHelped[candidate]++;
  const costsPerGap = costs.map((cost, candidate) => cost / (gapsHelped[candidate] || 1));
  let best = pruned(completed(start ?? new Set(), gaps, start ? costs : costsPerGap), gaps, search);
  let bound = 0;
  const isProven = () => bound >= costOfChoice(best, costs) * (1 - TOLERANCE);
  if (isProven() || time.shouldStop()) return { choice: best, bound };

  const unit = costOfChoice(best, costs) / 1000;
  await withProgram("minimize", (program) => {
    program.addColumns(costs.map((cost) => ({ cost: cost / unit, upper: 1, integer: true })));
    const known = new Set<string>();
    for (let tried: Choice = new Set(); !isProven();) {
      search.report(costOfChoice(best, costs), bound);
      const rows: Row[] = [];
      for (const gap of gaps)
        for (const indices of time.shouldStop() || gap.isClosedBy(tried) ? [] : gap.cutsMissedBy(tried))
          if (known.size < known.add(indices.join()).size)
            rows.push({ lower: 1, indices, values: indices.map(() => 1) });
      if (rows.length === 0) break;
      program.addRows(rows);
      program.startFrom(Float64Array.from(costs, (_, candidate) => Number(best.has(candidate))));
      const round = solveRound(program, costs.length, time);
      if (!round) break;
      tried = round.choice;
      bound = Math.max(bound, round.bound * unit);
      const repaired = pruned(completed(tried, gaps, costs), gaps, search);
      if (costOfChoice(repaired, costs) < costOfChoice(best, costs)) best = repaired;
    }
  });
  return { choice: best, bound };
}
