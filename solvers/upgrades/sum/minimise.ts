/** The cheapest choice of sites, with the flow that proves it. */
import type { Budget } from "../../budget";
import { totalCost, type Choice, type CostSum } from "./cost-sum";
import { normalForm, type NormalForm } from "./normal-form";
import { EXACT, SumFlow } from "./sum-flow";

export interface Minimum {
  /** The smallest of the cheapest choices or, after Stop, the best so far. */
  choice: Choice;
  cost: number;
  bound: number;
  /** By slot. No choice costs a term less than the shares of its chosen members. */
  shares: Float64Array;
  augmentations: number;
}

/** Fills the flow. Returns its minimum cut or, after Stop, null and then any earlier cuts worth trying. */
export type FlowMethod = (flow: SumFlow, form: NormalForm, budget: Budget) => (Choice | null)[];

/** Section 4: as many paths as the flow has units. */
export const unitPaths: FlowMethod = (flow, _form, budget) => {
  flow.startPhase(EXACT);
  return [flow.saturate(EXACT, budget)];
};

/** Section 5: O((n + Σα)(n + Σβ) log U). */
export function capacityScaling(onPhase?: (fraction: number) => void): FlowMethod {
  return (flow, form, budget) => {
    // Phases above the widest arc from the source would send nothing.
    const top = Math.floor(Math.log2(form.own.reduce((most, cost) => Math.max(most, -cost), 1)));
    const cuts: (Choice | null)[] = [];
    for (let power = top; power >= -1 && cuts[0] !== null; power--) {
      onPhase?.((top - power) / (top + 2));
      flow.startPhase(2 ** power);
      cuts.unshift(flow.saturate(2 ** power, budget));
    }
    if (cuts[0]) return [cuts[0]];
    // A flow that fits only the rounded terms proves nothing.
    flow.startPhase(EXACT);
    return cuts;
  };
}

/** Null if the amounts are too large for exact arithmetic. */
export function minimise(sum: CostSum, method: FlowMethod, budget: Budget): Minimum | null {
  const form = normalForm(sum);
  if (form.magnitude > Number.MAX_SAFE_INTEGER) return null;
  const flow = new SumFlow(form);
  const size = sum.own.length;
  const cuts = method(flow, form, budget).map((cut) => cut?.slice(0, size));
  const { choice, cost } = (
    cuts[0] ? [cuts[0]] : [new Uint8Array(size), ...cuts, new Uint8Array(size).fill(1)]
  )
    .filter((tried) => tried !== undefined)
    .map((tried) => ({ choice: tried, cost: totalCost(sum, tried) }))
    .reduce((best, other) => (other.cost < best.cost ? other : best));

  const shares = form.linear.slice();
  form.terms.forEach(({ sites }, index) => {
    const amounts = flow.flowInto(index);
    sites.forEach(
      (site, member) => site < size && (shares[form.firstSlots[index] + member] += amounts[member]),
    );
  });
  const bound = flow.net.subarray(0, size).reduce((total, net) => total + Math.min(0, net), 0);
  return { choice, cost, bound, shares, augmentations: flow.augmentations };
}
