/** The generalised independent-flow problem of Eguchi, Fujishige and Takabatake, in exact arithmetic. */
import type { Oracle } from "../../submodular/oracle";
import { add, mul, neg, sub, ZERO, type Rational } from "./fractions";

export interface GainArc {
  from: number;
  to: number;
  /** What arrives of each unit sent. Positive. */
  gain: Rational;
  /** Both count units sent. */
  cost: Rational;
  capacity: Rational;
}

/** Element `i` of the oracle is node `nodes[i]`. */
export interface Terminals {
  nodes: number[];
  oracle: Oracle<Rational>;
}

/** What the sources send is a base of their oracle, and so is what the sinks receive. Other nodes conserve. */
export interface GainNetwork {
  size: number;
  arcs: GainArc[];
  /** Where every node is a source and there are no sinks, this is a generalised submodular flow. */
  sources: Terminals;
  sinks?: Terminals;
}

/** By arc, the amount sent. */
export type Flow = readonly Rational[];

/** By arc, a signed change that keeps conservation. */
export type Change = Map<number, Rational>;

export function costOf({ arcs }: GainNetwork, flow: Iterable<[arc: number, sent: Rational]>): Rational {
  let cost = ZERO;
  for (const [arc, sent] of flow) cost = add(cost, mul(arcs[arc].cost, sent));
  return cost;
}

export interface Side extends Terminals {
  isSink: boolean;
  /** By element: what it sends or, for sinks, receives. */
  amounts: Rational[];
}

export function sidesOf(network: GainNetwork, flow: Iterable<[arc: number, sent: Rational]>): Side[] {
  const out = new Array<Rational>(network.size).fill(ZERO);
  for (const [arc, sent] of flow) {
    if (sent.num === 0n) continue;
    const { from, to, gain } = network.arcs[arc];
    out[from] = add(out[from], sent);
    out[to] = sub(out[to], mul(sent, gain));
  }
  const { sources, sinks } = network;
  const sides = [{ ...sources, isSink: false, amounts: sources.nodes.map((node) => out[node]) }];
  if (sinks) sides.push({ ...sinks, isSink: true, amounts: sinks.nodes.map((node) => neg(out[node])) });
  return sides;
}

export function changed(flow: Flow, change: Change, step: Rational): Flow {
  const next = [...flow];
  for (const [arc, amount] of change) next[arc] = add(next[arc], mul(amount, step));
  return next;
}

export function addTo<Key>(amounts: Map<Key, Rational>, key: Key, amount: Rational): void {
  amounts.set(key, add(amounts.get(key) ?? ZERO, amount));
}
