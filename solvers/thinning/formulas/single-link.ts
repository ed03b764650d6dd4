/** Where each state degrades one link, and no link has two states, the plainest formula matches free thinning. */
import { linkOf } from "../../graph/graph";
import type { Problem, Tunnel } from "../problem";

/** The same problem with listed states alone, or null if it is not of this kind. */
export function asSingleLinkProblem({ polytope, ...problem }: Problem): Problem | null {
  const levels = polytope?.levels.filter(({ count }) => count > 0) ?? [];
  if (levels.length > 1 || levels.some(({ count }) => count > 1)) return null;
  const vertices = levels.flatMap(({ availability, owedDrop }) =>
    Array.from(problem.cost, (_, link) => ({ degraded: [{ link, availability }], owed: 1 - owedDrop })),
  );
  const states = [...problem.states, ...vertices];
  if (states.some(({ degraded }) => degraded.length !== 1)) return null;
  return new Set(states.map(({ degraded }) => degraded[0].link)).size === states.length
    ? { ...problem, states }
    : null;
}

/** A tunnel keeps its nominal size where its own links are whole, since that is reserved for it. */
export function withFormula({ states }: Problem, { sizes, ...tunnel }: Tunnel): Tunnel {
  const links = new Set(tunnel.path.map(linkOf));
  const linear = [...(sizes ?? [])].flatMap(([state, size]) => {
    const [{ link, availability }] = states[state].degraded;
    const thinned = tunnel.nominal - size;
    return links.has(link) && thinned > 1e-10 * tunnel.nominal
      ? [{ link, z: thinned / (1 - availability) }]
      : [];
  });
  linear.sort((a, b) => a.link - b.link);
  return { ...tunnel, formula: { constant: tunnel.nominal, linear, pairs: [] } };
}
