/**
 * The strongly polynomial form of capacity scaling (Fleischer, Iwata and McCormick, §6). Each block of phases starts
 * from a cut that shows the prices to be wrong, and ends by fixing the sign of a reduced cost for good. Its δ is
 * fractional, so it works in rationals.
 */
import { findFeasibleFlow } from "../../submodular/feasibility";
import { rational, RATIONALS, sumOf, type Rational } from "../../submodular/numbers";
import { nodesUpTo, type Oracle } from "../../submodular/oracle";
import type { Arc, ViolatedCut } from "../../submodular/problem";
import { fillProfitableArcs, Relaxation } from "./relaxation";
import {
  bestFace,
  flowAtPrices,
  stateAt,
  surplusOf,
  tightArcs,
  type Method,
  type State,
  type Watch,
} from "./state";

const { add, sub, mul, div, max, neg, less, from, zero, infinity } = RATIONALS;

/** `oracle` is the problem's own, in rationals. Most positive cuts take O(n⁶ log n) exchanges, maximum mean cuts O(n⁷). */
export function stronglyPolynomial(oracle: Oracle<Rational>, cuts: "most-positive" | "maximum-mean"): Method {
  return (whole, watch) => {
    let arcs = whole.arcs.map((arc) => ({ ...arc, lower: from(arc.lower), upper: from(arc.upper) }));
    for (;;) {
      const state = stateAt({ arcs, oracle }, whole.prices);
      const cut = relaxedFlow(state, zero, watch);
      if (cut.kind === "stopped") return false;
      if (cut.kind === "feasible") break;
      const before = [...state.prices];
      const delta = runBlock(state, cut, cuts === "maximum-mean", watch);
      if (!delta) return false;
      arcs = restrictSigns(state, before, delta, watch);
    }
    // The prices are optimal for the original bounds too.
    Object.assign(whole, stateAt(whole, whole.prices));
    const kind = flowAtPrices(whole, watch);
    if (kind === "infeasible") throw new Error("A sign restriction cut off the optimal prices.");
    return kind === "feasible";
  };
}

/** A flow that is best at the prices once relaxation arcs of `capacity` follow the others, or a most positive cut. */
function relaxedFlow(state: State<Rational>, capacity: Rational, { shouldStop }: Watch) {
  const nodes = nodesUpTo(state.oracle.size);
  const relaxing = nodes.flatMap((tail) =>
    nodes.map((head) => ({ tail, head, lower: zero, upper: capacity })),
  );
  const arcs = [...tightArcs(state.arcs, state.prices), ...relaxing];
  return findFeasibleFlow({ arcs, oracle: bestFace(state) }, { shouldStop });
}

/** The paper's n. Its bounds assume fewer than n² arcs, which parallel ones could exceed. */
const orderOf = ({ oracle, arcs }: State<Rational>) =>
  Math.max(oracle.size, Math.ceil(Math.sqrt(arcs.length)) + 1);

/** Returns the last δ, or null if it was stopped. */
function runBlock(
  state: State<Rational>,
  cut: ViolatedCut<Rational>,
  isExact: boolean,
  watch: Watch,
): Rational | null {
  const [{ size }, order, arcCount] = [state.oracle, orderOf(state), state.arcs.length];
  const meanOf = ({ set, violation }: ViolatedCut<Rational>) =>
    div(violation, from(set.length * (size - set.length)));
  watch.blocks++;
  // n times the mean of a most positive cut is enough at once; otherwise these are Newton's steps to the maximum mean.
  let capacity = mul(meanOf(cut), from(isExact ? 1 : order));
  let seed = relaxedFlow(state, capacity, watch);
  while (seed.kind === "infeasible")
    seed = relaxedFlow(state, (capacity = add(capacity, meanOf(seed))), watch);
  if (seed.kind === "stopped") return null;
  const { flow, base } = seed;
  Object.assign(state, { flow: flow.slice(0, arcCount), base });
  let delta = mul(capacity, from(order));
  const relaxation = new Relaxation(state, delta, (tail, head) => flow[arcCount + tail * size + head]);
  for (let halvings = Math.ceil(Math.log2(5 * order ** (isExact ? 7 : 8))); ; halvings--) {
    if (!relaxation.runPhase(delta, watch)) return null;
    if (halvings === 0) return delta;
    delta = mul(delta, rational(1, 2));
  }
}

/** Lifts the bounds that no optimal flow is near, among those that the prices `before` the block pressed on. */
function restrictSigns(
  state: State<Rational>,
  before: readonly number[],
  delta: Rational,
  watch: Watch,
): Arc<Rational>[] {
  const { oracle, base, flow } = state;
  const order = orderOf(state);
  fillProfitableArcs(state, zero);
  // A phase that ended for want of a path may leave more discrepancy than the paper's 3n²δ.
  const discrepancy = sumOf(
    RATIONALS,
    surplusOf(state).map((amount) => max(amount, neg(amount))),
  );
  const reach = max(discrepancy, mul(delta, from(3 * order ** 2)));
  const arcs = state.arcs.map((arc, index) => {
    const reduced = arc.cost + before[arc.tail] - before[arc.head];
    if (reduced < 0 && less(reach, sub(arc.upper, flow[index]))) return { ...arc, upper: infinity };
    if (reduced > 0 && less(reach, sub(flow[index], arc.lower))) return { ...arc, lower: neg(infinity) };
    return arc;
  });
  for (let up = 0; up < oracle.size; up++)
    for (const down of oracle.dep(base, up))
      if (before[down] < before[up] && less(mul(reach, from(order)), oracle.capacity(base, up, down)))
        arcs.push({ tail: down, head: up, lower: zero, upper: infinity, cost: 0 });
  watch.restrictions += arcs.filter((arc, index) => arc !== state.arcs[index]).length;
  return arcs;
}
