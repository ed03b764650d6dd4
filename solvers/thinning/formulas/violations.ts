/** Finds the rows that a solution of the master violates. */
import { linkOf } from "../../graph/graph";
import { neverRises, sizeFaults, type Instance } from "./instance";
import type { MasterSolution, Requirement } from "./master";
import type { Finding } from "./states";
import {
  addTerm,
  byConnection,
  byLink,
  CONSTANT,
  scaled,
  totalSize,
  type Polynomial,
  type SizedTunnel,
} from "./terms";

const TOLERANCE = 2e-7;
/** The most rows in one round, for each connection, link and tunnel. */
const ROWS_PER_ROUND = { carry: 16, fit: 32, size: 16 };

export function violations({ problem, shape, states }: Instance, solution: MasterSolution): Requirement[] {
  const found: Requirement[] = [];
  const add = (kind: Requirement["kind"], index: number, findings: Finding[]): void => {
    for (const { state } of findings) found.push({ kind, index, state });
  };
  const { tunnels, capacity } = solution;
  tunnels.forEach((tunnel, index) => {
    if (tunnel.size.size === 0) return;
    const ceiling = shape.reroutes || neverRises(shape) ? Infinity : tunnel.nominal;
    const { below, above, cut } = sizeFaults(states, tunnel, ceiling, TOLERANCE, ROWS_PER_ROUND.size);
    add("floor", index, [...below, ...cut]);
    add("ceiling", index, above);
  });
  byConnection(tunnels, problem.connections.length).forEach((own, connection) => {
    const owed = { connection, volume: problem.connections[connection].volume };
    const question = { above: TOLERANCE, count: ROWS_PER_ROUND.carry, owed };
    add("carry", connection, states.worst(withTiesBroken(scaled(totalSize(own), -1), own), question));
  });
  byLink(tunnels, capacity.length).forEach((crossing, link) => {
    // Thinned tunnels fit a whole link as long as their nominal sizes do.
    const question = {
      above: TOLERANCE,
      count: ROWS_PER_ROUND.fit,
      degraded: shape.reroutes ? undefined : link,
    };
    add(
      "fit",
      link,
      states.worst(withTiesBroken(overload(totalSize(crossing), link, capacity[link]), crossing), question),
    );
  });
  return found;
}

/** The load less the capacity that is available. */
export function overload(load: Polynomial, link: number, capacity: number): Polynomial {
  return addTerm(addTerm(new Map(load), CONSTANT, -capacity), link, -capacity);
}

/**
 * Many states tie until formulae have terms for them. A nudge well below the tolerance favours those that degrade the
 * tunnels' links, and tells them apart, which saves most of the rounds.
 */
function withTiesBroken(excess: Polynomial, tunnels: readonly SizedTunnel[]): Polynomial {
  const links = new Set(tunnels.flatMap(({ path }) => path.map(linkOf)));
  for (const link of links) addTerm(excess, link, -1e-10 * (2 + Math.sin(link)));
  return excess;
}
