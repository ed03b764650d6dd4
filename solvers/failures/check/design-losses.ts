/**
 * Bounds on what a protection design can lose, from its stored flows alone: nothing beyond the traffic that a
 * failure hits, and in a failure that it covers, nothing that it protects.
 */
import type { CapacityPlan } from "../../../model/capacity-plan";
import { indexById } from "../../../model/network";
import { downedBy, joinOutages, makeScenario } from "../../../model/scenario";
import type { StudyInput } from "../../../model/study";
import type { FailuresOptions } from "../description";
import type { FailuresDetails } from "../details";

const MOST_CHECKED = 500;

export function designLossProblems(
  { network, options, scenario = makeScenario(), basis }: StudyInput<FailuresOptions>,
  plan: CapacityPlan,
  { failures }: FailuresDetails,
): string[] {
  const kind = options.sweep === "sites" ? "sites" : options.sweep === "risks" ? "riskGroups" : "links";
  const demands = indexById(network.demands);
  const gbpsOf = plan.connections.map((connection) =>
    connection.demands.reduce((sum, id) => sum + (demands.get(id)?.gbps ?? 0), 0),
  );
  const slack = 1e-4 * gbpsOf.reduce((sum, gbps) => sum + gbps, 0);
  const covered = new Set(plan.failures.map((outage) => JSON.stringify(joinOutages(outage))));
  const layout = (of = network) =>
    JSON.stringify([
      of.links.map(({ id, a, b, candidate }) => [id, a, b, candidate]),
      of.riskGroups,
      of.demands,
    ]);
  const isAsDesigned = layout(basis?.network) === layout() && scenario.degraded.length === 0;
  const degraded = new Set(scenario.degraded.map(({ link }) => link));

  return failures.slice(0, MOST_CHECKED).flatMap(({ failed, lostGbps }) => {
    const outage = joinOutages(scenario.failed, { [kind]: failed });
    const down = downedBy(network, outage);
    const [hit, intact] = [new Set<number>(), new Set<number>()];
    for (const { connection, links, surplus } of plan.flows) {
      const { a, b } = plan.connections[connection];
      if (surplus || down.sites.has(a) || down.sites.has(b)) continue;
      if (links.some((id) => down.links.has(id) || degraded.has(id))) hit.add(connection);
      if (!links.some((id) => down.links.has(id))) intact.add(connection);
    }
    const sumOver = (counts: (connection: number) => unknown) =>
      [...hit].filter(counts).reduce((sum, connection) => sum + gbpsOf[connection], 0);
    const isExposed = (connection: number) =>
      options.recovery === "none" || plan.rule === "none" || plan.connections[connection].unprotected;
    const most = sumOver(isAsDesigned && covered.has(JSON.stringify(outage)) ? isExposed : () => true);
    const least =
      isAsDesigned && options.recovery !== "restore"
        ? sumOver((connection) => isExposed(connection) && !intact.has(connection))
        : 0;
    return lostGbps >= least - slack && lostGbps <= most + slack
      ? []
      : `With ${failed.join(" and ")} down, the loss must lie from ${least} to ${most} Gb/s, not at ${lostGbps}.`;
  });
}
