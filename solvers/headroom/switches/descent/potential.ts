/** The problem of Hirai and Ikeda, and its dual. Numbers in brackets are the equations of their paper. */

export interface Edge {
  a: number;
  b: number;
  /** A positive whole number. */
  cost: number;
}

/** Maximise price × traffic − cost, over paths between different terminals. */
export interface NodeFlowProblem {
  /** The terminals are the first nodes. No edge joins two of them. */
  terminalCount: number;
  /** By node, whole and finite; 0 for terminals, which have no limit. */
  capacity: readonly number[];
  edges: readonly Edge[];
  /** A positive whole number. */
  price: number;
}

/**
 * By node, a ball on a star with one branch per terminal. `x` is the distance from the star's centre and `y` the
 * radius, which is the node's price. Both are doubled, so they are whole and of the same parity.
 */
export interface Potential {
  /** Means nothing where `x` is 0. */
  branch: Int32Array;
  x: Float64Array;
  y: Float64Array;
}

/** Terminals at the ends of their branches (9d), and every other node at the centre with the given radius. */
export function centredPotential(
  { terminalCount, capacity: { length }, price }: NodeFlowProblem,
  radius: number,
): Potential {
  return {
    branch: Int32Array.from({ length }, (_, node) => (node < terminalCount ? node : 0)),
    x: new Float64Array(length).fill(2 * price, 0, terminalCount),
    y: new Float64Array(length).fill(2 * radius, terminalCount),
  };
}

/** Of (9c). Only edges with none may carry traffic. */
export function slackOf({ branch, x, y }: Potential, { a, b, cost }: Edge): number {
  const distance = branch[a] === branch[b] ? Math.abs(x[a] - x[b]) : x[a] + x[b];
  return 4 * cost + y[a] + y[b] - distance;
}

/** Whether `other` lies further out on the branch of `node`, which is not at the centre. */
export const isBeyond = ({ branch, x }: Potential, node: number, other: number) =>
  branch[other] === branch[node] && x[other] > x[node];
