import { byId, endsLabel, itemLabel, siteLabel } from "../../../model/lookup";
import { channelsOf, costOf, type Network } from "../../../model/network";
import { BLOCK_REASONS, type Blocked } from "../../../model/plan";
import type { ThinningPlan, ThinningState } from "../../../model/thinning-plan";
import type { Row, Table } from "../../../model/view";
import type { Compared, ThinningDetails } from "../details";
import { headEndsOf, numbersOf } from "../head-ends";
import { nameOfState } from "../states/levels";
import type { StressResult } from "../stress";
import {
  labelOfVariant,
  linkList,
  MOST_ROWS,
  number,
  routeText,
  ruleText,
  shortList,
  text,
  tunnelFocus,
} from "./wording";

const linksOf = (degraded: ThinningState["degraded"]) => degraded.map(({ link }) => link);

export function capacityTable(network: Network, plan: ThinningPlan): Table {
  const worst = new Map<string, number>();
  for (const { link, availability } of plan.states.flatMap(({ degraded }) => degraded))
    worst.set(link, Math.min(availability, worst.get(link) ?? 1));
  const lowestLevel = Math.min(1, ...(plan.levels ?? []).map(({ availability }) => availability));
  return {
    id: "capacity",
    title: "Capacity",
    columns: [
      text("Link"),
      number("Capacity", "channels", 3),
      number("Capacity", "Gb/s"),
      number("Installed", "channels", 0),
      number("Worst availability", "%", 0),
      number("Cost"),
    ],
    rows: plan.links.map(({ link: id, channels }) => {
      const link = byId(network.links).get(id)!;
      return {
        cells: [
          itemLabel(network, "links", id),
          channels,
          channels * network.channelGbps,
          channelsOf(link, network),
          100 * Math.min(lowestLevel, worst.get(id) ?? 1),
          channels * costOf(link),
        ],
        focus: { links: [id] },
      };
    }),
    empty: "No link needs capacity.",
  };
}

export function tunnelTable(network: Network, plan: ThinningPlan): Table {
  return {
    id: "tunnels",
    title: "Tunnels",
    columns: [
      number("Tunnel", undefined, 0),
      text("Head end"),
      text("Route"),
      number("Size", "Gb/s"),
      text("Rule (Gb/s)"),
    ],
    rows: plan.tunnels.slice(0, MOST_ROWS).map((tunnel, index) => ({
      cells: [
        index + 1,
        siteLabel(network, plan.connections[tunnel.connection].a),
        routeText(network, plan, tunnel),
        tunnel.nominal * network.channelGbps,
        ruleText(network, plan, tunnel),
      ],
      focus: tunnelFocus(plan, tunnel),
    })),
    empty: "There is no traffic to carry.",
  };
}

export function headEndTable(network: Network, plan: ThinningPlan): Table {
  return {
    id: "head-ends",
    title: "Head ends",
    columns: [
      text("Head end"),
      number("Tunnels", undefined, 0),
      number("Numbers held", undefined, 0),
      number("Links watched", undefined, 0),
      text("Watches"),
    ],
    rows: headEndsOf(plan).map(({ site, tunnels, watched }) => ({
      cells: [
        siteLabel(network, site),
        tunnels.length,
        tunnels.reduce((sum, tunnel) => sum + numbersOf(plan.tunnels[tunnel]), 0),
        watched.length,
        linkList(network, watched, 40),
      ],
      focus: { sites: [site], links: watched },
    })),
    empty: "There is no traffic to carry.",
  };
}

function availabilitiesText(network: Network, degraded: ThinningState["degraded"]): string {
  return shortList(degraded, (link) => nameOfState(network, [link]));
}

export function stateTable(network: Network, { states }: ThinningPlan): Table {
  return {
    id: "states",
    title: "States",
    columns: [
      text("State"),
      number("Traffic owed", "%", 1),
      number("Links degraded", undefined, 0),
      text("Availabilities"),
    ],
    rows: states.slice(0, MOST_ROWS).map(({ name, owed, degraded }) => ({
      cells: [name, 100 * owed, degraded.length, availabilitiesText(network, degraded)],
      focus: { links: linksOf(degraded) },
    })),
    empty: "No states are listed.",
  };
}

