/** PACIFY, CLEANSE and MCMRR of Shepherd and Zhang. Costs must be normal. */
import type { Budget } from "../budget";
import { turnCost, type RingProblem } from "./problem";
import type { Routing } from "./routing";

type Swap = [one: number, other: number];

/** Makes the routing the cheapest, in half channels. False if stopped, when it still fits. */
export function augmentCycles(routing: Routing, takesBest: boolean, budget: Budget): boolean {
  const { size, start } = routing.problem;
  const goesOn = () => budget.spend(size * size + start.length);
  for (let swap; (swap = opposingPair(routing)); routing.augment(...swap)) if (!goesOn()) return false;
  if (!cleanse(routing, goesOn)) return false;
  for (let swap; (swap = negativePair(routing, takesBest));) {
    if (!goesOn()) return false;
    routing.augment(...swap);
    // Turning a lone half channel leaves half loads, from which quarters would follow.
    if (!routing.room.every(Number.isInteger) && !cleanse(routing, goesOn)) return false;
  }
  return true;
}

/** Two paths that together cover the ring. Turning both raises no load and no cost. */
function opposingPair(routing: Routing): Swap | null {
  const { size, start, length } = routing.problem;
  const arcs = routing.maximalArcs();
  for (const one of arcs)
    for (const other of arcs) {
      const offset = (start[other] - start[one] + size) % size;
      if (one >> 1 !== other >> 1 && offset <= length[one] && offset + length[other] >= size)
        return [one, other];
    }
  return null;
}

/** Split pairs all cross, so their ends cut the ring into sections. Filling a link in each makes every load whole. */
function cleanse(routing: Routing, goesOn: () => boolean): boolean {
  const { problem, flow } = routing;
  const isSplit = (arc: number) => flow[arc] > 0 && flow[arc ^ 1] > 0;
  let split = problem.channels
    .map((_, pair) => 2 * pair)
    .sort((one, other) => problem.start[one] - problem.start[other]);
  do {
    if (!goesOn()) return false;
    split = split.filter(isSplit);
    for (const [at, arc] of split.entries()) {
      // After the last comes the first reversed; so a lone split pair is turned alone.
      const next = split[at + 1] ?? split[0] ^ 1;
      const swap: Swap = [arc, next ^ 1];
      const opposite: Swap = [arc ^ 1, next];
      routing.augment(...(compareSwaps(problem, swap, opposite) < 0 ? swap : opposite));
      if (!isSplit(arc) || !isSplit(next)) break;
    }
  } while (!split.every(isSplit));
  return true;
}

/** Two crossing arcs, or one alone, that save by turning and have room to. */
function negativePair(routing: Routing, takesBest: boolean): Swap | null {
  const { problem, room } = routing;
  const { size, start, length } = problem;
  const fullBefore = [0];
  for (let link = 0; link < 3 * size; link++)
    fullBefore.push(fullBefore[link] + Number(room[link % size] === 0));
  const arcs = routing.maximalArcs();
  let [best, least] = [null as Swap | null, 0];
  for (const one of arcs)
    for (const other of arcs) {
      const cost = turnCost(problem, one) + turnCost(problem, other);
      if (cost >= 0 || cost > least) continue;
      const offset = (start[other] - start[one] + size) % size;
      const end = offset + length[other];
      if (
        offset >= length[one] ||
        end >= size ||
        fullBefore[start[one] + size] > fullBefore[start[one] + end]
      )
        continue;
      if (!takesBest) return [one, other];
      if (!best || compareSwaps(problem, [one, other], best) < 0) [best, least] = [[one, other], cost];
    }
  return best;
}

/** By cost, and then as if turning pair `i` cost ±3⁻ⁱ more (Lemma 11), which floating point could not hold. */
function compareSwaps(problem: RingProblem, swap: Swap, rival: Swap): number {
  const costOf = ([one, other]: Swap) => turnCost(problem, one) + turnCost(problem, other);
  if (costOf(swap) !== costOf(rival)) return costOf(swap) - costOf(rival);
  const termOf = (arcs: Swap, pair: number) =>
    arcs.reduce((sum, arc) => sum + (arc >> 1 !== pair ? 0 : arc & 1 ? -1 : 1), 0);
  const pairs = [...swap, ...rival].map((arc) => arc >> 1).sort((one, other) => one - other);
  return pairs.map((pair) => termOf(swap, pair) - termOf(rival, pair)).find((term) => term !== 0) ?? 0;
}
