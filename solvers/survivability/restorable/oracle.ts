/** The cheapest way to protect one channel of a commodity: equations (16) and (17) of Fleischer and others. */
import type { Choice, Commodity, Flow, Instance } from "./instance";

export interface Pattern {
  choices: number[];
  /** What each of them carries. */
  share: number;
  price: number;
}

/**
 * With shared capacity the best pair always wins over a spread: a backup is priced in the failures of its
 * working path only, and those are among the states in which a second working path would be priced.
 */
export function cheapestPattern(
  { choices, dedicated }: Instance,
  commodity: Commodity,
  priceOf: (choice: Choice) => number,
): Pattern {
  const prices = commodity.choices.map((choice) => priceOf(choices[choice]));
  if (!dedicated) {
    const price = Math.min(...prices);
    return { choices: [commodity.choices[prices.indexOf(price)]], share: 1, price };
  }
  const order = [...prices.keys()].sort((one, other) => prices[one] - prices[other]);
  let count = 2;
  let sum = prices[order[0]] + prices[order[1]];
  while (count < order.length && prices[order[count]] < sum / (count - 1)) sum += prices[order[count++]];
  const spread = order.slice(0, count).map((at) => commodity.choices[at]);
  return { choices: spread, share: 1 / (count - 1), price: sum / (count - 1) };
}

/** Every commodity on its cheapest pattern, whatever the capacities. */
export function cheapestFlow(instance: Instance, priceOf: (choice: Choice) => number): Flow {
  const flow = new Float64Array(instance.choices.length);
  for (const commodity of instance.commodities) {
    const { choices, share } = cheapestPattern(instance, commodity, priceOf);
    for (const choice of choices) flow[choice] = share * commodity.volume;
  }
  return flow;
}
