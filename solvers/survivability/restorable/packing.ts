/**
 * The largest factor by which all traffic can grow in the installed capacity, optionally within a budget of
 * expected cost. Fleischer, Meyerson, Saniee, Shepherd and Srinivasan, "A scalable algorithm for the minimum
 * expected cost restorable flow problem": O(ε⁻² log rows) phases, each sending every demand along its
 * cheapest pattern and raising the prices of what it used.
 */
import type { SolveControl } from "../../../model/study";
import { expectedCostOf, scaled, type Flow, type Instance } from "./instance";
import { Loads } from "./loads";
import { cheapestFlow, cheapestPattern, type Pattern } from "./oracle";
import { Prices } from "./prices";

export interface Growth {
  /** Carries today's traffic once. */
  flow: Flow;
  /** What `flow` can be multiplied by. */
  factor: number;
  /** No flow on these paths reaches more. */
  factorBound: number;
  /** No flow on these paths carries today's traffic in the installed capacity at a lower expected cost. */
  costBound: number;
}

/** Measured, since the paper's scaling by the worst case gives much away. */
export function factorOf(instance: Instance, flow: Flow, budget: number): number {
  return 1 / Math.max(new Loads(instance, flow).congestion(), expectedCostOf(instance, flow) / budget);
}

/** Ends once the prices prove `factor` ≥ (1 − `tolerance`) × `factorBound`, or at Stop. */
export function largestGrowth(
  instance: Instance,
  { tolerance, budget = Infinity }: { tolerance: number; budget?: number },
  control: Pick<SolveControl, "shouldStop">,
  onPhase?: (best: Growth) => void,
): Growth {
  const flow = cheapestFlow(instance, new Prices(instance, budget).of);
  const best = { flow, factor: factorOf(instance, flow, budget), factorBound: Infinity, costBound: 0 };
  const rows = 1 + instance.capacity.length * (1 + instance.failureCount);

  // The analysis loses a few ε, so a pass that ends unproven is followed by a finer one.
  for (let step = Math.min(0.5, 2 * tolerance); ; step /= 2) {
    const prices = new Prices(instance, budget);
    const sent = new Float64Array(flow.length);
    let multiples = 0;
    // The logarithm of the prices' worth, from δ of equation (13). δ itself would underflow.
    for (let logWorth = -Math.log(rows / (1 - step)) / step; logWorth < 0;) {
      logWorth += Math.log(prices.normalise());
      tightenBounds(instance, prices, best);
      onPhase?.(best);
      if (best.factor >= (1 - tolerance) * best.factorBound || control.shouldStop()) return best;
      // The analysis needs demands that fit, which a factor already reached ensures.
      const multiple = best.factor;
      sendPhase(instance, prices, sent, { multiple, step, budget });
      multiples += multiple;
      const average = scaled(sent, 1 / multiples);
      const factor = factorOf(instance, average, budget);
      if (factor > best.factor) Object.assign(best, { flow: average, factor });
    }
  }
}

/** Weak duality, for prices whose limits are worth 1. */
function tightenBounds(instance: Instance, prices: Prices, best: Growth): void {
  let traffic = 0;
  for (const commodity of instance.commodities)
    traffic += commodity.volume * cheapestPattern(instance, commodity, prices.of).price;
  best.factorBound = Math.min(best.factorBound, 1 / traffic);
  if (prices.budgetWorth() > 1e-6)
    best.costBound = Math.max(best.costBound, (traffic - 1 + prices.budgetWorth()) / prices.budgetPrice);
}

function sendPhase(
  instance: Instance,
  prices: Prices,
  sent: Flow,
  { multiple, step, budget }: { multiple: number; step: number; budget: number },
): void {
  for (const commodity of instance.commodities)
    for (let left = multiple * commodity.volume; left > 0;) {
      const pattern = cheapestPattern(instance, commodity, prices.of);
      const channels = Math.min(left, roomFor(instance, pattern, budget));
      for (const choice of pattern.choices) {
        sent[choice] += channels * pattern.share;
        prices.raise(instance.choices[choice], step * channels * pattern.share);
      }
      left -= channels;
    }
}

/** The most that one step may send without overrunning any single limit. */
function roomFor({ choices, capacity }: Instance, pattern: Pattern, budget: number): number {
  let room = Infinity;
  let cost = 0;
  for (const choice of pattern.choices) {
    const { path, backup, expectedCost } = choices[choice];
    cost += expectedCost;
    for (const resource of path.resources) room = Math.min(room, capacity[resource]);
    for (const resource of backup?.resources ?? []) room = Math.min(room, capacity[resource]);
  }
  return Math.min(room, budget / cost) / pattern.share;
}
