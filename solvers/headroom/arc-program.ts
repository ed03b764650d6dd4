/** A free multiflow as a linear program for HiGHS, with a commodity for each terminal but the last. */
import type { SolveControl } from "../../model/study";
import { withProgram, type Column, type Row } from "../lp/program";

/** Undirected. Capacities may be Infinity, so long as every path between terminals meets a finite one. */
export interface MultiflowProblem {
  nodeCount: number;
  edges: readonly { a: number; b: number; capacity: number; cost: number }[];
  /** Distinct nodes, through which no path passes. Make a group one node. */
  terminals: readonly number[];
  /** By node: the most that may pass through it. */
  nodeCapacities?: readonly number[];
  /** Maximises price × value − cost. Without it: the greatest value, at the least cost. */
  price?: number;
}

export interface EdgePath {
  /** Terminals' nodes. */
  from: number;
  to: number;
  edges: number[];
  amount: number;
}

/** In floating point, and not always in halves. */
export interface ArcOptimum {
  value: number;
  cost: number;
  paths: EdgePath[];
  /** With these prices added to the costs, no path between terminals is shorter than `price`. */
  price: number;
  edgePrices: number[];
  nodePrices: number[];
}

type Control = Pick<SolveControl, "shouldStop" | "secondsLeft">;

interface Arc {
  source: number;
  edge: number;
  tail: number;
  head: number;
}

const NEGLIGIBLE = 1e-9;

/** Null if it was stopped. */
export async function solveArcProgram(
  problem: MultiflowProblem,
  control: Control,
): Promise<ArcOptimum | null> {
  const arcs = arcsOf(problem);
  if (problem.price !== undefined) return optimise(problem, arcs, { price: problem.price }, control);
  const costless = { ...problem, edges: problem.edges.map((edge) => ({ ...edge, cost: 0 })) };
  const most = await optimise(costless, arcs, { price: 1 }, control);
  // With whole capacities the greatest value is a multiple of a half; rounding takes the solver's error away.
  const halves = most && Math.round(2 * most.value) / 2;
  const value = most && (Math.abs(halves! - most.value) < 1e-6 ? halves! : most.value);
  return value === null ? null : optimise(problem, arcs, { price: 0, value }, control);
}

/** Each terminal sends only to those after it, which counts every pair once. */
function arcsOf({ edges, terminals }: MultiflowProblem): Arc[] {
  const rank = new Map(terminals.map((node, index) => [node, index]));
  const arcs: Arc[] = [];
  terminals.slice(0, -1).forEach((source, index) => {
    const add = (edge: number, tail: number, head: number) => {
      if (tail !== head && (tail === source || !rank.has(tail)) && (rank.get(head) ?? Infinity) > index)
        arcs.push({ source, edge, tail, head });
    };
    edges.forEach(({ a, b }, edge) => {
      add(edge, a, b);
      add(edge, b, a);
    });
  });
  return arcs;
}

function optimise(
  { nodeCount, edges, terminals, nodeCapacities }: MultiflowProblem,
  arcs: readonly Arc[],
  goal: { price: number; value?: number },
  control: Control,
): Promise<ArcOptimum | null> {
  const rank = new Map(terminals.map((node, index) => [node, index]));
  const [firstNodeRow, valueRow] = [edges.length, edges.length + nodeCount];
  const balanceRow = (source: number, node: number) => valueRow + 1 + rank.get(source)! * nodeCount + node;
  const rows: Row[] = [
    ...edges.map(({ capacity }) => ({ upper: capacity })),
    ...Array.from({ length: nodeCount }, (_, node) => ({ upper: nodeCapacities?.[node] })),
    { lower: goal.value },
    ...Array.from({ length: (terminals.length - 1) * nodeCount }, () => ({ lower: 0, upper: 0 })),
  ];
  const columns = arcs.map(({ source, edge, tail, head }): Column => {
    const indices = [edge, tail === source ? valueRow : balanceRow(source, tail)];
    const values = [1, tail === source ? 1 : -1];
    if (!rank.has(head)) {
      indices.push(firstNodeRow + head, balanceRow(source, head));
      values.push(1, 1);
    }
    return { cost: (tail === source ? goal.price : 0) - edges[edge].cost, indices, values };
  });
  return withProgram("maximize", (program) => {
    program.addRows(rows);
    program.addColumns(columns);
    const outcome = program.solve(control);
    if (outcome === "stopped") return null;
    if (outcome !== "optimal") throw new Error(`The multiflow program ended ${outcome}.`);
    const { values, duals } = (arcs.length > 0 && program.solution()) || { values: [], duals: [] };
    const paths = pathsOf(arcs, Array.from(values), new Set(terminals));
    const priceOf = (row: number) => Math.max(0, duals[row] ?? 0);
    return {
      value: paths.reduce((sum, { amount }) => sum + amount, 0),
      cost: arcs.reduce((sum, { edge }, arc) => sum + values[arc] * edges[edge].cost, 0),
      paths,
      price: goal.price - (duals[valueRow] ?? 0),
      edgePrices: edges.map((_, edge) => priceOf(edge)),
      nodePrices: Array.from({ length: nodeCount }, (_, node) => priceOf(firstNodeRow + node)),
    };
  });
}

/** Uses up `flow`. Cycles, which only costless edges allow, are dropped. */
function pathsOf(arcs: readonly Arc[], flow: number[], terminals: ReadonlySet<number>): EdgePath[] {
  const leaving = new Map<string, number[]>();
  arcs.forEach(({ source, tail }, arc) => {
    const key = `${source} ${tail}`;
    if (flow[arc] > NEGLIGIBLE) leaving.set(key, [...(leaving.get(key) ?? []), arc]);
  });
  const take = (walk: number[]) => {
    const amount = walk.reduce((least, arc) => Math.min(least, flow[arc]), Infinity);
    for (const arc of walk) flow[arc] -= amount;
    return amount;
  };
  const paths: EdgePath[] = [];
  for (const from of terminals)
    for (let walk: number[] = []; ;) {
      const at = walk.length > 0 ? arcs[walk.at(-1)!].head : from;
      if (at !== from && terminals.has(at)) {
        paths.push({ from, to: at, edges: walk.map((arc) => arcs[arc].edge), amount: take(walk) });
        walk = [];
        continue;
      }
      const next = leaving.get(`${from} ${at}`)?.find((arc) => flow[arc] > NEGLIGIBLE);
      if (next === undefined && walk.length === 0) break;
      // A dead end is rounding error.
      if (next === undefined) flow[walk.pop()!] = 0;
      else {
        walk.push(next);
        const cycleStart = walk.findIndex((arc) => arcs[arc].tail === arcs[next].head);
        if (cycleStart >= 0) take(walk.splice(cycleStart));
      }
    }
  return paths;
}
