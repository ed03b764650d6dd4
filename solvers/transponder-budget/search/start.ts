import type { Ledger } from "./ledger";

export type Start = "uniform" | "informed";

/** Evaluates an even split (§3.1) or one in proportion to the ceilings (§3.5), and perhaps a neighbour of each point. */
export async function evaluateStart(ledger: Ledger, start: Start, withNeighbours: boolean): Promise<void> {
  const { players, budget } = ledger.game;
  const split = players.map(() => 0);
  const turn = (player: number) => (split[player] + 1) / (start === "informed" ? players[player].ceiling : 1);
  for (let left = budget; ;) {
    let next = -1;
    players.forEach(({ most, price }, player) => {
      if (split[player] < most && price <= left && (next < 0 || turn(player) < turn(next))) next = player;
    });
    if (next < 0) break;
    split[next]++;
    left -= players[next].price;
  }
  for (const [player, items] of split.entries()) await ledger.evaluate(player, items);
  if (!withNeighbours) return;
  for (const [player, items] of split.entries())
    await ledger.evaluate(player, items < players[player].most ? items + 1 : Math.max(0, items - 1));
}
