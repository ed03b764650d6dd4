import { groupBy } from "../../model/group-by";
import { siteLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import type { Solution } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { BarChart, Overlay, ResultView, Table } from "../../model/view";
import { siteList } from "../site-list";
import type { HomingDetails, Uplink } from "./details";
import { presentBottleneck } from "./present-bottleneck";
import { readHoming, type HomingData, type HomingInput } from "./read";

const MOST_BARS = 30;

export function presentHoming(input: HomingInput, solution: Solution<HomingDetails>): ResultView {
  const { network } = input;
  const { status, details, objective, bound } = solution;
  const nothing = { figures: [], notes: [], tables: [], charts: [], overlays: [] };
  if (status === "unknown") return { ...nothing, sentence: "Stopped before any uplinks were chosen." };
  const data = readHoming(input);
  if (data.sites.length === 0) return { ...nothing, sentence: "There is no access site to home." };
  const notes = notesOf(input, data);
  if (details.bottleneck)
    return { ...nothing, notes, ...presentBottleneck(network, data, details.bottleneck) };

  const bySite = groupBy(details.uplinks, ({ site }) => site);
  const sharing = [...bySite.values()].filter((uplinks) => sharedLinks(uplinks) > 0).length;
  const used = portsUsed(data, details.uplinks);
  const [{ homes }] = data.sites;
  const each = data.sites.every((site) => site.homes === homes)
    ? counted(homes, "home", "diverse homes")
    : "their homes";
  const proof =
    status === "optimal"
      ? "no choice of these candidates costs less"
      : "the search was stopped, so cheaper choices may exist";
  return {
    sentence: `A plan of ${counted(details.uplinks.length, "uplink")} gives ${counted(data.sites.length, "access site")} ${each} at a cost of ${formatNumber(objective!)}; ${proof}.`,
    caveat:
      sharing > 0
        ? `The hubs are diverse, but not always the routes: at ${counted(sharing, "site")}, the cheapest routes to them share a link.`
        : undefined,
    figures: [
      { label: "Cost", value: objective! },
      ...(bound === null
        ? []
        : [
            {
              label: "Proven bound",
              value: bound,
              tone: "good" as const,
              help: "The port prices prove that no choice costs less.",
            },
          ]),
      {
        label: "Uplinks",
        value: details.uplinks.length,
        help: `Out of ${counted(data.candidates.length, "candidate")}.`,
      },
      {
        label: "Full port limits",
        value: data.limits.filter(({ ports }, limit) => used[limit] === ports).length,
        help: `Out of ${formatNumber(data.limits.length, 0)}.`,
      },
    ],
    notes:
      data.limits.length > 0 && status === "optimal"
        ? [
            ...notes,
            "The proof: with the port prices added to the costs, every site has its cheapest homes, and only full limits have a price. One more port saves at most its price.",
          ]
        : notes,
    tables: [
      siteTable(network, data, bySite),
      uplinkTable(network, data, bySite),
      limitTable(data, used, solution),
    ],
    charts: data.limits.length > 0 ? [portChart(data, used)] : [],
    overlays: [routeOverlay(network, data, details.uplinks)],
  };
}

function notesOf({ options }: HomingInput, { hubs, limits, costs }: HomingData): string[] {
  return [
    `Every site but the ${counted(hubs.length, "hub")} is an access site. Unless its candidates are listed, it chooses among its ${counted(options.nearest, "nearest hub")}.`,
    `An uplink with no cost given costs its cheapest route over two-way links: their costs per channel, or else their lengths. Costs are rounded to the nearest ${formatNumber(costs.step)}.`,
    ...(limits.length === 0 ? [`No port limits are given. Enter them under "Hubs".`] : []),
    "Each uplink takes one port. Free channels, traffic and shared ducts are not considered.",
  ];
}

function sharedLinks(uplinks: Uplink[]): number {
  const uses = groupBy(
    uplinks.flatMap(({ links }) => links),
    (id) => id,
  );
  return [...uses.values()].filter(({ length }) => length > 1).length;
}

function portsUsed({ limits, candidates }: HomingData, uplinks: Uplink[]): number[] {
  const keyOf = ({ site, hub, card }: Pick<Uplink, "site" | "hub" | "card">) =>
    JSON.stringify([site, hub, card]);
  const chosen = new Set(uplinks.map(keyOf));
  return limits.map(
    ({ members }) =>
      new Set(members.map((at) => keyOf(candidates[at])).filter((key) => chosen.has(key))).size,
  );
}

function siteTable(network: Network, { sites }: HomingData, bySite: Map<string, Uplink[]>): Table {
  return {
    id: "homes",
    title: "Homes",
    columns: [
      { label: "Access site", kind: "text" },
      { label: "Homes", kind: "text" },
      { label: "Cost", kind: "number" },
      { label: "Links shared by its routes", kind: "number" },
    ],
    comparedColumns: [2],
    rows: sites.map(({ id }) => {
      const uplinks = bySite.get(id)!.toSorted((one, other) => one.cost - other.cost);
      const hubs = uplinks.map(({ hub }) => hub);
      const cost = uplinks.reduce((sum, uplink) => sum + uplink.cost, 0);
      return {
        cells: [siteLabel(network, id), siteList(network, hubs), cost, sharedLinks(uplinks)],
        focus: {
          sites: [id, ...hubs],
          routes: uplinks.map(({ links }, rank) => ({ role: rank === 0 ? "working" : "protection", links })),
        },
      };
    }),
  };
}

function uplinkTable(network: Network, { sites }: HomingData, bySite: Map<string, Uplink[]>): Table {
  return {
    id: "uplinks",
    title: "Uplinks",
    columns: [
      ...["Access site", "Hub", "Card"].map((label) => ({ label, kind: "text" as const })),
      ...["Links", "Cost"].map((label) => ({ label, kind: "number" as const })),
    ],
    rows: sites
      .flatMap(({ id }) => bySite.get(id)!)
      .map(({ site, hub, card, links, cost }) => ({
        cells: [siteLabel(network, site), siteLabel(network, hub), card ?? null, links.length || null, cost],
        focus: { sites: [site, hub], routes: [{ role: "working", links }] },
      })),
  };
}

function limitTable(
  { limits }: HomingData,
  used: number[],
  { status, details }: Solution<HomingDetails>,
): Table {
  return {
    id: "ports",
    title: "Ports",
    columns: [
      { label: "Limit", kind: "text" },
      ...["Ports", "Used", "Price of a port"].map((label) => ({ label, kind: "number" as const })),
    ],
    rows: limits.map(({ name, hubs, ports }, limit) => ({
      cells: [name, ports, used[limit], status === "optimal" ? details.prices[limit] : null],
      focus: { sites: hubs },
    })),
    empty: "No port limits are given.",
  };
}

function portChart({ limits }: HomingData, used: number[]): BarChart {
  const bars = limits.map(({ name, hubs, ports }, limit) => ({
    label: name,
    values: [used[limit], ports - used[limit]],
    focus: { sites: hubs },
  }));
  return {
    kind: "bar",
    id: "port-use",
    title: "Port use",
    valueLabel: "Ports",
    seriesLabels: ["Used", "Free"],
    bars: bars.sort((one, other) => one.values[1] - other.values[1]).slice(0, MOST_BARS),
  };
}

function routeOverlay(network: Network, { hubs }: HomingData, uplinks: Uplink[]): Overlay {
  const byHub = groupBy(uplinks, ({ hub }) => hub);
  const links = [
    ...groupBy(
      uplinks.flatMap((uplink) => uplink.links),
      (id) => id,
    ),
  ].map(([id, { length }]) => ({
    id,
    value: length,
    text: `Carries ${counted(length, "uplink")}`,
  }));
  const sites = hubs.map((id) => {
    const homed = (byHub.get(id) ?? []).map(({ site }) => site);
    const text = homed.length > 0 ? `Home of ${siteList(network, homed)}` : "Home of no site";
    return { id, value: homed.length, text, tag: String(homed.length) };
  });
  const max = [...links, ...sites].reduce((most, { value }) => Math.max(most, value), 1);
  return { id: "uplinks", title: "Uplinks on links and hubs", unit: "uplinks", min: 0, max, links, sites };
}
