import { InputError } from "../../model/errors";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { formatNumber } from "../../model/units";
import { Budget } from "../budget";
import type { SparesOptions } from "./description";
import type { SparesDetails } from "./details";
import { costWith, poolGains, shortageGains } from "./gains";
import { readStores } from "./read";
import { orderedMoves, reallocate, type Reallocation } from "./reallocate";

const MOST_GREEDY_UNITS = 1e8;
/** Below this a saving is rounding, and nobody should ship for it. */
const LEAST_SAVING = 1e-12;

/** The curve goes on for as many moves again, within reason. */
const furtherMoveCount = (moves: number) => Math.min(1000, Math.max(10, moves));

export function solveSpares(
  { network, options, method }: StudyInput<SparesOptions>,
  control: SolveControl,
): Solution<SparesDetails> {
  const stores = readStores(network, options);
  if (method === "greedy" && stores.reduce((sum, { stock }) => sum + stock, 0) > MOST_GREEDY_UNITS)
    throw new InputError(
      `Placing over ${formatNumber(MOST_GREEDY_UNITS)} units one at a time is too slow. Choose the method warm-scaling.`,
    );
  control.report({ phase: "Placing the units" });
  const gains = stores.map(({ need }) => (options.equipment === "pools" ? poolGains : shortageGains)(need));
  const problem: Reallocation = {
    stores,
    moves: options.moves + furtherMoveCount(options.moves),
    gain: (site, units) => (units < gains[site].length ? stores[site].weight * gains[site][units] : 0),
  };
  const farthest = reallocate(problem, method, new Budget(control));
  if (!farthest) {
    const details = { sites: [], moves: [], furtherMoves: [] };
    return { status: "unknown", objective: null, bound: null, plan: null, details };
  }

  const ordered = orderedMoves(problem, farthest).filter(({ saving }) => saving > LEAST_SAVING);
  const after = stores.map(({ stock }) => stock);
  for (const { from, to } of ordered.slice(0, options.moves)) {
    after[from]--;
    after[to]++;
  }
  const sites = stores.map(({ site, stock, weight }, index) => ({
    site,
    before: stock,
    after: after[index],
    costBefore: weight * costWith(gains[index], stock),
    costAfter: weight * costWith(gains[index], after[index]),
  }));
  const moves = ordered.map(({ from, to, saving }) => ({
    from: stores[from].site,
    to: stores[to].site,
    saving,
  }));
  const objective = sites.reduce((sum, { costAfter }) => sum + costAfter, 0);
  return {
    status: "optimal",
    objective,
    bound: objective,
    plan: null,
    details: { sites, moves: moves.slice(0, options.moves), furtherMoves: moves.slice(options.moves) },
  };
}
