/** The paper's section 4.2: from a feasible flow to a vertex that costs no more. */
import { add, div, less, min, mul, neg, ONE, sub, ZERO, type Rational } from "./fractions";
import { addTo, changed, costOf, sidesOf, type Change, type Flow, type GainNetwork } from "./network";

/** When stopped, the flow is feasible and no dearer, but perhaps not a vertex. */
export function purify(network: GainNetwork, flow: Flow, shouldStop: () => boolean): Flow {
  while (!shouldStop()) {
    const shrunk = shrink(network, flow);
    const change = freeCircuit(network, flow, shrunk);
    if (!change) break;
    if (costOf(network, change).num > 0n) for (const [arc, amount] of change) change.set(arc, neg(amount));
    flow = changed(flow, change, longestStep(network, flow, change, shrunk));
  }
  return flow;
}

/** By node, one node that stands for all with which it can exchange both ways. */
function shrink(network: GainNetwork, flow: Flow): number[] {
  const shrunk = Array.from({ length: network.size }, (_, node) => node);
  for (const { nodes, oracle, amounts } of sidesOf(network, flow.entries())) {
    const deps = nodes.map((_, element) => new Set(oracle.dep(amounts, element)));
    deps.forEach((dep, element) => {
      const first = Math.min(element, ...[...dep].filter((other) => deps[other].has(element)));
      shrunk[nodes[element]] = nodes[first];
    });
  }
  return shrunk;
}

/**
 * A unit-gain cycle or bicycle among the arcs that are neither empty nor full. Appendix B could return an arc
 * and its own reverse, so gains are multiplied along a spanning forest instead: a further arc that agrees with
 * them closes a unit-gain cycle, and two in one tree that do not make a bicycle.
 */
function freeCircuit({ arcs, size }: GainNetwork, flow: Flow, shrunk: number[]): Change | null {
  const touching = Array.from({ length: size }, (): number[] => []);
  arcs.forEach(({ from, to, capacity }, arc) => {
    if (flow[arc].num > 0n && less(flow[arc], capacity))
      for (const end of [from, to]) touching[shrunk[end]].push(arc);
  });
  /** What a unit at a node becomes at its tree's root. */
  const worth = new Array<Rational | undefined>(size);
  const treeArc = new Array<number | undefined>(size);
  const seen = new Set<number>();

  function carryToRoot(change: Change, node: number, surplus: Rational): void {
    for (let arc = treeArc[node]; arc !== undefined; arc = treeArc[node]) {
      const { from, to, gain } = arcs[arc];
      const leaves = shrunk[from] === node;
      addTo(change, arc, leaves ? surplus : neg(div(surplus, gain)));
      [node, surplus] = leaves ? [shrunk[to], mul(surplus, gain)] : [shrunk[from], div(surplus, gain)];
    }
  }

  function closedByTree(amounts: [arc: number, amount: Rational][]): Change {
    const change: Change = new Map(amounts);
    for (const [arc, amount] of amounts) {
      carryToRoot(change, shrunk[arcs[arc].from], neg(amount));
      carryToRoot(change, shrunk[arcs[arc].to], mul(amount, arcs[arc].gain));
    }
    return new Map([...change].filter(([, amount]) => amount.num !== 0n));
  }

  for (let root = 0; root < size; root++) {
    if (worth[root]) continue;
    worth[root] = ONE;
    let unbalanced: { arc: number; surplus: Rational } | undefined;
    const tree = [root];
    for (const node of tree)
      for (const arc of touching[node]) {
        if (seen.has(arc)) continue;
        seen.add(arc);
        const [from, to, gain] = [shrunk[arcs[arc].from], shrunk[arcs[arc].to], arcs[arc].gain];
        const [tail, head] = [worth[from], worth[to]];
        if (!tail || !head) {
          const next = tail ? to : from;
          worth[next] = tail ? div(tail, gain) : mul(head!, gain);
          treeArc[next] = arc;
          tree.push(next);
          continue;
        }
        const surplus = sub(mul(head, gain), tail);
        if (surplus.num === 0n) return closedByTree([[arc, ONE]]);
        if (unbalanced)
          return closedByTree([
            [arc, unbalanced.surplus],
            [unbalanced.arc, neg(surplus)],
          ]);
        unbalanced = { arc, surplus };
      }
  }
  return null;
}

/** The paper's (4.20). A circuit moves at most four elements of one shrunk node, so all divisions are tried. */
function longestStep(network: GainNetwork, flow: Flow, change: Change, shrunk: number[]): Rational {
  const limits = [...change].map(([arc, amount]) =>
    div(amount.num > 0n ? sub(network.arcs[arc].capacity, flow[arc]) : neg(flow[arc]), amount),
  );
  const moves = sidesOf(network, change);
  sidesOf(network, flow.entries()).forEach(({ nodes, oracle, amounts }, side) => {
    const move = moves[side].amounts;
    const moved = [...nodes.keys()].filter((element) => move[element].num !== 0n);
    for (const part of new Set(moved.map((element) => shrunk[nodes[element]]))) {
      const elements = moved.filter((element) => shrunk[nodes[element]] === part);
      for (let division = 1; division < 2 ** elements.length - 1; division++) {
        const up = elements.filter((_, place) => division & (1 << place));
        const rise = up.reduce((sum, element) => add(sum, move[element]), ZERO);
        if (rise.num <= 0n) continue;
        const down = elements.filter((element) => !up.includes(element));
        limits.push(div(oracle.exchange(amounts, up, down).cap, rise));
      }
    }
  });
  return limits.reduce(min);
}
