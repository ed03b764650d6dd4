import { InputError } from "../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { Random } from "../random";
import type { BudgetOptions } from "./description";
import { routesOf, runDesign, type DesignRun, type Routes } from "./design-run";
import type { BudgetDetails } from "./details";
import { gameOf, provenSplitsOf } from "./game";
import { keptRuns, RUN_PRECISION } from "./kept-runs";
import { readBudget } from "./read";
import { Halt, Ledger } from "./search/ledger";
import { search } from "./search/search";

export async function solveBudget(
  input: StudyInput<BudgetOptions>,
  control: SolveControl,
): Promise<Solution<BudgetDetails>> {
  const { network, options, method, seed } = input;
  if (options.objective === "worst" && method !== "sandwich")
    throw new InputError("Only the method sandwich can judge a split by its worst region.");
  const problem = readBudget(network, options);
  const { regions, budget, committed } = problem;
  const details: BudgetDetails = { budget, regions: [], designRuns: 0, wasCutShort: false, progress: [] };
  const unanswered = { objective: null, bound: null, plan: null, details };
  if (committed > budget) return { status: "infeasible", ...unanswered };

  const routes: (Routes | null)[] = [];
  const fresh = regions.map(() => new Map<number, DesignRun>());
  async function design(player: number, items: number): Promise<DesignRun> {
    const [region, pairs] = [regions[player], regions[player].least + items];
    if (control.shouldStop() || details.designRuns === options.mostRuns) throw new Halt();
    const { low, high } = recordBounds();
    const phase = `Design run ${details.designRuns + 1}: ${region.name}`;
    control.report({ phase, objective: high.cost, bound: low.cost, measure: "Gb/s unserved" });
    const candidates = (routes[player] ??= routesOf(network, region, control));
    if (!candidates) throw new Halt();
    const run = await runDesign(network, region, candidates, pairs, control, options.runSeconds);
    // It did not get its full time, so it must not be kept as if it had.
    if (run.bound < run.unserved && control.shouldStop()) throw new Halt();
    details.designRuns++;
    return run;
  }

  const ledger = new Ledger(gameOf(problem, network, options), async (player, items) => {
    const run = await design(player, items);
    fresh[player].set(items, run);
    return { value: run.unserved, bound: run.bound };
  });
  keptRuns(network, regions, options.runSeconds).forEach((kept, player) => {
    for (const { pairs, unserved, bound } of kept)
      ledger.record(player, pairs - regions[player].least, { value: unserved, bound });
  });
  const provenSplits = provenSplitsOf(ledger);
  function recordBounds() {
    const splits = provenSplits();
    details.progress[details.designRuns] = {
      runs: details.designRuns,
      lower: splits.low.cost,
      upper: splits.high.cost,
    };
    return splits;
  }

  try {
    await search(ledger, { ...options, method, random: new Random(seed) });
    // Kept runs hold no design, so those of the answer are made again.
    for (const [player, items] of provenSplits().high.items.entries()) {
      const kept = ledger.points[player][items];
      if (!kept || fresh[player].has(items)) continue;
      const run = await design(player, items);
      if (run.bound > kept.value + RUN_PRECISION * regions[player].gbps)
        throw new InputError(
          `A kept design run of ${regions[player].name} claims more than any design serves. Delete its rows.`,
        );
      if (run.unserved > kept.value + ledger.noise) continue;
      fresh[player].set(items, run);
      ledger.record(player, items, {
        value: run.unserved,
        bound: Math.min(run.unserved, Math.max(run.bound, kept.bound)),
      });
    }
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
    details.wasCutShort = true;
  }
  if (!ledger.points.some((curve) => curve.some(Boolean))) return { status: "unknown", ...unanswered };

  const { low, high } = recordBounds();
  details.regions = regions.map(({ name, least, gbps }, player) => ({
    name,
    pairs: least + high.items[player],
    unserved: ledger.points[player][high.items[player]]?.value ?? gbps,
    design: fresh[player].get(high.items[player])?.design ?? null,
    evaluations: ledger.points[player].flatMap((point, items) =>
      point
        ? [
            {
              pairs: least + items,
              unserved: point.value,
              bound: point.bound,
              isKept: !fresh[player].has(items),
            },
          ]
        : [],
    ),
  }));
  const isProven = high.cost - low.cost <= 1e-7 * high.cost + ledger.noise;
  return {
    status: isProven ? "optimal" : "feasible",
    objective: high.cost,
    bound: low.cost,
    plan: null,
    details,
  };
}