export function promiseTable(
  network: Network,
  plan: ThinningPlan,
  bottlenecks: NonNullable<ThinningDetails["bottlenecks"]>,
): Table {
  const hardestFirst = plan.states
    .map((state, index) => ({ ...state, limits: bottlenecks.states[index] }))
    .sort((one, other) => one.owed - other.owed);
  const normal = { name: "Normal", degraded: [], owed: plan.normalShare!, limits: bottlenecks.normal };
  return {
    id: "promises",
    title: "Promises",
    columns: [text("State"), number("Traffic promised", "%", 1), text("Limited by"), text("Availabilities")],
    rows: [normal, ...hardestFirst.slice(0, MOST_ROWS)].map(({ name, owed, degraded, limits }) => ({
      cells: [name, 100 * owed, linkList(network, limits), availabilitiesText(network, degraded)],
      focus: { links: limits.length > 0 ? limits : linksOf(degraded) },
    })),
  };
}

export function cutOffTable(network: Network, plan: ThinningPlan, blocked: readonly Blocked[]): Table[] {
  const rows: Row[] = blocked.map(({ demand, reason, detail }) => ({
    cells: [itemLabel(network, "demands", demand), `Every state. ${detail ?? BLOCK_REASONS[reason]}`],
    focus: { demands: [demand] },
  }));
  for (const { name, degraded, cutOff = [] } of plan.states)
    for (const connection of cutOff
      .slice(0, Math.max(0, MOST_ROWS - rows.length))
      .map((index) => plan.connections[index]))
      rows.push({
        cells: [endsLabel(network, connection), name],
        focus: { demands: connection.demands, links: linksOf(degraded) },
      });
  const columns = [text("Demand"), text("Has no route in")];
  return rows.length > 0 ? [{ id: "cut-off", title: "Cut off", columns, rows }] : [];
}

const STRESS_LABELS: Record<StressResult["kind"], string> = {
  milder: "Half the loss",
  deeper: "Half the availability",
  wider: "One more link degraded",
};

export function stressTable(network: Network, stress: readonly StressResult[]): Table {
  return {
    id: "stress",
    title: "Stress test",
    columns: [
      text("Unplanned states"),
      number("Tried", undefined, 0),
      number("Mean shortfall", "%"),
      number("Worst shortfall", "%"),
      number("With overload", undefined, 0),
      number("Worst overload", "Gb/s"),
      text("Worst state"),
    ],
    rows: stress.map((result) => {
      const worst = result.worstShortfallPercent + result.worstOverload > 0 ? result.worstState : [];
      return {
        cells: [
          STRESS_LABELS[result.kind],
          result.states,
          result.meanShortfallPercent,
          result.worstShortfallPercent,
          result.statesOverloaded,
          result.worstOverload * network.channelGbps,
          availabilitiesText(network, worst),
        ],
        focus: { links: linksOf(worst) },
      };
    }),
  };
}

export function comparisonTable(comparison: readonly Compared[], rerouting?: number): Table {
  return {
    id: "comparison",
    title: "Rules",
    columns: [
      text("Rule"),
      number("Cost"),
      number("Bound"),
      number("Above global rerouting", "%", 1),
      number("Tunnels", undefined, 0),
      number("Numbers held", undefined, 0),
      number("Links watched per head end", undefined, 1),
      number("Demands cut off", undefined, 0),
      text("Remark"),
    ],
    rows: comparison.map((row) => ({
      cells: [
        labelOfVariant(row),
        row.cost ?? null,
        row.bound ?? null,
        row.cost !== undefined && rerouting ? 100 * (row.cost / rerouting - 1) : null,
        row.tunnels ?? null,
        row.numbers ?? null,
        row.watchedLinks ?? null,
        row.demandsCutOff ?? null,
        row.problem ?? (row.status === "optimal" ? "Optimal" : "Not proven optimal"),
      ],
    })),
  };
}
