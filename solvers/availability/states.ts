import { MinHeap } from "../graph/heap";
import type { Element } from "./elements";

/**
 * Every set of elements that can be down together, once each, with its chance. The likeliest come first, given
 * elements in that order that are each up most of the time. A set leads to two more: its last element is either
 * joined or replaced by the next.
 */
export function* likeliestStates(
  elements: readonly Element[],
): Generator<{ down: Element[]; chance: number }> {
  const logOdds = elements.map(({ down }) => Math.log(down) - Math.log1p(-down));
  const logChances = [elements.reduce((sum, { down }) => sum + Math.log1p(-down), 0)];
  const [rests, lasts] = [[-1], [-1]];
  const heap = new MinHeap();
  heap.push(-logChances[0], 0);
  while (heap.size > 0) {
    const state = heap.pop();
    const down: Element[] = [];
    for (let at = state; at > 0; at = rests[at]) down.push(elements[lasts[at]]);
    yield { down, chance: Math.exp(logChances[state]) };

    const next = lasts[state] + 1;
    if (next === elements.length) continue;
    for (const rest of state > 0 ? [state, rests[state]] : [state]) {
      const logChance = logChances[rest] + logOdds[next];
      heap.push(-logChance, logChances.push(logChance) - 1);
      rests.push(rest);
      lasts.push(next);
    }
  }
}
