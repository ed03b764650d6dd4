/** The cycles that a design starts from, which also settle what can be protected at all. */
import type { Random } from "../../../model/random";
import { Budget } from "../../budget";
import { enumerateCycles } from "../../graph/cycles";
import { DisjointPairFinder } from "../../graph/disjoint-pair";
import { closeLink, reverseOf } from "../../graph/graph";
import { ShortestPathTree } from "../../graph/shortest-paths";
import { TargetTrees } from "../../graph/target-trees";
import type { SitePair } from "./cycle-model";
import { ExactSearch } from "./exact-search";
import { CycleWalk } from "./local-search";
import { byArc, smallCycles, sumOver, withinLimits, type Cycle, type CycleSpace } from "./space";

export interface Candidates {
  /** By link or by connection: a cycle that protects it. */
  seeds: (Cycle | null)[];
  /** Every allowed cycle, where they are few. */
  all: Cycle[] | null;
  walk: CycleWalk;
  random: Random;
}

export function findCandidates(
  space: CycleSpace,
  seeds: Candidates["seeds"],
  mostCycles: number,
  random: Random,
  shouldStop: () => boolean,
): Candidates {
  const all = mostCycles > 0 && !shouldStop() ? enumerateCycles(space.graph, mostCycles, space.limits) : null;
  return { seeds, all, walk: new CycleWalk(space, smallCycles(space.graph, shouldStop), random), random };
}

/** Between two looks at the clock by the integer search. */
const WORK_PER_POLL = 2_000;

/** By pair: a cycle within the limits through both sites, and through the pair's `link` if it has one. May throw `OutOfTime`. */
export async function cyclesThrough(
  space: CycleSpace,
  pairs: readonly (SitePair & { link?: number })[],
  budget = Budget.unlimited(),
): Promise<(Cycle | null)[]> {
  const { graph, costs, limits } = space;
  const [tree, finder] = [new ShortestPathTree(graph), new DisjointPairFinder(graph)];
  const toTarget = new TargetTrees(graph);
  const metered = { shouldStop: () => !budget.spend(WORK_PER_POLL), secondsLeft: () => Infinity };
  const measures = [costs, costs.map(() => 1), Float64Array.from(limits.lengths)].map(byArc);

  const least = (weights: Float64Array, { a, b, link }: (typeof pairs)[number]): Cycle | null => {
    if (link === undefined) {
      const sides = finder.find(a, toTarget.to(b, weights), weights, "site");
      return sides && [...sides[0], ...sides[1].map(reverseOf).reverse()];
    }
    const others = weights.slice();
    closeLink(others, link);
    const back = tree.between(b, a, others);
    return back && [2 * link, ...back];
  };

  const through = async (pair: (typeof pairs)[number]): Promise<Cycle | null> => {
    const tried: Cycle[] = [];
    for (const weights of measures) {
      budget.require(2 * graph.linkCount);
      const cycle = least(weights, pair);
      if (!cycle || withinLimits(space, cycle)) return cycle;
      tried.push(cycle);
    }
    if (tried[1].length > limits.maxHops || sumOver(tried[2], limits.lengths) > limits.maxLength) return null;
    // Each limit can be met alone; only a search tells whether both can.
    const visits = (cycle: Cycle, site: number) => cycle.some((arc) => graph.head[arc] === site);
    const found = await new ExactSearch(space, [pair]).search(
      {
        tolls: costs.map((_, link) => (link === pair.link ? -1 : 0)),
        prizes: [pair.link === undefined ? 1 : 0],
        tolerance: 0.1,
        extend: (model) => [model.firstPair],
        judge: (cycle) => (visits(cycle, pair.a) && visits(cycle, pair.b) ? cycle : null),
      },
      metered,
    );
    // A search that was cut short has not shown that there is no such cycle.
    if (!found?.[0]) budget.require(0);
    return found?.[0] ?? null;
  };

  const cycles: (Cycle | null)[] = [];
  for (const pair of pairs) cycles.push(await through(pair));
  return cycles;
}
