/** The certificate of Lemma 7: link prices, in units, under which every channel takes its cheaper way. */
import { turnCost, type RingProblem } from "./problem";
import type { Routing } from "./routing";

/** The routing must have no opposing or negative pair. */
export function linkPrices(routing: Routing): number[] {
  const { problem, room } = routing;
  const { size, start, length } = problem;
  const maximal = routing.maximalArcs();
  const steps = maximal.map((arc) => [start[arc], (start[arc] + length[arc]) % size, turnCost(problem, arc)]);
  // For each link, a full one that no path through it uses. A negative price moves there as a positive one.
  const facing = room.map((_, link) => {
    const through = maximal.filter((arc) => routing.covers(arc, link));
    const full = room.findIndex(
      (left, other) => left === 0 && !through.some((arc) => routing.covers(arc, other)),
    );
    if (room[link] > 0) steps.push([link, (link + 1) % size, 0]);
    if (through.length > 0 && full < 0) steps.push([(link + 1) % size, link, 0]);
    return through.length > 0 ? full : -1;
  });

  const potential = new Float64Array(size);
  for (let round = 0; round < size; round++)
    for (const [from, to, cost] of steps) potential[to] = Math.min(potential[to], potential[from] + cost);

  const prices = room.map(() => 0);
  facing.forEach((full, link) => {
    const price = (potential[(link + 1) % size] - potential[link]) / 2;
    if (price > 0) prices[link] += price;
    else if (full >= 0) prices[full] -= price;
  });
  return prices;
}

/** No routing that fits costs less, whatever the prices. */
export function boundOf(
  { size, capacities, channels, start, cost, scale }: RingProblem,
  prices: readonly number[],
): number {
  const upTo = [0];
  for (const price of prices) upTo.push(upTo.at(-1)! + price);
  const paid = channels.reduce((sum, amount, pair) => {
    const clockwise = upTo[start[2 * pair + 1]] - upTo[start[2 * pair]];
    return sum + amount * Math.min(cost[2 * pair] + clockwise, cost[2 * pair + 1] + upTo[size] - clockwise);
  }, 0);
  return prices.reduce((rest, price, link) => rest - price * capacities[link], paid) / scale;
}
