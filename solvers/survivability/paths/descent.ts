/**
 * The fractional problem without a simplex: flow moves between each commodity's routings down the gradient of
 * the softened cost, and exact pricing adds routings and proves a Lagrangian bound. A round takes time in
 * proportion to the routings in use, so it reaches networks whose linear program is too slow.
 */
import type { SolveControl } from "../../../model/study";
import { Random } from "../../random";
import { priceAll } from "./bound";
import { isBetter, usageOf, type Flow, type Flows, type Instance, type Prices } from "./instance";
import type { Pricer } from "./pricing/pricer";
import { SoftLoads } from "./soft-loads";

/** Softness as a share of the mean spare capacity: at first, its decay per round, and at least. */
const SOFTNESS = { first: 0.3, decay: 0.85, least: 0.05 };
const SWEEPS_PER_ROUND = 8;
const MEMORY_SHARE = 0.5;
/** Rounds that a routing may stay unused. */
const PATIENCE = 3;

export interface Relaxed {
  flows: Flows;
  bound: number;
}

export interface Descent extends Relaxed {
  /** Those of the bound. */
  prices: Prices;
}

export async function descend(
  instance: Instance,
  start: Flows,
  pricer: Pricer,
  goal: { gap: number; rounds: number },
  control: Pick<SolveControl, "shouldStop">,
  report: (cost: number | undefined, bound: number) => void,
): Promise<Descent> {
  const shouldStop = () => control.shouldStop();
  const copy = (flows: Flows) => flows.map((list) => list.map((flow) => ({ ...flow, idle: 0 })));
  const pool = copy(start);
  const order = [...pool.keys()];
  const random = new Random(1);
  const loads = new SoftLoads(instance);
  let usage = usageOf(instance, pool);
  let bestUsage = usage;
  loads.reset(pool, 1);
  const best: Descent = { flows: start, bound: 0, prices: loads.prices() };
  const meanOf = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const meanCost = meanOf(instance.cost) || 1;

  for (let round = 0; round < goal.rounds && !shouldStop(); round++) {
    const share = Math.max(SOFTNESS.least, SOFTNESS.first * SOFTNESS.decay ** round);
    const softness = share * (meanOf(usage.spare) || 1);
    for (let sweep = 0; sweep < SWEEPS_PER_ROUND && !shouldStop(); sweep++) {
      // Sums that are kept by differences drift.
      if (sweep % 8 === 0) loads.reset(pool, softness);
      for (const commodity of random.shuffle(order)) balance(pool[commodity], loads);
    }
    loads.reset(pool, softness);
    usage = usageOf(instance, pool);
    if (isBetter(usage, bestUsage)) [bestUsage, best.flows] = [usage, copy(pool)];

    const prices = loads.prices();
    const { bound, found } = await priceAll(instance, pool, prices, pricer, shouldStop);
    if (bound > best.bound) Object.assign(best, { bound, prices });
    report(bestUsage.excess > 0 ? undefined : bestUsage.cost, best.bound);
    if (bestUsage.excess === 0 && bestUsage.cost - best.bound <= goal.gap * bestUsage.cost) break;

    pool.forEach((list, commodity) => {
      for (const flow of list) flow.idle = flow.amount > 0 ? 0 : flow.idle + 1;
      pool[commodity] = list.filter(({ idle }) => idle <= PATIENCE);
    });
    for (const { commodity, routing } of found) pool[commodity].push({ routing, amount: 0, idle: 0 });
    if (share === SOFTNESS.least) loads.remember(MEMORY_SHARE);
    instance.capacity.forEach((capacity, link) => {
      if (capacity === Infinity) return;
      const over = (usage.working[link] + usage.spare[link] - capacity) / Math.max(1, capacity);
      const step = 0.5 * Math.max(meanCost, loads.linkPrice[link]) * Math.max(-0.5, Math.min(0.5, over));
      loads.linkPrice[link] = Math.min(
        1e6 * meanCost,
        Math.max(instance.cost[link], loads.linkPrice[link] + step),
      );
    });
  }
  return best;
}

/** Moves flow from a commodity's dearest routing in use to its cheapest. */
function balance(flows: Flow[], loads: SoftLoads): void {
  if (flows.length < 2) return;
  let [cheapest, dearest] = [flows[0], flows[0]];
  let [least, most] = [Infinity, -Infinity];
  for (const flow of flows) {
    const price = loads.priceOf(flow.routing);
    if (price < least) [cheapest, least] = [flow, price];
    if (price > most && flow.amount > 0) [dearest, most] = [flow, price];
  }
  if (most - least <= 1e-9 * most) return;
  const amount = loads.move(dearest.routing, cheapest.routing, most - least, dearest.amount);
  dearest.amount -= amount;
  cheapest.amount += amount;
}
