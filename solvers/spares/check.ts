/** Replays the moves with cost formulas of its own, and looks for the two prices that prove a stock optimal. */
import type { Check, Solution, StudyInput } from "../../model/study";
import type { SparesOptions } from "./description";
import type { Move, SparesDetails } from "./details";
import { readStores, type Store } from "./read";

type CostOf = (store: Store, units: number) => number;

/** E[(D − units)⁺], summed over the counts that are at all likely. */
function expectedShortage(mean: number, units: number): number {
  if (mean === 0) return 0;
  const reach = 10 * Math.sqrt(mean) + 30;
  let [logOdds, mass, short] = [0, 0, 0];
  for (let count = Math.max(0, Math.floor(mean - reach)); count < mean + reach; count++) {
    mass += Math.exp(logOdds);
    short += Math.exp(logOdds) * Math.max(0, count - units);
    logOdds += Math.log(mean / (count + 1));
  }
  return short / mass;
}

/** 1 / B is the sum over j of units! / ((units − j)! · erlangs^j). */
function lostTraffic(erlangs: number, units: number): number {
  if (erlangs === 0) return 0;
  let [term, inverse] = [1, 1];
  for (let factor = units; factor > 0 && term > 1e-18 * inverse; factor--)
    inverse += term *= factor / erlangs;
  return erlangs / inverse;
}

export function checkSpares(input: StudyInput<SparesOptions>, solution: Solution<SparesDetails>): Check {
  const problems = solution.status === "unknown" ? [] : [...new Set(problemsOf(input, solution))];
  return { passed: problems.length === 0, problems };
}

function* problemsOf(
  { network, options }: StudyInput<SparesOptions>,
  { objective, bound, details: { sites, moves, furtherMoves } }: Solution<SparesDetails>,
): Generator<string> {
  const stores = readStores(network, options);
  const formula = options.equipment === "pools" ? lostTraffic : expectedShortage;
  const costOf: CostOf = ({ need, weight }, units) => weight * formula(need, units);
  const noise = 1e-10 * stores.reduce((most, { need, weight }) => Math.max(most, weight * (1 + need)), 1);
  const differs = (claimed: number | null, actual: number) =>
    claimed === null || !(Math.abs(claimed - actual) <= noise + 1e-9 * actual);
  const storeAt = new Map(stores.map((store) => [store.site, store]));
  const held = new Map(stores.map((store) => [store, store.stock]));
  let [lastLoss, lastGain] = [-Infinity, Infinity];

  function* replay(list: readonly Move[]): Generator<string> {
    for (const move of list) {
      const [from, to] = [storeAt.get(move.from), storeAt.get(move.to)];
      if (!from || !to) return yield "A move names a site that holds no stock.";
      const [had, has] = [held.get(from)!, held.get(to)!];
      if (had <= from.least || has >= to.most) return yield "A move breaks a site's limits.";
      if (from === to || had > from.stock || has < to.stock) yield "A site both sends and receives.";
      const [loss, gain] = [costOf(from, had - 1) - costOf(from, had), costOf(to, has) - costOf(to, has + 1)];
      if (differs(move.saving, gain - loss)) yield "A move does not save what it claims.";
      if (loss < lastLoss - noise || gain > lastGain + noise) yield "The moves are not in order of merit.";
      [lastLoss, lastGain] = [loss, gain];
      held.set(from, had - 1).set(to, has + 1);
    }
  }

  if (moves.length > options.moves) yield "More units are shipped than allowed.";
  yield* replay(moves);
  if (!hasPrices(held, moves.length < options.moves, costOf, noise)) yield "Other moves would save more.";
  if (sites.length !== stores.length) return yield "The result does not list every site.";
  let total = 0;
  for (const [index, store] of stores.entries()) {
    const [{ site, before, after, costBefore, costAfter }, cost] = [
      sites[index],
      costOf(store, held.get(store)!),
    ];
    if (site !== store.site || before !== store.stock || after !== held.get(store))
      yield `The stock of ${store.site} does not follow from the moves.`;
    if (differs(costBefore, costOf(store, store.stock)) || differs(costAfter, cost))
      yield `The cost at ${store.site} is wrong.`;
    total += cost;
  }
  if (differs(objective, total) || differs(bound, total)) yield "The total cost or its bound is wrong.";
  yield* replay(furtherMoves);
  if (!hasPrices(held, furtherMoves.length === 0, costOf, noise))
    yield "Other further moves would save more.";
}

/**
 * With convex costs, a stock is optimal if there is a price for receiving a unit and one no higher for giving one
 * up, at which no site would trade differently. They are equal if a move is left unused.
 */
function hasPrices(held: ReadonlyMap<Store, number>, hasMovesLeft: boolean, costOf: CostOf, noise: number) {
  const [receive, give] = [0, 1].map(() => ({ low: -Infinity, high: Infinity }));
  for (const [store, units] of held) {
    const cost = costOf(store, units);
    const [up, down] = [units >= store.stock ? receive : give, units > store.stock ? receive : give];
    if (units < store.most) up.low = Math.max(up.low, cost - costOf(store, units + 1));
    if (units > store.least) down.high = Math.min(down.high, costOf(store, units - 1) - cost);
  }
  return (
    Math.max(receive.low, give.low) <= receive.high + noise &&
    Math.max(give.low, hasMovesLeft ? receive.low : -Infinity) <= give.high + noise
  );
}
