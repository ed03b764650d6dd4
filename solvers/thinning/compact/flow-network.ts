/** A flow network whose edges are a program's columns: its balance rows, its paths and its least cut. */
import type { CapacityProgram, Terms } from "./capacity-program";

export interface Edge {
  from: number;
  to: number;
  column: number;
}

const NO_FLOW = 1e-10;

/** Balances the flow at every node but the two ends, and returns what leaves the source. */
export function conserve(program: CapacityProgram, edges: readonly Edge[], source: number, target: number) {
  const balance = new Map<number, Terms>([[source, []]]);
  const count = (node: number, column: number, sign: number) =>
    balance.get(node)?.push([column, sign]) ?? balance.set(node, [[column, sign]]);
  for (const { from, to, column } of edges) {
    count(from, column, 1);
    count(to, column, -1);
  }
  for (const [node, terms] of balance) if (node !== source && node !== target) program.row(terms, 0, 0);
  return balance.get(source)!;
}

/** Searches breadth first. By node reached: the edge that led there, none for the source. */
function reach<Step extends Pick<Edge, "to">>(source: number, leaving: (node: number) => Step[]) {
  const reached = new Map<number, Step | undefined>([[source, undefined]]);
  for (const node of reached.keys())
    for (const edge of leaving(node)) if (!reached.has(edge.to)) reached.set(edge.to, edge);
  return reached;
}

function trace<Step extends Pick<Edge, "from">>(reached: Map<number, Step | undefined>, target: number) {
  const steps: Step[] = [];
  for (let edge = reached.get(target); edge; edge = reached.get(edge.from)) steps.push(edge);
  return steps.reverse();
}

function byTail<Step extends Pick<Edge, "from">>(edges: readonly Step[]) {
  const leaving: Step[][] = [];
  for (const edge of edges) (leaving[edge.from] ??= []).push(edge);
  return leaving;
}

/** Splits a flow into paths from source to target. Its loops are left out. */
export function decompose<Step extends Edge>(
  edges: readonly Step[],
  values: Float64Array,
  source: number,
  target: number,
) {
  const left = new Map(edges.map((edge) => [edge, values[edge.column]]));
  const leaving = byTail(edges);
  const paths: { steps: Step[]; amount: number }[] = [];
  for (;;) {
    const reached = reach(source, (node) =>
      (leaving[node] ?? []).filter((edge) => left.get(edge)! > NO_FLOW),
    );
    if (!reached.has(target)) return paths;
    const steps = trace(reached, target);
    const amount = Math.min(...steps.map((edge) => left.get(edge)!));
    for (const edge of steps) left.set(edge, left.get(edge)! - amount);
    paths.push({ steps, amount });
  }
}

/** The edges of a least cut, if the `values` of their columns let less than `wanted` through. Edmonds and Karp. */
export function shortCut(
  edges: readonly Edge[],
  values: Float64Array,
  source: number,
  target: number,
  wanted: number,
): Edge[] | null {
  const residual = edges.flatMap(({ from, to, column }, index) => [
    { from, to, room: values[column], twin: 2 * index + 1 },
    { from: to, to: from, room: 0, twin: 2 * index },
  ]);
  const leaving = byTail(residual);
  while (wanted > 0) {
    const reached = reach(source, (node) => (leaving[node] ?? []).filter(({ room }) => room > NO_FLOW));
    if (!reached.has(target)) return edges.filter(({ from, to }) => reached.has(from) && !reached.has(to));
    const steps = trace(reached, target);
    const amount = Math.min(...steps.map(({ room }) => room));
    for (const step of steps) {
      step.room -= amount;
      residual[step.twin].room += amount;
    }
    wanted -= amount;
  }
  return null;
}
