import { Random } from "../../random";
import { Ledger, type Game } from "../search/ledger";
import { search, type SearchSettings } from "../search/search";

/** The methods of ten Eikelder and van Amerongen's Table 1, from fewest evaluations to most. */
export const TABLE_ONE: { name: string; published: number; settings: Partial<SearchSettings> }[] = [
  { name: "Sandwich R", published: 565, settings: { rule: "restricted" } },
  { name: "1-Opt", published: 1048, settings: { method: "one-opt" } },
  { name: "Myopic", published: 1193, settings: { method: "myopic" } },
  { name: "Prescient", published: 1285, settings: { method: "prescient" } },
  { name: "Sandwich A", published: 2387, settings: { rule: "widest" } },
  { name: "Sandwich RND", published: 3079, settings: { rule: "random" } },
];

/** Falls to zero by uniform random steps, times a random scale for the player. Sorted steps make it convex. */
export function randomCurve(random: Random, most: number, isConvex: boolean): number[] {
  const scale = random.next();
  const steps = Array.from({ length: most }, () => scale * random.next());
  if (isConvex) steps.sort((one, other) => one - other);
  const curve = [0];
  for (const step of steps) curve.unshift(curve[0] + step);
  return curve;
}

/** Searches curves that are known in full. As in the paper, one ceiling serves for all. */
export async function searchCurves(
  curves: number[][],
  game: Pick<Game, "budget"> & Partial<Game> & { prices?: number[]; knowsSteepest?: boolean },
  settings: Partial<SearchSettings> = {},
  beforeEvaluation?: (ledger: Ledger) => void,
) {
  const ceiling = Math.max(...curves.map(([first]) => first));
  const players = curves.map((curve, player) => ({
    most: curve.length - 1,
    price: game.prices?.[player] ?? 1,
    ceiling,
    ...(game.knowsSteepest && {
      steepest: {
        from: curve[0],
        perItem: Math.max(0, ...curve.slice(1).map((cost, items) => curve[items] - cost)),
      },
    }),
  }));
  let evaluations = 0;
  const ledger: Ledger = new Ledger(
    { players, objective: "total", assumesConvex: false, ...game },
    async (player, items) => {
      beforeEvaluation?.(ledger);
      evaluations++;
      return { value: curves[player][items], bound: curves[player][items] };
    },
  );
  const defaults = { method: "sandwich", rule: "restricted", start: "uniform", tolerance: 0 } as const;
  const split = await search(ledger, { ...defaults, random: new Random(1), ...settings });
  const costs = split.map((items, player) => curves[player][items]);
  const cost = game.objective === "worst" ? Math.max(...costs) : costs.reduce((sum, each) => sum + each, 0);
  return { split, cost, evaluations };
}
