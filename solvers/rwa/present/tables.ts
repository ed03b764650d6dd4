import { circuitsOf, indexById, labelOf, type Network } from "../../../model/network";
import { BLOCK_REASONS, type Plan } from "../../../model/plan";
import { channelFrequencyThz, latencyMsOf } from "../../../model/units";
import type { Column, FocusRoute, Table } from "../../../model/view";
import { placeOf } from "../fixed";
import { siteLabeller } from "../labels";
import { busiestFirst, type LinkLoad } from "./loads";

const text = (label: string): Column => ({ label, kind: "text" });
const number = (label: string, unit?: string, digits = 0): Column => ({
  label,
  kind: "number",
  unit,
  digits,
});

export function lightpathTable(network: Network, plan: Plan, earlier?: Plan): Table {
  const kept = new Set(earlier?.lightpaths.map(placeOf));
  const demands = indexById(network.demands);
  const siteLabel = siteLabeller(network);
  // A large plan has millions of hops, so each takes one look-up.
  const links = new Map(
    network.links.map((link) => {
      const { id, a, b, lengthKm = NaN } = link;
      return [id, { a, b, labelA: siteLabel(a), labelB: siteLabel(b), km: lengthKm, ms: latencyMsOf(link) }];
    }),
  );
  const routesOfCircuit = new Map<string, FocusRoute[]>();
  const rows = plan.lightpaths.flatMap((lightpath) => {
    const { demand: id, circuit, role, channel, links: linkIds } = lightpath;
    const demand = demands.get(id);
    if (!demand) return [];
    // The rows of a circuit share one list, so each shows both routes.
    const routes = routesOfCircuit.get(`${circuit} ${id}`) ?? [];
    routesOfCircuit.set(`${circuit} ${id}`, routes);
    routes.push({ role, links: linkIds });

    const labels = [siteLabel(demand.a)];
    let [site, km, ms] = [demand.a, 0, 0];
    for (const linkId of linkIds) {
      const link = links.get(linkId);
      if (!link) continue;
      labels.push(link.a === site ? link.labelB : link.labelA);
      site = link.a === site ? link.b : link.a;
      km += link.km;
      ms += link.ms;
    }
    const measured = !Number.isNaN(km);
    const cells = [
      labelOf(demand),
      siteLabel(demand.a),
      siteLabel(demand.b),
      circuit,
      role === "working" ? "Working" : "Protection",
      channel,
      Number(channelFrequencyThz(channel, network).toFixed(6)),
      labels.length - 1,
      measured ? km : null,
      measured ? ms : null,
      labels.join(demand.oneWay ? " → " : " – "),
      demand.pinned?.some((pin) => pin.circuit === circuit)
        ? "Pinned"
        : earlier && kept.has(placeOf(lightpath))
          ? "Kept"
          : null,
    ];
    return [{ cells, focus: { demands: [id], routes, lightpath: { demand: id, circuit, role } } }];
  });
  return {
    id: "lightpaths",
    title: "Lightpaths",
    columns: [
      ...["Demand", "From", "To"].map(text),
      number("Circuit"),
      text("Role"),
      number("Channel"),
      number("Frequency", "THz", 4),
      number("Hops"),
      number("Length", "km"),
      number("Latency", "ms", 2),
      text("Route"),
      text("Fixed"),
    ],
    rows,
    empty: "No circuit is carried.",
  };
}

export function blockedTable(network: Network, plan: Plan): Table {
  const demands = indexById(network.demands);
  const siteLabel = siteLabeller(network);
  const rows = plan.blocked.flatMap(({ demand: id, circuits, reason, detail }) => {
    const demand = demands.get(id);
    if (!demand) return [];
    const asked = circuitsOf(demand, network);
    const lostGbps = demand.gbps - (asked - circuits) * network.channelGbps;
    const ends = [demand.a, demand.b];
    const cells = [
      labelOf(demand),
      ...ends.map(siteLabel),
      asked,
      circuits,
      lostGbps,
      detail ?? BLOCK_REASONS[reason],
    ];
    return [{ cells, focus: { demands: [id], sites: ends } }];
  });
  return {
    id: "blocked",
    title: "Blocked demands",
    columns: [
      ...["Demand", "From", "To"].map(text),
      number("Circuits asked"),
      number("Circuits blocked"),
      number("Traffic blocked", "Gb/s", 1),
      text("Reason"),
    ],
    rows,
    empty: "No demand is blocked.",
  };
}

export function linkTable(network: Network, loads: readonly LinkLoad[]): Table {
  const siteLabel = siteLabeller(network);
  return {
    id: "links",
    title: "Link load",
    columns: [
      ...["Link", "From", "To"].map(text),
      number("Length", "km"),
      number("Channels"),
      number("Used"),
      number("Spare"),
      number("Load", "%", 1),
    ],
    rows: busiestFirst(loads).map(({ link, channels, used, percent }) => ({
      cells: [
        labelOf(link),
        siteLabel(link.a),
        siteLabel(link.b),
        link.lengthKm ?? null,
        channels,
        used,
        channels - used,
        percent,
      ],
      focus: { links: [link.id] },
    })),
    empty: "The network has no links.",
  };
}
