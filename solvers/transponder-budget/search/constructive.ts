/** The myopic and prescient methods: Appendix C of ten Eikelder and van Amerongen. Gains count per unit of price. */
import { spentOn, type Ledger } from "./ledger";

export async function construct(ledger: Ledger, isPrescient: boolean): Promise<number[]> {
  const { game } = ledger;
  const full = game.players.map(({ most }) => most);
  const isAdding = 2 * game.budget <= spentOn(game, full);
  const [split, change] = isAdding ? [full.map(() => 0), 1] : [full, -1];
  for (;;) {
    const left = game.budget - spentOn(game, split);
    let [best, bestScore] = [-1, -Infinity];
    for (const [player, { most, price }] of game.players.entries()) {
      const items = split[player];
      const horizon = isAdding
        ? Math.min(most - items, Math.floor(left / price))
        : Math.min(items, Math.ceil(-left / price));
      if (horizon <= 0) continue;
      const cost = await ledger.evaluate(player, items);
      let gain = cost - (await ledger.evaluate(player, items + change));
      if (isPrescient) {
        await ledger.evaluate(player, isAdding ? most : 0);
        gain = Math.max(gain, (cost - ledger.envelope(player).upper[items + change * horizon]) / horizon);
      }
      if (gain / price > bestScore) [best, bestScore] = [player, gain / price];
    }
    if (best < 0) return split;
    split[best] += change;
  }
}
