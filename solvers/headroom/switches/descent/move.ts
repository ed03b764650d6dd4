/** From a maximum violating cut to a steepest descent (§4.3). */
import type { NodeFlowProblem, Potential } from "./potential";
import type { Ports, Support } from "./support";

interface Step {
  node: number;
  branch: number;
  dx: number;
  dy: number;
}

/** Moves the potential in place, to the better of its best neighbours above (F) and below (I). */
export function moveDown(
  { terminalCount, capacity, price }: NodeFlowProblem,
  potential: Potential,
  { ports, signs, violation }: Extract<Support, { kind: "infeasible" }>,
): void {
  const { branch, x, y } = potential;
  const moves: Step[][] = [[], []];
  // A port belongs to F where this is 0, and to I where it is 1.
  const parity = (doubled: number) => Math.abs(doubled / 2) % 2;
  for (const own of ports) {
    const { node, first } = own;
    if (node < terminalCount) continue;
    if (own.branches) {
      const step = stepFromCentre(own, own.branches, signs, y[node] > 0);
      if (step) moves[parity(y[node])].push(step);
      continue;
    }
    const [inward, outward] = [signs[first], signs[first + 1]];
    if (y[node] === 0 && inward < 1 && outward < 1) continue;
    if (inward !== 0)
      moves[parity(x[node] - y[node])].push({ node, branch: branch[node], dx: -inward, dy: inward });
    if (outward !== 0)
      moves[parity(x[node] + y[node])].push({ node, branch: branch[node], dx: outward, dy: outward });
  }
  const gains = moves.map((steps) => steps.reduce((sum, { node, dy }) => sum - capacity[node] * dy, 0));
  if (gains[0] + gains[1] !== violation)
    throw new Error("A descent does not gain what its cut promises (39).");
  const chosen = moves[gains[0] >= gains[1] ? 0 : 1];
  for (const step of chosen) {
    branch[step.node] = step.branch;
    x[step.node] += step.dx;
    y[step.node] += step.dy;
  }
  // Lemma 3.5: no node need lie beyond its terminal.
  for (const { node } of chosen) if (x[node] > 2 * price) x[node] = 2 * price - (x[node] % 2);
}

/** Lemma 4.5 and (38) together. */
function stepFromCentre(
  { node, first }: Ports,
  branches: readonly number[],
  signs: Int8Array,
  isPriced: boolean,
): Step | null {
  const raised = branches.filter((_, port) => signs[first + port] > 0);
  const notLowered = branches.filter((_, port) => signs[first + port] >= 0);
  if (raised.length > 1) return { node, branch: 0, dx: 0, dy: 2 };
  if (raised.length === 1)
    return { node, branch: raised[0], ...(notLowered.length === 1 ? { dx: 2, dy: 0 } : { dx: 1, dy: 1 }) };
  if (!isPriced || notLowered.length > 1) return null;
  return notLowered.length === 1
    ? { node, branch: notLowered[0], dx: 1, dy: -1 }
    : { node, branch: 0, dx: 0, dy: -2 };
}
