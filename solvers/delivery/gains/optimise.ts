/** The paper's approximate and exact algorithms, and its way to a first feasible flow. */
import { div, less, mul, neg, ONE, sub, TWO, ZERO, type Rational } from "./fractions";
import type { Flow, GainArc, GainNetwork } from "./network";
import { Scaling } from "./scaling";

export interface Watch {
  shouldStop: () => boolean;
  /** After each phase. */
  report?: (scaling: Scaling) => void;
}

function isWithin({ proof, cost }: Scaling, error: Rational): boolean {
  return proof !== null && !less(error, sub(cost, proof.bound));
}

/** Section 4.1: a flow that costs at most `error` more than the best. */
export function approximate(network: GainNetwork, start: Flow, error: Rational, watch: Watch): Scaling {
  const scaling = new Scaling(network, start, watch.shouldStop);
  if (!scaling.calibrate()) return scaling;
  while (!isWithin(scaling, error) && scaling.runPhase()) watch.report?.(scaling);
  return scaling;
}

/**
 * Theorem 4.11. Rather than scale down to its tiny ε, each phase ends in a purification, and the first vertex
 * that proves optimal is the answer. That happens at the theorem's ε at the latest.
 */
export function solveExactly(network: GainNetwork, start: Flow, watch: Watch): Scaling {
  const scaling = new Scaling(network, start, watch.shouldStop);
  if (!scaling.calibrate()) return scaling;
  let tested: Flow | undefined;
  while (!isWithin(scaling, ZERO) && scaling.runPhase()) {
    if (scaling.flow !== tested && !scaling.purifyAndTest()) break;
    tested = scaling.flow;
    watch.report?.(scaling);
  }
  return scaling;
}

export interface FirstFlow {
  /** On the network's own arcs. It is feasible if `scaling.cost`, what the added loops still carry, is 0. */
  flow: Flow;
  scaling: Scaling;
}

/** Appendix A: a loop at each terminal makes or absorbs its share of a base, and only the loops cost anything. */
export function firstFlow(network: GainNetwork, watch: Watch): FirstFlow {
  const loops: GainArc[] = [];
  for (const side of [network.sources, network.sinks]) {
    side?.oracle.maxBase(side.nodes.map(() => ZERO)).forEach((amount, element) => {
      const [node, out] = [side.nodes[element], side === network.sinks ? neg(amount) : amount];
      const loop = { from: node, to: node, cost: ONE };
      if (out.num > 0n) loops.push({ ...loop, gain: div(ONE, TWO), capacity: mul(out, TWO) });
      if (out.num < 0n) loops.push({ ...loop, gain: TWO, capacity: neg(out) });
    });
  }
  const arcs = [...network.arcs.map((arc) => ({ ...arc, cost: ZERO })), ...loops];
  const start = [...network.arcs.map(() => ZERO), ...loops.map(({ capacity }) => capacity)];
  const scaling = solveExactly({ ...network, arcs }, start, watch);
  return { flow: scaling.flow.slice(0, network.arcs.length), scaling };
}
