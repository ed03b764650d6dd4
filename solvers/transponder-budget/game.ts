/** The regions as the search sees them. */
import type { Settings } from "../../model/network";
import type { BudgetOptions } from "./description";
import type { BudgetProblem, Region } from "./read";
import { monotoneEnvelope, type Game, type Ledger, type Player } from "./search/ledger";
import { Splitter } from "./search/splitter";

/** Taking a pair out of a design loses at most one channel's traffic, which limits how fast a curve can fall. */
export function playerOf({ least, most, price, gbps }: Region, { channelGbps }: Settings): Player {
  const steepest = { from: gbps - least * channelGbps, perItem: channelGbps };
  return { most: most - least, price, ceiling: gbps, steepest };
}

export function gameOf(
  { regions, budget, committed, step }: BudgetProblem,
  settings: Settings,
  options: BudgetOptions,
): Game {
  const players = regions.map((region) => ({ ...playerOf(region, settings), price: region.price / step }));
  const usable = players.reduce((sum, { most, price }) => sum + most * price, 0);
  return {
    players,
    budget: Math.min(usable, Math.floor((budget - committed) / step)),
    objective: options.objective,
    assumesConvex: options.bounds === "convex",
  };
}

/** The best splits under the monotone bounds. Whatever the search assumed, only these are claimed. */
export function provenSplitsOf(ledger: Ledger) {
  const [below, above] = [new Splitter(ledger.game), new Splitter(ledger.game)];
  const cache = new WeakMap<object, ReturnType<typeof monotoneEnvelope>>();
  const envelopeOf = (player: number) => {
    const current = ledger.envelope(player);
    if (!cache.has(current))
      cache.set(current, monotoneEnvelope(ledger.points[player], ledger.game.players[player]));
    return cache.get(current)!;
  };
  return () => ({
    low: below.solve((player) => envelopeOf(player).lower),
    high: above.solve((player) => envelopeOf(player).upper),
  });
}
