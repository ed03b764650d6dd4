/**
 * The cheapest choices for every subsidy per site. They are nested, so each solve, at the subsidy at which none
 * and all of a part cost the same, either splits the part in two or shows it to be one stage.
 */
import type { Budget } from "../../budget";
import { automatic } from "./automatic";
import { gcd, OPEN, openPart, rescaled, slotCount, totalCost, type CostSum, type Part } from "./cost-sum";
import { minimise } from "./minimise";

export interface Sweep {
  /** By rising cost per site. `cost` is what the stage adds to those before it. */
  stages: { sites: number[]; cost: number }[];
  /** By slot. With its own cost, each site's shares come to its stage's cost per site. */
  shares: Float64Array;
}

export function sweepSubsidy(
  whole: CostSum,
  budget: Budget,
  onProgress?: (fraction: number) => void,
): Sweep | "stopped" | "too-large" {
  const sweep: Sweep = { stages: [], shares: new Float64Array(slotCount(whole)) };
  const all: Part = { sum: whole, sites: [...whole.own.keys()], slots: [...sweep.shares.keys()] };
  const pending = all.sites.length > 0 ? [all] : [];
  let staged = 0;
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (budget.shouldStop()) return "stopped";
    onProgress?.(staged / all.sites.length);
    const { sum, sites, slots } = part;
    const cost = totalCost(sum, new Uint8Array(sites.length).fill(1));
    // Multiplied out, the subsidy is a whole number.
    const divisor = gcd(cost, sites.length);
    const [factor, subsidy] = [sites.length / divisor, cost / divisor];
    const { own, terms } = rescaled(sum, (amount) => amount * factor);
    const least = minimise({ own: own.map((each) => each - subsidy), terms }, automatic(), budget);
    if (!least) return "too-large";
    if (budget.shouldStop()) return "stopped";
    if (least.choice.includes(1)) {
      const later = least.choice.map((isChosen) => (isChosen ? 1 : OPEN));
      const earlier = least.choice.map((isChosen) => (isChosen ? OPEN : 0));
      pending.push(within(part, openPart(sum, later)), within(part, openPart(sum, earlier)));
    } else {
      sweep.stages.push({ sites, cost });
      slots.forEach((slot, index) => (sweep.shares[slot] = least.shares[index] / factor));
      staged += sites.length;
    }
  }
  return sweep;
}

function within(outer: Part, { sum, sites, slots }: Part): Part {
  return {
    sum,
    sites: sites.map((site) => outer.sites[site]),
    slots: slots.map((slot) => outer.slots[slot]),
  };
}
