/** Algorithm 2 of ten Eikelder and van Amerongen. */
import type { Random } from "../../random";
import type { Ledger } from "./ledger";
import { Splitter, type Split } from "./splitter";

/** R, the fourth rule, A and RND of §2.4. */
export type Rule = "restricted" | "disputed" | "widest" | "random";

export interface SandwichSettings {
  rule: Rule;
  tolerance: number;
  random: Random;
  onBounds?(lower: number, upper: number): void;
}

type Place = [player: number, items: number];

export async function sandwich(ledger: Ledger, settings: SandwichSettings): Promise<number[]> {
  const [below, above] = [new Splitter(ledger.game), new Splitter(ledger.game)];
  const usesUpperSplit = settings.rule === "restricted" || settings.rule === "disputed";
  for (;;) {
    const low = below.solve((player) => ledger.envelope(player).lower);
    const high = usesUpperSplit
      ? above.solve((player) => ledger.envelope(player).upper)
      : atUpperBounds(ledger, low.items);
    settings.onBounds?.(low.cost, high.cost);
    // With the lower solution evaluated, any gap is that of runs cut short, and no other run can close it.
    const isSettled = low.items.every((items, player) => ledger.has(player, items));
    if (isSettled || high.cost - low.cost <= settings.tolerance + ledger.noise) return high.items;
    await ledger.evaluate(...nextPlace(ledger, settings, low, high));
  }
}

function atUpperBounds(ledger: Ledger, items: number[]): Split {
  const costs = items.map((count, player) => ledger.envelope(player).upper[count]);
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  return { items, cost: ledger.game.objective === "worst" ? Math.max(...costs) : total };
}

function nextPlace(ledger: Ledger, { rule, random }: SandwichSettings, low: Split, high: Split): Place {
  if (rule === "random") return random.pick(openPlaces(ledger));
  if (rule === "widest") return widest(ledger, openPlaces(ledger));
  const chosen = low.items
    .flatMap((items, player): Place[] => [
      [player, items],
      [player, high.items[player]],
    ])
    .filter((place) => !ledger.has(...place));
  const disputed =
    rule === "disputed" ? chosen.filter(([player]) => low.items[player] !== high.items[player]) : [];
  return widest(ledger, disputed.length > 0 ? disputed : chosen);
}

function openPlaces({ points }: Ledger): Place[] {
  const places: Place[] = [];
  points.forEach((curve, player) => curve.forEach((point, items) => point ?? places.push([player, items])));
  return places;
}

function widest(ledger: Ledger, places: readonly Place[]): Place {
  let [best, bestGap] = [places[0], -Infinity];
  for (const place of places) {
    const { lower, upper } = ledger.envelope(place[0]);
    const gap = upper[place[1]] - lower[place[1]];
    if (gap > bestGap) [best, bestGap] = [place, gap];
  }
  return best;
}
