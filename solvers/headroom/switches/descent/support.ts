/** Is there a flow that meets a potential's slackness conditions? The bidirected network (§3.3), lifted (§2.2.3). */
import { findFeasibleFlow } from "../../../submodular/feasibility";
import type { BoundedArc } from "../../../submodular/problem";
import { baseNear, junctionOracle, type Junction } from "./node-polytope";
import { isBeyond, slackOf, type NodeFlowProblem, type Potential } from "./potential";

/** The places where tight edges meet a node. */
export interface Ports {
  node: number;
  first: number;
  /** By port, for a node at the centre. Any other has two ports: inward, then outward. */
  branches: number[] | null;
}

export type Support =
  /** By edge, in half units. */
  | { kind: "feasible"; halves: number[] }
  /** A maximum violating cut. By port: 1 in Y, −1 in Z, else 0. */
  | { kind: "infeasible"; ports: Ports[]; signs: Int8Array; violation: number }
  | { kind: "stopped" };

const FEWEST_BRANCHES = 3;

/** `memory` holds two flows per edge. They start the search, and are replaced by those it ends with. */
export function findSupport(
  problem: NodeFlowProblem,
  potential: Potential,
  memory: Float64Array,
  shouldStop: () => boolean,
): Support {
  const { edges } = problem;
  const tight: number[] = [];
  for (let edge = 0; edge < edges.length; edge++) {
    const slack = slackOf(potential, edges[edge]);
    if (slack < 0) throw new Error("A descent left the set of potentials.");
    if (slack === 0) tight.push(edge);
  }
  const { ports, portCount, portOf } = layPorts(problem, potential, tight);
  const size = 2 * portCount;
  const [arcs, flow] = [[] as BoundedArc[], [] as number[]];
  const boundary = new Array<number>(size).fill(0);
  function addArc(tail: number, head: number, lower: number, upper: number, start: number): void {
    arcs.push({ tail, head, lower, upper });
    flow.push(start);
    boundary[tail] += start;
    boundary[head] -= start;
  }
  for (const edge of tight) {
    const { a, b } = edges[edge];
    const [from, to] = [2 * portOf(a, b), 2 * portOf(b, a)];
    addArc(from, to + 1, 0, Infinity, memory[2 * edge]);
    addArc(to, from + 1, 0, Infinity, memory[2 * edge + 1]);
  }
  const junctions: Junction[] = [];
  for (const { node, first, branches } of ports) {
    const [inward, outward] = [2 * first, 2 * first + 2];
    const [capacity, isTight] = [problem.capacity[node], potential.y[node] > 0];
    if (node < problem.terminalCount) addArc(inward + 1, inward, 0, Infinity, boundary[inward]);
    else if (branches)
      junctions.push({ first: inward, end: inward + 2 * branches.length, capacity, isTight });
    else {
      addArc(inward + 1, outward, isTight ? capacity : 0, capacity, boundary[outward]);
      addArc(outward + 1, inward, isTight ? capacity : 0, capacity, boundary[inward]);
    }
  }

  const found = findFeasibleFlow(
    { arcs, oracle: junctionOracle(size, junctions) },
    { start: { flow, base: baseNear(junctions, boundary) }, shouldStop },
  );
  if (found.kind === "stopped") return found;
  tight.forEach((edge, at) => {
    memory[2 * edge] = found.flow[2 * at];
    memory[2 * edge + 1] = found.flow[2 * at + 1];
  });
  if (found.kind === "feasible") {
    const halves = edges.map(() => 0);
    for (const edge of tight) halves[edge] = memory[2 * edge] + memory[2 * edge + 1];
    return { kind: "feasible", halves };
  }
  // A port that is in the cut with both signs drops out.
  const signs = new Int8Array(portCount);
  for (const element of found.set) signs[element >> 1] += element & 1 ? -1 : 1;
  return { kind: "infeasible", ports, signs, violation: found.violation };
}

/**
 * Leaves out idle nodes, and the branches of a centre node on which no tight edge arrives. Some maximum cut has
 * all such branches in Z, so the moves are the same, and a node's size is its degree however many terminals there are.
 */
function layPorts(
  { terminalCount, edges, capacity }: NodeFlowProblem,
  potential: Potential,
  tight: number[],
) {
  const { branch, x, y } = potential;
  const byNode = new Array<Ports | undefined>(capacity.length).fill(undefined);
  const portsAt = (node: number) =>
    (byNode[node] ??= { node, first: 0, branches: x[node] === 0 ? [] : null });
  function meet(node: number, other: number): void {
    const { branches } = portsAt(node);
    if (branches && !branches.includes(branch[other])) branches.push(branch[other]);
  }
  for (const edge of tight) {
    meet(edges[edge].a, edges[edge].b);
    meet(edges[edge].b, edges[edge].a);
  }
  const ports: Ports[] = [];
  let portCount = 0;
  for (let node = 0; node < capacity.length; node++) {
    if (!byNode[node] && y[node] === 0) continue;
    const own = portsAt(node);
    for (let spare = 0; own.branches && own.branches.length < FEWEST_BRANCHES; spare++)
      if (!own.branches.includes(spare)) own.branches.push(spare);
    own.first = portCount;
    portCount += node < terminalCount ? 1 : (own.branches?.length ?? 2);
    ports.push(own);
  }
  function portOf(node: number, other: number): number {
    const { first, branches } = byNode[node]!;
    return first + (branches ? branches.indexOf(branch[other]) : Number(isBeyond(potential, node, other)));
  }
  return { ports, portCount, portOf };
}
