import type { Plan } from "../../model/plan";
import type { ThinningPlan, ThinningRule, ThinningTunnel } from "../../model/thinning-plan";
import { linkOf } from "../graph/graph";
import type { Design, Tunnel } from "./problem";
import type { ReadProblem } from "./read-problem";

/** A solver's design, with ids in place of numbers. */
export function storedPlan(
  { links, connections, states, solvedStates, levels, blocked }: ReadProblem,
  design: Design,
  rule: ThinningRule,
): Plan & { thinning: ThinningPlan } {
  const stored = ({ connection, path, nominal, sizes, formula }: Tunnel): ThinningTunnel => ({
    connection,
    links: path.map((arc) => links[linkOf(arc)].id),
    nominal,
    ...(rule.kind === "table" &&
      sizes?.size && { sizes: Array.from(sizes, ([state, size]) => [solvedStates[state], size]) }),
    ...(rule.kind === "formula" && {
      formula: {
        constant: formula?.constant ?? nominal,
        linear: (formula?.linear ?? []).map(({ link, z }) => ({ link: links[link].id, z })),
        pairs: (formula?.pairs ?? []).map(({ link, other, z }) => ({
          link: links[link].id,
          other: links[other].id,
          z,
        })),
      },
    }),
  });
  const thinning = {
    rule,
    links: links
      .map(({ id }, link) => ({ link: id, channels: design.capacity[link] }))
      .filter(({ channels }) => channels > 0),
    connections,
    tunnels: design.tunnels
      .map(stored)
      .sort((one, other) => one.connection - other.connection || other.nominal - one.nominal),
    states,
    ...(levels && { levels }),
  };
  return { lightpaths: [], blocked, thinning };
}
