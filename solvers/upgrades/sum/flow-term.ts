/** A term of three or more sites with its flow: what the augmenting-path search asks of it. */
export interface FlowTerm {
  readonly sites: readonly number[];
  /** By member: the flow from its site into the term. A base of the phase's function. */
  readonly flow: Float64Array;
  /** Takes the function of the Δ-phase, and adjusts the flow to it. Δ = ½ is the term itself. */
  startPhase(delta: number): void;
  /**
   * Adds to `found` the members that can take ⌈Δ⌉ from `member`, except those already given in this `search`.
   * It may add `member` itself.
   */
  neighbours(member: number, search: number, found: number[]): void;
  send(from: number, to: number, amount: number): void;
}

/** Iwata's rounding of a term's `cost` on `count` of `size` members. The second part keeps it submodular. */
export function roundedCost(cost: number, count: number, size: number, delta: number): number {
  return delta * Math.floor(cost / delta) + Math.floor(delta) * count * (size - count);
}

/**
 * AdjustFlow: makes `flow` a base of a non-negative function, of which `headroom` gives the most that one entry
 * may rise. The greedy pass first climbs back towards the old flow, so as little as possible has to be sent again.
 */
export function adjustFlow(flow: Float64Array, headroom: (member: number) => number): void {
  const old = flow.slice();
  let total = 0;
  old.forEach((amount, member) => (total += flow[member] = Math.min(0, amount)));
  old.forEach((amount, member) => {
    if (amount > 0) total += flow[member] = Math.min(amount, headroom(member));
  });
  for (let member = 0; member < flow.length && total < 0; member++) {
    const rise = headroom(member);
    flow[member] += rise;
    total += rise;
  }
}
