/** Replays one failure after another, the busiest links and sites first, so that a partial sweep is of most use. */
import { makeScenario, joinOutages, type Outage } from "../../model/scenario";
import type { Solution, SolveControl, StudyInput } from "../../model/study";
import { asksForReach } from "../../model/what-if";
import type { FailuresOptions, Sweep } from "./description";
import type { FailuresDetails, Losses, SweptFailure, WorstLoad } from "./details";
import { planFor } from "./plan-for";
import { FailureEngine, type Outcome } from "./replay";

/** What a run can list and still be stored: all pairs of 707 links. */
export const MAX_FAILURES = 250_000;

export function outageOf(sweep: Sweep, failed: string[]): Partial<Outage> {
  return sweep === "sites"
    ? { sites: failed }
    : sweep === "risks"
      ? { riskGroups: failed }
      : { links: failed };
}

export async function sweepFailures(
  { network, basis, options, scenario = makeScenario() }: StudyInput<FailuresOptions>,
  control: SolveControl,
  maxFailures = MAX_FAILURES,
): Promise<Solution<FailuresDetails>> {
  const reach = asksForReach(options);
  const { plan, note, isLate } = await planFor(network, basis, control, { reach });
  const engine = new FailureEngine(network, plan, { reach });
  const { carried, damage, topology } = engine;
  const replay = (outage: Partial<Outage>) =>
    lossesOf(engine.replay(joinOutages(scenario.failed, outage), options.recovery, scenario.degraded));

  const maintenance = replay({});
  const worstLoads = topology.links.map(({ id }, link): WorstLoad => {
    const normal = carried.after(link);
    return { link: id, channels: damage.channels[link], normal, worst: normal, failed: [] };
  });
  const { count, list } = failuresOf(engine, options.sweep, scenario.failed);

  const failures: SweptFailure[] = [];
  let objective = 0;
  for (const failed of list) {
    if (failures.length >= maxFailures || (failures.length > 0 && control.shouldStop())) break;
    const losses = replay(outageOf(options.sweep, failed));
    failures.push({ failed, ...losses });
    for (const link of carried.changed)
      if (carried.after(link) > worstLoads[link].worst)
        Object.assign(worstLoads[link], { worst: carried.after(link), failed });
    objective = Math.max(objective, losses.lostGbps);
    const fraction = failures.length / Math.min(count, maxFailures);
    control.report({ phase: "Replaying failures", fraction, objective, measure: "Worst loss (Gb/s)" });
  }

  const hitGbps = (losses: Losses) => losses.switchedGbps + losses.restoredGbps + losses.endFailedGbps;
  failures.sort((one, other) => other.lostGbps - one.lostGbps || hitGbps(other) - hitGbps(one));
  const complete = failures.length === count && !isLate;
  return {
    status: complete ? "optimal" : "feasible",
    objective,
    bound: complete ? objective : null,
    plan,
    details: { failures, failuresPossible: count, worstLoads, maintenance, planNote: note },
  };
}

/** Without what the maintenance set holds down, which must be the engine's latest replay. */
function failuresOf(
  { topology, damage, carried }: FailureEngine,
  sweep: Sweep,
  held: Outage,
): { count: number; list: Iterable<string[]> } {
  const { network, links, graph } = topology;
  const singly = (ids: string[]) => ({ count: ids.length, list: ids.map((id) => [id]) });
  if (sweep === "risks")
    return singly(network.riskGroups.map(({ id }) => id).filter((id) => !held.riskGroups.includes(id)));
  if (sweep === "sites") {
    const passing = new Float64Array(graph.siteCount);
    graph.head.forEach((site, arc) => (passing[site] += carried.before(arc >> 1)));
    const up = [...passing.keys()].filter((site) => !damage.sites.has(site));
    return singly(
      up.sort((one, other) => passing[other] - passing[one]).map((site) => network.sites[site].id),
    );
  }
  const up = [...links.keys()]
    .filter((link) => damage.percent[link] > 0)
    .sort((one, other) => carried.before(other) - carried.before(one));
  if (sweep === "links") return singly(up.map((link) => links[link].id));
  function* pairs() {
    for (let second = 1; second < up.length; second++)
      for (let first = 0; first < second; first++)
        yield [up[first], up[second]].sort((one, other) => one - other).map((link) => links[link].id);
  }
  return { count: (up.length * Math.max(0, up.length - 1)) / 2, list: pairs() };
}

function lossesOf({ impacts, gbps }: Outcome): Losses {
  const losing = new Set<number>();
  for (const { fate, demand } of impacts) if (fate === "lost") losing.add(demand);
  return {
    lostGbps: rounded(gbps.lost),
    switchedGbps: rounded(gbps.switched),
    restoredGbps: rounded(gbps.restored),
    endFailedGbps: rounded(gbps["end-failed"]),
    demandsLosing: losing.size,
  };
}

/** So that three thirds of 250 are 250. */
function rounded(gbps: number): number {
  return Number.isInteger(gbps) ? gbps : Number(gbps.toPrecision(12));
}
