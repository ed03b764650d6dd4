import { UNPROTECTED_REASONS, type CapacityPlan } from "../../../model/capacity-plan";
import { byId, endsLabel, itemLabel } from "../../../model/lookup";
import { channelsOf, costOf, type Network } from "../../../model/network";
import { BLOCK_REASONS, type Blocked } from "../../../model/plan";
import { counted } from "../../../model/units";
import type { BarChart, Column, FocusRoute, Table } from "../../../model/view";
import { routeText } from "../../route-text";
import { textColumn } from "../../view-parts";
import { SCHEMES } from "../description";
import type { Compared } from "../details";
import { labelOfScheme } from "../schemes";

const MAX_ROWS = 20_000;

const number = (label: string, digits = 2, unit?: string): Column => ({
  label,
  kind: "number",
  digits,
  unit,
});

const lengthKm = (network: Network, route: readonly string[]) =>
  route.reduce((km, id) => km + (byId(network.links).get(id)!.lengthKm ?? 0), 0) || null;

export function capacityTable(network: Network, plan: CapacityPlan): Table {
  const rows = plan.links.map(({ link: id, working, spare }) => {
    const link = byId(network.links).get(id)!;
    const installed = channelsOf(link, network);
    const toAdd = Math.max(0, Math.ceil(working + spare - 1e-6) - installed);
    return {
      toAdd,
      cells: [
        itemLabel(network, "links", id),
        working,
        spare,
        working + spare,
        installed,
        toAdd,
        (working + spare) * costOf(link),
      ],
      focus: { links: [id] },
    };
  });
  return {
    id: "capacity",
    title: "Link channels",
    columns: [
      textColumn("Link"),
      number("Working"),
      number("Spare"),
      number("Needed"),
      number("Installed", 0),
      number("To add", 0),
      number("Cost", 0),
    ],
    rows: rows.sort((one, other) => other.toAdd - one.toAdd).map(({ cells, focus }) => ({ cells, focus })),
  };
}

export function routeTable(network: Network, plan: CapacityPlan): Table {
  const rows = plan.flows.slice(0, MAX_ROWS).map(({ connection, links, channels, backups = [], surplus }) => {
    const ends = plan.connections[connection];
    const routes: FocusRoute[] = [
      { role: surplus ? "protection" : "working", links },
      ...backups.map((backup) => ({ role: "protection" as const, links: backup.links })),
    ];
    const protection =
      backups.length === 1
        ? routeText(network, ends.a, backups[0].links, " – ")
        : backups.length > 1
          ? `${counted(backups.length, "route")}, by failure`
          : surplus
            ? "This route is the surplus"
            : ends.unprotected
              ? "None"
              : null;
    return {
      cells: [
        endsLabel(network, ends),
        channels,
        lengthKm(network, links),
        routeText(network, ends.a, links, " – "),
        protection,
      ],
      focus: { demands: ends.demands, routes },
    };
  });
  return {
    id: "routes",
    title: "Routes",
    columns: [
      textColumn("Between"),
      number("Channels"),
      number("Length", 0, "km"),
      textColumn("Route"),
      textColumn("Backup"),
    ],
    rows,
  };
}

export function cycleTable(network: Network, plan: CapacityPlan): Table {
  const rows = plan.cycles.slice(0, MAX_ROWS).map(({ start, links, copies, protects = [] }, index) => {
    const served = new Set(protects.map(({ connection }) => connection));
    const working = plan.flows
      .filter(({ connection }) => served.has(connection))
      .map((flow): FocusRoute => ({ role: "working", links: flow.links }));
    return {
      cells: [
        index + 1,
        copies,
        links.length,
        lengthKm(network, links),
        routeText(network, start, links, " – "),
      ],
      focus: { routes: [...working, { role: "protection" as const, links }] },
    };
  });
  return {
    id: "cycles",
    title: "Cycles",
    columns: [
      number("Cycle", 0),
      number("Copies"),
      number("Links", 0),
      number("Length", 0, "km"),
      textColumn("Sites"),
    ],
    rows,
  };
}

export function unprotectedTable(network: Network, plan: CapacityPlan, blocked: readonly Blocked[]): Table {
  const reasons = [
    ...blocked.map(({ demand, reason }) => ({ demand, why: `Not carried. ${BLOCK_REASONS[reason]}` })),
    ...plan.connections.flatMap(({ unprotected, demands }) =>
      unprotected ? demands.map((demand) => ({ demand, why: UNPROTECTED_REASONS[unprotected] })) : [],
    ),
  ];
  return {
    id: "unprotected",
    title: "Unprotected",
    columns: [
      textColumn("Demand"),
      textColumn("Between"),
      number("Traffic", 2, "Gb/s"),
      textColumn("Reason"),
    ],
    rows: reasons.map(({ demand: id, why }) => {
      const demand = byId(network.demands).get(id)!;
      return { cells: [id, endsLabel(network, demand), demand.gbps, why], focus: { demands: [id] } };
    }),
    empty: "Every demand is protected",
  };
}

export function comparisonTable(comparison: readonly Compared[]): Table {
  return {
    id: "comparison",
    title: "Schemes",
    columns: [
      textColumn("Scheme"),
      number("Cost", 0),
      number("Bound", 0),
      number("Spare ratio", 0, "%"),
      number("Longest backup", 0, "links"),
      number("Longest backup", 0, "km"),
      number("Double-cut loss", 2, "%"),
      number("Unprotected", 0),
      textColumn("When it suits"),
    ],
    rows: comparison.map((row) => ({
      cells: [
        labelOfScheme(row.scheme),
        row.cost ?? null,
        row.bound ?? null,
        row.workingCost ? (100 * row.spareCost!) / row.workingCost : null,
        row.longestBackupLinks || null,
        row.longestBackupKm || null,
        row.doubleCutLossPercent ?? null,
        row.unprotectedDemands ?? null,
        row.problem ?? SCHEMES.find(({ value }) => value === row.scheme)!.help,
      ],
    })),
  };
}

export function comparisonChart(comparison: readonly Compared[]): BarChart {
  const bars = comparison.flatMap(({ scheme, workingCost, spareCost }) =>
    workingCost === undefined ? [] : { label: labelOfScheme(scheme), values: [workingCost, spareCost!] },
  );
  return {
    kind: "bar",
    id: "comparison",
    title: "Cost by scheme",
    valueLabel: "Cost",
    seriesLabels: ["Working", "Spare"],
    bars,
  };
}
