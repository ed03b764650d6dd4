/** The scaling phases of the paper's section 4.1. */
import {
  add,
  commonDenominator,
  div,
  less,
  min,
  mul,
  neg,
  ONE,
  rational,
  roundedDown,
  sub,
  TWO,
  ZERO,
  type Rational,
} from "./fractions";
import { CircuitFinder } from "./circuit-finder";
import { addTo, changed, costOf, type Change, type Flow, type GainNetwork } from "./network";
import { purify } from "./purify";
import { residualArcs, type ResidualArc } from "./residual";

/** No flow costs less than `bound`, and these prices at the nodes show it. */
export interface Proof {
  bound: Rational;
  prices: Rational[];
}

/** A feasible flow that is improved step by step. Steps return false when stopped, and leave it feasible. */
export class Scaling {
  proof: Proof | null = null;
  readonly counts = { phases: 0, circuits: 0, purifications: 0 };
  /** The paper's −μ̂: a phase cancels the circuits that save more than this for the room that they take. */
  private threshold = ONE;
  private readonly finder: CircuitFinder;

  constructor(
    private readonly network: GainNetwork,
    public flow: Flow,
    private readonly shouldStop: () => boolean,
  ) {
    this.finder = new CircuitFinder(network.size, shouldStop);
  }

  get cost(): Rational {
    return costOf(this.network, this.flow.entries());
  }

  /** The paper's −B² holds only for the zero flow, so the threshold doubles until no circuit beats it. */
  calibrate(): boolean {
    for (;;) {
      const circuit = this.search(this.threshold);
      if (circuit === "stopped" || circuit === "none") return circuit === "none";
      this.threshold = mul(this.threshold, TWO);
    }
  }

  runPhase(): boolean {
    this.threshold = div(this.threshold, TWO);
    this.counts.phases++;
    for (;;) {
      const circuit = this.search(this.threshold);
      if (circuit === "stopped" || circuit === "none") return circuit === "none";
      this.cancel(circuit);
    }
  }

  /** Moves to a vertex that costs no more, and tests it with threshold 0 (Theorem 3.2). */
  purifyAndTest(): boolean {
    this.counts.purifications++;
    this.flow = purify(this.network, this.flow, this.shouldStop);
    return this.search(ZERO) !== "stopped";
  }

  private search(threshold: Rational): Map<ResidualArc, Rational> | "none" | "stopped" {
    if (this.shouldStop()) return "stopped";
    const arcs = residualArcs(this.network, this.flow);
    if (threshold.num > 0n)
      for (const arc of arcs)
        if (arc.capacity.den !== 0n) arc.cost = add(arc.cost, roundedDown(div(threshold, arc.capacity)));
    const finding = this.finder.find(arcs);
    if (!finding) return "stopped";
    if ("circuit" in finding) return finding.circuit;
    // Lemma 4.3, with the arcs that there are in place of m + n².
    const bound = sub(this.cost, mul(threshold, rational(arcs.length)));
    if (!this.proof || less(this.proof.bound, bound)) this.proof = { bound, prices: finding.prices };
    return "none";
  }

  /** Scales the circuit until an arc is full, then divides by the number of exchanges on a side (Lemma 4.1). */
  private cancel(circuit: Map<ResidualArc, Rational>): void {
    const change: Change = new Map();
    const exchanges = { sources: 0, sinks: 0 };
    const limits: Rational[] = [];
    for (const [{ kind, arc, gain, capacity }, amount] of circuit) {
      limits.push(div(capacity, amount));
      if (kind === "forward") addTo(change, arc, amount);
      else if (kind === "backward") addTo(change, arc, neg(mul(amount, gain)));
      else exchanges[kind]++;
    }
    const full = limits.reduce(min);
    const step = div(full, rational(Math.max(1, exchanges.sources, exchanges.sinks)));
    const whole = commonDenominator(change.values());
    this.flow = changed(this.flow, change, mul(roundedDown(div(step, whole)), whole));
    this.counts.circuits++;
  }
}
