import { div, mul, neg, ONE, sub, ZERO, type Rational } from "./fractions";
import type { PricedArc } from "./circuit-finder";
import { sidesOf, type Flow, type GainNetwork } from "./network";

export interface ResidualArc extends PricedArc {
  /** An exchange may be infinite. */
  capacity: Rational;
  kind: "forward" | "backward" | "sources" | "sinks";
  /** For the first two kinds, the network's arc. */
  arc: number;
}

/** The paper's (3.6) to (3.13). */
export function residualArcs(network: GainNetwork, flow: Flow): ResidualArc[] {
  const residual: ResidualArc[] = [];
  network.arcs.forEach(({ from, to, gain, cost, capacity }, arc) => {
    const room = sub(capacity, flow[arc]);
    if (room.num > 0n)
      residual.push({ key: 2 * arc, kind: "forward", arc, from, to, gain, cost, capacity: room });
    if (flow[arc].num > 0n)
      residual.push({
        key: 2 * arc + 1,
        kind: "backward",
        arc,
        from: to,
        to: from,
        gain: div(ONE, gain),
        cost: neg(div(cost, gain)),
        capacity: mul(flow[arc], gain),
      });
  });
  for (const { nodes, oracle, amounts, isSink } of sidesOf(network, flow.entries()))
    for (let up = 0; up < nodes.length; up++)
      for (const down of oracle.dep(amounts, up)) {
        const [from, to] = isSink ? [nodes[up], nodes[down]] : [nodes[down], nodes[up]];
        residual.push({
          key: -1 - (from * network.size + to),
          kind: isSink ? "sinks" : "sources",
          arc: -1,
          from,
          to,
          gain: ONE,
          cost: ZERO,
          capacity: oracle.capacity(amounts, up, down),
        });
      }
  return residual;
}
