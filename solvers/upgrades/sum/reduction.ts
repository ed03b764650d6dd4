/**
 * Section 3: each term gets a copy of its sites, which makes the problem a maximum submodular flow. The arcs are
 * the paper's reversed, since the general solvers bound outflow rather than inflow.
 */
import { concave, directSum, fixed, table } from "../../submodular/families";
import type { Block } from "../../submodular/families/direct-sum";
import { findFeasibleFlow } from "../../submodular/feasibility";
import { INTEGERS } from "../../submodular/numbers";
import { byFallingPrice, completeOracle, type NodeSet, type Oracle } from "../../submodular/oracle";
import type { BoundedArc } from "../../submodular/problem";
import type { FlowMethod } from "./minimise";
import type { NormalTerm, TwoGroupCost } from "./normal-form";

function twoGroupOracle(size: number, split: number, cost: TwoGroupCost): Oracle {
  const groups = (set: NodeSet) => [set.filter((node) => node < split), set.filter((node) => node >= split)];
  /** With the smallest minimiser. */
  function exchange(x: readonly number[], up: NodeSet, down: NodeSet) {
    const held = groups(up).map(({ length }) => length);
    const free = groups(
      byFallingPrice(INTEGERS, x).filter((node) => !up.includes(node) && !down.includes(node)),
    );
    const [firsts, seconds] = free.map((nodes) => {
      const sums = [0];
      nodes.forEach((node, rank) => sums.push(sums[rank] + x[node]));
      return sums;
    });
    let [least, taken] = [Infinity, [0, 0]];
    firsts.forEach((firstSum, first) =>
      seconds.forEach((secondSum, second) => {
        const slack = cost(held[0] + first, held[1] + second) - firstSum - secondSum;
        if (slack < least) [least, taken] = [slack, [first, second]];
      }),
    );
    return {
      cap: up.reduce((rest, node) => rest - x[node], least),
      set: [...up, ...free.flatMap((nodes, group) => nodes.slice(0, taken[group]))],
    };
  }
  return completeOracle({
    size,
    numbers: INTEGERS,
    value(set) {
      const [first, second] = groups(set);
      return cost(first.length, second.length);
    },
    exchange,
    dep: (x, up) => exchange(x, [up], []).set.slice(1),
  });
}

function oracleOf(term: Exclude<NormalTerm, { kind: "pair" }>): Oracle {
  if (term.kind === "two-group") return twoGroupOracle(term.sites.length, term.split, term.cost);
  return (term.kind === "count" ? concave : table)(INTEGERS, term.costs);
}

/** Asks for more flow than can pass: the search for a feasible flow then ends with a maximum one, and its cut. */
export const submodularFlow: FlowMethod = (flow, { own, terms }, budget) => {
  const [source, sink] = [own.length, own.length + 1];
  const arcs: BoundedArc[] = own.map((cost, site) =>
    cost < 0
      ? { tail: site, head: source, lower: 0, upper: -cost }
      : { tail: sink, head: site, lower: 0, upper: cost },
  );
  const asked = own.reduce((total, cost) => total + 2 * Math.max(0, -cost), 1);
  const blocks: Block[] = [{ nodes: [source, sink], oracle: fixed(INTEGERS, [-asked, asked]) }];
  let size = sink + 1;
  const firstArcs = terms.map((term) => {
    const [first, { sites }] = [arcs.length, term];
    if (term.kind === "pair")
      arcs.push({ tail: sites[1], head: sites[0], lower: -term.alone[1], upper: term.alone[0] });
    else {
      const nodes = sites.map(() => size++);
      nodes.forEach((tail, member) =>
        arcs.push({ tail, head: sites[member], lower: -Infinity, upper: Infinity }),
      );
      blocks.push({ nodes, oracle: oracleOf(term) });
    }
    return first;
  });
  const base = new Array<number>(size).fill(0).with(source, -asked).with(sink, asked);
  const result = findFeasibleFlow(
    { arcs, oracle: directSum(INTEGERS, size, blocks) },
    { start: { base }, shouldStop: () => budget.shouldStop() },
  );
  terms.forEach(({ kind, sites }, index) => {
    const amounts = result.flow.slice(firstArcs[index], firstArcs[index] + sites.length);
    flow.addFlow(index, kind === "pair" ? [amounts[0], -amounts[0]] : amounts);
  });
  if (result.kind !== "infeasible") return [null];
  const cut = new Uint8Array(size);
  for (const node of result.set) cut[node] = 1;
  return [cut];
};
