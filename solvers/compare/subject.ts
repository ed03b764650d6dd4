/** A run or a scenario in the one shape that is compared. */
import type { LoadedRun, LoadedScenario, LoadedSide } from "../../model/comparison";
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { networkOfRun } from "../../model/run";
import { setupFacts } from "../../model/run-facts";
import { describeScenario } from "../../model/scenario";
import type { Sheet } from "../../model/sheet";
import type { FocusRoute, ResultView } from "../../model/view";
import { recoveryLabel } from "../../model/what-if";

export interface Carriage {
  gbps: number;
  /** By `routeKey`. */
  routes: Map<string, FocusRoute>;
}

export interface Subject {
  name: string;
  network: Network;
  view: ResultView;
  /** How it was run, as labels and values. */
  setup: [string, string][];
  sheets: readonly Sheet[];
  /** A run's own plan. */
  plan?: Plan;
  /** By demand, for all that have any traffic carried. Missing where there are no routes to compare. */
  carried?: Map<string, Carriage>;
  /** What its result and bound count, such as "Circuits carried". */
  measure?: string;
  warning?: string;
}

const routeKey = ({ role, links }: FocusRoute) => JSON.stringify([role, links]);

export function subjectOf(side: LoadedSide): Subject {
  return "run" in side ? subjectOfRun(side) : subjectOfScenario(side);
}

function subjectOfRun({ summary, run, study }: LoadedRun): Subject {
  const { view, setup, plan, check, history } = run.result;
  const ownPlan = (study?.section === "plan" && plan) || undefined;
  return {
    name: summary.name,
    network: networkOfRun(run),
    view,
    setup: [
      ["Study", study?.title ?? setup.study],
      ["Scenario", setup.scenario ? `${setup.scenario.name}: ${describeScenario(setup.scenario)}` : "None"],
      ...setupFacts(study, setup).filter(([label]) => label !== "Source"),
    ],
    sheets: study?.sheets ?? [],
    plan: ownPlan,
    carried: ownPlan && carriedBy(ownPlan, run.network),
    measure: history.findLast(({ measure }) => measure)?.measure,
    warning: check.passed ? undefined : `“${summary.name}” failed its check.`,
  };
}

function subjectOfScenario({ scenario, recovery, network, answer, replayed }: LoadedScenario): Subject {
  const carried = replayed && carriedBy(replayed.plan, network);
  for (const { demand, gbps, from, to } of replayed?.displaced ?? []) {
    const carriage = carried!.get(demand);
    if (!carriage) continue;
    carriage.routes.delete(routeKey({ role: "working", links: from }));
    if (to) addRoute(carriage, { role: "working", links: to });
    else carriage.gbps = Math.max(0, carriage.gbps - gbps);
  }
  return {
    name: scenario.name,
    network,
    view: answer.view,
    setup: [
      ["Study", "What-if"],
      ["Scenario", `${scenario.name}: ${describeScenario(scenario)}`],
      ["Recovery", recoveryLabel(recovery)],
      ["Plan replayed", answer.planNote],
    ],
    sheets: [],
    carried,
  };
}

function addRoute({ routes }: Carriage, route: FocusRoute): void {
  routes.set(routeKey(route), route);
}

function carriedBy({ lightpaths, flex, capacity, thinning }: Plan, network: Network): Map<string, Carriage> {
  const demands = byId(network.demands);
  const carried = new Map<string, Carriage>();
  const carriageOf = (id: string) =>
    carried.get(id) ?? carried.set(id, { gbps: 0, routes: new Map() }).get(id)!;

  for (const { demand, role, links } of lightpaths) {
    const carriage = carriageOf(demand);
    addRoute(carriage, { role, links });
    if (role === "working")
      carriage.gbps = Math.min(demands.get(demand)?.gbps ?? 0, carriage.gbps + network.channelGbps);
  }

  for (const { demand, role, gbps, segments } of flex?.carriers ?? []) {
    const carriage = carriageOf(demand);
    addRoute(carriage, { role, links: segments.flatMap(({ links }) => links) });
    if (role === "working") carriage.gbps += gbps;
  }

  const connections = capacity?.connections ?? thinning?.connections ?? [];
  const carry = (connection: number, role: FocusRoute["role"], links: string[]) => {
    for (const id of connections[connection].demands) {
      const demand = demands.get(id);
      if (!demand) continue;
      const carriage = carriageOf(id);
      carriage.gbps = demand.gbps * (thinning?.normalShare ?? 1);
      addRoute(carriage, {
        role,
        links: demand.a === connections[connection].a ? links : links.toReversed(),
      });
    }
  };
  for (const { connection, links, backups = [] } of capacity?.flows ?? []) {
    carry(connection, "working", links);
    for (const backup of backups) carry(connection, "protection", backup.links);
  }
  for (const { connection, links, nominal } of thinning?.tunnels ?? [])
    if (nominal > 0) carry(connection, "working", links);
  return carried;
}
