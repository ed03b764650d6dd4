import { type Random, randomIndex, weightedPicker } from "../../model/random";
import { type Edge, neighboursOf } from "./generated-mesh";
import type { Town } from "./generated-towns";

export interface Flow {
  a: number;
  b: number;
  circuits: number;
}

const LONG_HAUL_SHARE = 0.15;
const LONGEST_WALK = 40;
/** After this many tries a pair may repeat, so that asking for more demands than pairs still ends. */
const TRIES_FOR_NEW_PAIR = 20;

/**
 * Ends are drawn by population. Most traffic is regional: it goes to the largest town met on a short
 * random walk. Circuits beyond each demand's first go to pairs by the product of their populations.
 */
export function gravityTraffic(
  towns: readonly Town[],
  edges: readonly Edge[],
  demands: number,
  circuits: number,
  random: Random,
): Flow[] {
  const neighbours = neighboursOf(towns.length, edges);
  const populations = towns.map((town) => town.population);
  const pickTown = weightedPicker(random, populations);

  const regionalPartner = (start: number) => {
    let [at, best, bestPull] = [start, start, 0];
    for (let steps = 1 + randomIndex(random, LONGEST_WALK); steps > 0; steps--) {
      at = neighbours[at][randomIndex(random, neighbours[at].length)];
      const pull = at === start ? 0 : populations[at] * random();
      if (pull > bestPull) [best, bestPull] = [at, pull];
    }
    return best;
  };

  const flows: Flow[] = [];
  const taken = new Set<number>();
  for (let tries = 1; flows.length < demands; tries++) {
    const a = pickTown();
    const b = random() < LONG_HAUL_SHARE ? pickTown() : regionalPartner(a);
    const pair = Math.min(a, b) * towns.length + Math.max(a, b);
    if (a === b || (taken.has(pair) && tries < TRIES_FOR_NEW_PAIR)) continue;
    taken.add(pair);
    flows.push({ a, b, circuits: 1 });
    tries = 0;
  }

  const pickFlow = weightedPicker(
    random,
    flows.map(({ a, b }) => Math.sqrt(populations[a] * populations[b])),
  );
  for (let placed = demands; placed < circuits; placed++) flows[pickFlow()].circuits++;
  return flows;
}
