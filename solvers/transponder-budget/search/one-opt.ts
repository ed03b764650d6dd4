/** Algorithm 1 of ten Eikelder and van Amerongen. The ledger must already hold an affordable split. */
import { spentOn, type Ledger } from "./ledger";
import { Splitter } from "./splitter";

/** One item more or fewer for a player, and the most that this could lower its cost. */
interface Step {
  player: number;
  items: number;
  price: number;
  saving: number;
  isKnown: boolean;
}

/** An item can also come from what is left of the budget. */
const UNSPENT: Step = { player: -1, items: 0, price: 0, saving: 0, isKnown: true };

export async function oneOpt(ledger: Ledger): Promise<number[]> {
  const splitter = new Splitter(ledger.game);
  const evaluatedOf = (player: number) => ledger.points[player].map((point) => point?.value ?? Infinity);
  const tables = ledger.points.map((_, player) => evaluatedOf(player));
  for (;;) {
    const { items } = splitter.solve((player) => tables[player]);
    const step = nextStep(ledger, items);
    if (!step) return items;
    await ledger.evaluate(step.player, step.items);
    tables[step.player] = evaluatedOf(step.player);
  }
}

function nextStep(ledger: Ledger, split: readonly number[]): Step | undefined {
  const stepsBy = (change: number) =>
    ledger.game.players.flatMap(({ most, price }, player): Step[] => {
      const [items, curve] = [split[player] + change, ledger.points[player]];
      if (items < 0 || items > most) return [];
      const saving =
        curve[split[player]]!.value - (curve[items]?.value ?? ledger.envelope(player).lower[items]);
      return [{ player, items, price, saving, isKnown: ledger.has(player, items) }];
    });
  const [takers, unspent] = [stepsBy(1), ledger.game.budget - spentOn(ledger.game, split)];
  // The best exchange with one side unknown, (9) and (10); and the best with both, for when there is none.
  const [halfKnown, unknown] = [0, 1].map((): { saving: number; step?: Step } => ({ saving: -Infinity }));
  for (const giver of [UNSPENT, ...stepsBy(-1)])
    for (const taker of takers) {
      if (giver.player === taker.player || taker.price > unspent + giver.price) continue;
      if (giver.isKnown && taker.isKnown) continue;
      const best = giver.isKnown || taker.isKnown ? halfKnown : unknown;
      if (giver.saving + taker.saving <= best.saving) continue;
      best.saving = giver.saving + taker.saving;
      best.step = taker.isKnown ? giver : taker;
    }
  return Math.max(halfKnown.saving, unknown.saving) > ledger.noise
    ? (halfKnown.step ?? unknown.step)
    : undefined;
}
