/** By the theorem of Okamura and Seymour, the demands fit if no two links together are overloaded. */
import type { Budget } from "../budget";
import type { RingDetails } from "./details";
import type { RingProblem } from "./problem";

/** At `one * size + other`, for links `one` ≤ `other`: their channels, less those that must cross one of them. */
export function cutSlacks({ size, capacities, channels, start }: RingProblem): Float64Array {
  const slack = new Float64Array(size * size);
  for (let one = 0; one < size; one++) {
    // Between the two links lie sites one + 1 to other. This is what taking in each site adds to the load.
    const steps = new Float64Array(size);
    channels.forEach((amount, pair) => {
      const [a, b] = [start[2 * pair], start[2 * pair + 1]];
      if (a > one) steps[a] += amount;
      if (b > one) steps[b] += a > one ? -amount : amount;
    });
    for (let other = one, load = 0; other < size; other++)
      slack[one * size + other] = capacities[one] + capacities[other] - (load += steps[other]);
  }
  return slack;
}

export function worstCut({ size, capacities }: RingProblem, slack: Float64Array): RingDetails["cut"] {
  const worst = slack.reduce((least, value, at) => (value < slack[least] ? at : least), 0);
  const [one, other] = [Math.floor(worst / size), worst % size];
  if (slack[worst] >= 0) return null;
  return { links: [one, other], load: capacities[one] + capacities[other] - slack[worst] };
}

/**
 * A first routing, in half channels, after Schrijver, Seymour and Winkler, "The ring loading problem". A channel
 * takes two from the slack of every cut that its path crosses twice, so each pair in turn goes its cheaper way as
 * far as the slacks allow, and the rest then fits the other way. Uses up `slack`. Null if stopped.
 */
export function firstRouting(problem: RingProblem, slack: Float64Array, budget: Budget): number[] | null {
  const { size, channels, start, length, cost } = problem;
  const linksOf = (arc: number) =>
    Int32Array.from({ length: length[arc] }, (_, step) => (start[arc] + step) % size).sort();
  const clockwise = channels.map(() => 0);
  const saving = (pair: number) => Math.abs(cost[2 * pair] - cost[2 * pair + 1]);
  for (const pair of [...channels.keys()].sort((one, other) => saving(other) - saving(one))) {
    if (!budget.spend(size * size)) return null;
    const cheaper = cost[2 * pair] <= cost[2 * pair + 1] ? 2 * pair : 2 * pair + 1;
    const links = linksOf(cheaper);
    let amount = channels[pair];
    for (let i = 0; i < links.length; i++)
      for (let j = i; j < links.length; j++) amount = Math.min(amount, slack[links[i] * size + links[j]] / 2);
    for (const [path, sent] of [
      [links, amount],
      [linksOf(cheaper ^ 1), channels[pair] - amount],
    ] as const)
      for (let i = 0; sent > 0 && i < path.length; i++)
        for (let j = i; j < path.length; j++) slack[path[i] * size + path[j]] -= 2 * sent;
    clockwise[pair] = cheaper & 1 ? channels[pair] - amount : amount;
  }
  return clockwise;
}
