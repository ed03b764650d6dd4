/** The exact methods. Each needs a feasible case with at least one candidate, and gives null if it is stopped. */
import type { SolveControl } from "../../model/study";
import { withProgram } from "../lp/program";
import { oracleOf } from "../submodular/families";
import type { GroupTree } from "../submodular/families/group-tree";
import { INTEGERS } from "../submodular/numbers";
import type { solveByPushRelabel } from "../submodular/push-relabel/push-relabel";
import type { Rule } from "../submodular/rules";
import type { HomingData } from "./read";

export interface Homing {
  /** By candidate: 0 or 1. */
  taken: number[];
  /** By limit, in whole steps. */
  prices: number[];
}

/** Each candidate is an arc with two nodes of its own: tails obey their site's rules, and heads the port limits. */
export function bySubmodularFlow(
  data: HomingData,
  tree: GroupTree,
  solve: typeof solveByPushRelabel,
  control: SolveControl,
): Homing | null {
  const { sites, candidates, limits } = data;
  const count = candidates.length;
  const arcs = candidates.map(({ cost }, tail) => ({ tail, head: count + tail, lower: 0, upper: 1, cost }));
  const tails = sites.map(({ homes, zones }) => {
    const nodes = zones.flat();
    const groups = zones.map((zone) => ({ members: zone.map((node) => nodes.indexOf(node)), upper: 1 }));
    return { nodes, rule: { kind: "laminar", size: nodes.length, total: homes, groups } satisfies Rule };
  });
  const ports: Rule = {
    kind: "laminar",
    size: count,
    total: sites.reduce((sum, { homes }) => sum + homes, 0),
    groups: [
      ...arcs.map(({ tail }) => ({ members: [tail], upper: 1 })),
      ...limits.map(({ members, ports: upper }) => ({ members, upper })),
    ],
  };
  const heads = {
    nodes: arcs.map(({ head }) => head),
    rule: { kind: "negated", inner: ports } satisfies Rule,
  };
  const oracle = oracleOf(INTEGERS, { kind: "sum", size: 2 * count, blocks: [...tails, heads] });
  const solved = solve(
    { arcs, oracle },
    {
      shouldStop: () => control.shouldStop(),
      onProgress: (fraction) => control.report({ phase: "Lowering the cost", fraction }),
    },
  );
  if (solved.kind !== "optimal") return null;
  const worth = solved.prices.slice(count).map((price) => -price);
  return { taken: solved.flow, prices: portPrices(data, tree, solved.flow, worth) };
}

/** A full limit costs what the best candidate that it shuts out is worth, less the prices of the limits around it. */
function portPrices(
  { limits }: HomingData,
  { root, parent, groupAt }: GroupTree,
  taken: number[],
  worth: number[],
) {
  const count = taken.length;
  const least = Math.min(...worth);
  const level = new Array<number>(root + 1).fill(least);
  const isFull = limits.map(({ members, ports }) => members.filter((at) => taken[at]).length === ports);
  for (let candidate = 0; candidate < count; candidate++) {
    if (taken[candidate]) continue;
    let vertex = parent[candidate];
    while (vertex < root && !isFull[groupAt[vertex - count]]) vertex = parent[vertex];
    level[vertex] = Math.max(level[vertex], worth[candidate]);
  }
  const prices = limits.map(() => 0);
  for (let vertex = root - 1; vertex >= count; vertex--) {
    level[vertex] = Math.max(level[vertex], level[parent[vertex]]);
    prices[groupAt[vertex - count]] = level[vertex] - level[parent[vertex]];
  }
  return prices;
}

/** Two nested families make the matrix totally unimodular, so the vertex and its duals are whole. */
export function byLinearProgram({ sites, candidates, limits }: HomingData, control: SolveControl) {
  return withProgram("minimize", (program): Homing | null => {
    const sumOf = (indices: number[]) => ({ indices, values: indices.map(() => 1) });
    program.addColumns(candidates.map(({ cost }) => ({ cost, upper: 1 })));
    program.addRows([
      ...limits.map(({ members, ports }) => ({ ...sumOf(members), upper: ports })),
      ...sites.flatMap(({ homes, zones }) => [
        { ...sumOf(zones.flat()), lower: homes, upper: homes },
        ...zones.filter((zone) => zone.length > 1).map((zone) => ({ ...sumOf(zone), upper: 1 })),
      ]),
    ]);
    const outcome = program.solve(control);
    if (outcome === "stopped") return null;
    if (outcome !== "optimal") throw new Error(`The homing program ended as ${outcome}.`);
    const { values, duals } = program.solution()!;
    return {
      taken: Array.from(values, Math.round),
      prices: limits.map((_, row) => Math.max(0, Math.round(-duals[row]))),
    };
  });
}
