/** Each method as a recipe of the shared parts. */
import { seededRandom } from "../../../model/random";
import type { SolveControl } from "../../../model/study";
import { Budget } from "../../budget";
import { shareOf } from "../generation";
import { findCandidates, type Candidates } from "./candidates";
import type { CycleProblem } from "./design";
import { FippMaster, type FippPricing } from "./fipp-master";
import { LinkMaster } from "./link-master";
import { DesignSearch } from "./search";
import type { FormulationId } from "./slot-formulations";
import { estimateSlots, solveSlots } from "./slots";

/** Scanning more cycles than this in every round is slower than searching. */
const MOST_CYCLES = 60_000;

export interface Setting {
  problem: CycleProblem;
  seeds: Candidates["seeds"];
  seed: number;
  control: SolveControl;
}

function candidatesOf({ problem, seeds, seed, control }: Setting, enumerate: boolean): Candidates {
  const clock = shareOf(control, 0.2);
  return findCandidates(problem.space, seeds, enumerate ? MOST_CYCLES : 0, seededRandom(seed), () =>
    clock.shouldStop(),
  );
}

export async function generateLinkCycles(setting: Setting, enumerate: boolean): Promise<DesignSearch> {
  const search = new DesignSearch(
    new LinkMaster(setting.problem, candidatesOf(setting, enumerate)),
    setting.control,
  );
  await search.run(setting.control, true);
  return search;
}

export async function generateFippCycles(setting: Setting, pricing: FippPricing): Promise<DesignSearch> {
  const master = new FippMaster(
    setting.problem,
    candidatesOf(setting, pricing === "local-search"),
    pricing,
    new Budget(setting.control),
  );
  const search = new DesignSearch(master, setting.control);
  await search.run(setting.control, true);
  return search;
}

/** Column generation gives the start and the bound; the slot model's own bound holds only for its slots. */
export async function fillSlots(
  setting: Setting,
  formulation: FormulationId,
  slotsAsked: number | undefined,
): Promise<{ search: DesignSearch; note: string }> {
  const { problem, control } = setting;
  const search = new DesignSearch(new LinkMaster(problem, candidatesOf(setting, false)), control);
  await search.run(shareOf(control, 0.3), false);
  if (search.isSettled || control.shouldStop())
    return {
      search,
      note: "The run ended with its starting design, from column generation, before the slot model was solved.",
    };
  const startCopies = search.design?.cycles.reduce((sum, { copies }) => sum + copies, 0) ?? 0;
  const channels = problem.connections.reduce((sum, { channels }) => sum + channels, 0);
  for (
    let slots = slotsAsked ?? Math.max(estimateSlots(problem), startCopies);
    ;
    slots = Math.ceil(1.5 * slots)
  ) {
    search.report(`Filling ${slots} cycle slots`);
    const startCost = search.cost;
    const { outcome, design } = await solveSlots(problem, formulation, slots, search.design, control);
    if (design) search.offer(design);
    // One cycle for each channel on each link is always enough.
    if (outcome === "infeasible" && slots < channels * problem.capacities.length) continue;
    const ending = {
      optimal: "was solved to its optimum, which more slots might still improve",
      stopped: "was stopped before its optimum was proven",
      infeasible: "has no solution",
      "too-large": "is too large to solve",
    }[outcome];
    const kept =
      search.design && search.cost === startCost
        ? " The starting design, from column generation, is kept."
        : "";
    return { search, note: `The model with ${slots} cycle slots ${ending}.${kept}` };
  }
}
