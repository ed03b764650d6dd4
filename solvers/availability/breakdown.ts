/** Downtime by demand and by cause, as tables, charts and a map. */
import { byId, itemLabel } from "../../model/lookup";
import { type Network } from "../../model/network";
import type { Plan } from "../../model/plan";
import { litRoutes } from "../../model/spectrum";
import { formatGbps } from "../../model/units";
import type { BarChart, Focus, FocusRoute, Overlay, Table } from "../../model/view";
import { type AvailabilityDetails, type Contribution, type DemandAvailability } from "./details";
import { minutes, ninesOf, percentUp } from "./downtime";

const MAX_BARS = 30;

const KINDS = { links: "Link", sites: "Site", riskGroups: "Risk group" };

const VERDICTS = { missed: "Below target", undecided: "Undecided", met: "Met" };

const focusOf = ({ kind, id }: Contribution): Focus => ({ [kind]: [id], replay: { [kind]: [id] } });

export function demandTabler(network: Network, plan: Plan) {
  const routes = new Map<string, Map<string, FocusRoute>>();
  for (const { demand, role, links } of litRoutes(plan))
    routes.set(
      demand,
      (routes.get(demand) ?? new Map<string, FocusRoute>()).set(role + links.join(), { role, links }),
    );
  return (demands: DemandAvailability[]): Pick<Table, "columns" | "rows"> => ({
    columns: [
      { label: "Demand", kind: "text" },
      { label: "Verdict", kind: "text" },
      { label: "Target", kind: "number", unit: "%", digits: 5 },
      { label: "Availability", kind: "number", unit: "%", digits: 5 },
      { label: "Nines", kind: "number", digits: 2 },
      { label: "Down at most", kind: "number", unit: "min/year", digits: 2 },
      { label: "Down at least", kind: "number", unit: "min/year", digits: 2 },
      { label: "End sites down", kind: "number", unit: "min/year", digits: 2 },
      { label: "Expected loss", kind: "number", unit: "Gb/s" },
    ],
    rows: demands.map(({ demand, verdict, unavailability: { lower, upper }, endSitesDown, lostGbps }) => ({
      cells: [
        itemLabel(network, "demands", demand),
        verdict && VERDICTS[verdict],
        byId(network.demands).get(demand)!.availabilityTargetPercent ?? null,
        percentUp(upper),
        ninesOf(upper),
        ...[upper, lower, endSitesDown].map(minutes),
        lostGbps.upper,
      ],
      focus: { demands: [demand], routes: [...routes.get(demand)!.values()] },
    })),
  });
}

export function causeTable(network: Network, { contributions }: AvailabilityDetails): Table {
  return {
    id: "causes",
    title: "All causes",
    columns: [
      { label: "Failure", kind: "text" },
      { label: "Kind", kind: "text" },
      { label: "Down", kind: "number", unit: "min/year", digits: 1 },
      { label: "Expected loss", kind: "number", unit: "Gb/s" },
    ],
    rows: contributions.map((cause) => ({
      cells: [
        itemLabel(network, cause.kind, cause.id),
        KINDS[cause.kind],
        minutes(cause.unavailability),
        cause.lostGbps,
      ],
      focus: focusOf(cause),
    })),
    empty: "No failure loses traffic.",
  };
}

export function ninesChart(demands: DemandAvailability[]): BarChart {
  const labels = ["Below 99%", "99%", "99.9%", "99.99%", "99.999%", "99.9999% or more"];
  const bandOf = ({ unavailability }: DemandAvailability) =>
    Math.min(labels.length - 1, Math.max(0, Math.floor(ninesOf(unavailability.upper) ?? Infinity) - 1));
  return {
    kind: "bar",
    id: "nines",
    title: "Demands by nines",
    valueLabel: "Demands",
    seriesLabels: ["Demands"],
    bars: labels.map((label, band) => {
      const ids = demands.filter((demand) => bandOf(demand) === band).map(({ demand }) => demand);
      return { label, values: [ids.length], focus: { demands: ids } };
    }),
  };
}

export function causeChart(network: Network, { contributions }: AvailabilityDetails): BarChart {
  return {
    kind: "bar",
    id: "main-causes",
    title: "Main causes",
    valueLabel: "Expected loss (Gb/s)",
    seriesLabels: ["Expected loss"],
    bars: contributions.slice(0, MAX_BARS).map((cause) => ({
      label: itemLabel(network, cause.kind, cause.id),
      values: [cause.lostGbps],
      focus: focusOf(cause),
    })),
  };
}

/** A risk group's share shows on each of its members. */
export function causeOverlay(network: Network, { contributions }: AvailabilityDetails): Overlay {
  const [links, sites] = (["links", "sites"] as const).map((part) => {
    const totals = new Map<string, number>();
    for (const { kind, id, lostGbps } of contributions)
      for (const member of kind === "riskGroups"
        ? byId(network.riskGroups).get(id)![part]
        : kind === part
          ? [id]
          : [])
        totals.set(member, (totals.get(member) ?? 0) + lostGbps);
    return [...totals].map(([id, value]) => ({ id, value, text: `${formatGbps(value)} lost on average` }));
  });
  const max = [...links, ...sites].reduce((most, { value }) => Math.max(most, value), 0);
  return { id: "expected-loss", title: "Expected loss", unit: "Gb/s", min: 0, max, links, sites };
}
