/** What each head end must hold and watch. */
import { groupBy } from "../../model/group-by";
import type { ThinningPlan, ThinningTunnel } from "../../model/thinning-plan";
import type { Complexity } from "./details";

export interface HeadEnd {
  site: string;
  /** Indices into the plan's tunnels. */
  tunnels: number[];
  watched: string[];
}

/** To look a size up in a table, a head end must tell all states apart. */
export function linkWatcher({ rule, states }: ThinningPlan): (tunnel: ThinningTunnel) => string[] {
  const fading = [...new Set(states.flatMap(({ degraded }) => degraded.map(({ link }) => link)))];
  return ({ formula, sizes, links }) => {
    if (rule.kind === "switch-off") return links;
    if (!formula) return sizes ? fading : [];
    const paired = formula.pairs.flatMap(({ link, other }) => [link, other]);
    return [...new Set([...formula.linear.map(({ link }) => link), ...paired])];
  };
}

export function headEndsOf(plan: ThinningPlan): HeadEnd[] {
  const { tunnels, connections } = plan;
  const watchedBy = linkWatcher(plan);
  return Array.from(
    groupBy(tunnels.keys(), (tunnel) => connections[tunnels[tunnel].connection].a),
    ([site, own]) => ({
      site,
      tunnels: own,
      watched: [...new Set(own.flatMap((tunnel) => watchedBy(tunnels[tunnel])))],
    }),
  );
}

export function numbersOf({ sizes = [], formula }: ThinningTunnel): number {
  return 1 + sizes.length + (formula ? formula.linear.length + formula.pairs.length : 0);
}

export function complexityOf(plan: ThinningPlan): Complexity {
  const headEnds = headEndsOf(plan);
  return {
    tunnels: plan.tunnels.length,
    numbers: plan.tunnels.reduce((sum, tunnel) => sum + numbersOf(tunnel), 0),
    watchedLinks: headEnds.reduce((sum, { watched }) => sum + watched.length / headEnds.length, 0),
  };
}
