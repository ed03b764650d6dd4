import { groupBy } from "../../model/group-by";
import type { Network } from "../../model/network";
import { rowsOf } from "../../model/sheet";
import type { Solution } from "../../model/study";
import { counted, formatNumber } from "../../model/units";
import type { BarChart, Overlay, ResultView } from "../../model/view";
import { formatCost, linkCostUnit } from "../cost-unit";
import { siteList } from "../site-list";
import { caveatWithGuesses, sentenceOnly } from "../view-parts";
import type { HomingDetails, Uplink } from "./details";
import { presentBottleneck } from "./present-bottleneck";
import { readHoming, type HomingData, type HomingInput } from "./read";
import { HUBS_SHEET, UPLINKS_SHEET } from "./sheets";
import { limitTable, sharedLinks, siteTable, uplinkTable } from "./tables";

const MOST_BARS = 30;

const keyOf = ({ site, hub, card }: Pick<Uplink, "site" | "hub" | "card">) =>
  JSON.stringify([site, hub, card]);

export function presentHoming(input: HomingInput, solution: Solution<HomingDetails>): ResultView {
  const { network } = input;
  const { status, details, objective, bound } = solution;
  if (status === "unknown") return sentenceOnly("Stopped before any uplinks were chosen.");
  const data = readHoming(input);
  if (data.sites.length === 0) return sentenceOnly("There is no access site to home.");
  const notes = notesOf(input, data);
  if (details.bottleneck)
    return {
      charts: [],
      caveat: caveatWithGuesses(network, [HUBS_SHEET]),
      notes,
      ...presentBottleneck(network, data, details.bottleneck),
    };

  const bySite = groupBy(details.uplinks, ({ site }) => site);
  const sharing = [...bySite.values()].filter((uplinks) => sharedLinks(uplinks) > 0).length;
  const used = portsUsed(data, details.uplinks);
  const unit = uplinkCostUnit(network, data);
  const [{ homes }] = data.sites;
  const each = data.sites.every((site) => site.homes === homes)
    ? `${counted(homes, "hub")}${data.sites.length > 1 ? " each" : ""}`
    : "their hubs";
  const proof =
    status === "optimal"
      ? "no choice of these candidates costs less"
      : "the search was stopped, so cheaper choices may exist";
  return {
    sentence: `With ${counted(details.uplinks.length, "uplink")}, ${counted(data.sites.length, "access site reaches", "access sites reach")} ${each}, at a cost of ${formatCost(objective!, unit)}; ${proof}.`,
    caveat: caveatWithGuesses(
      network,
      [HUBS_SHEET],
      sharing > 0
        ? `The hubs are diverse, but not always the routes: at ${counted(sharing, "site")}, the cheapest routes to them share a link.`
        : undefined,
    ),
    figures: [
      { label: "Cost", value: objective!, unit },
      ...(bound === null
        ? []
        : [
            {
              label: "Proven bound",
              value: bound,
              unit,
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
      siteTable(network, data, bySite, unit),
      uplinkTable(network, data, bySite, unit),
      limitTable(data, used, solution, unit),
    ],
    charts: data.limits.length > 0 ? [portChart(data, used)] : [],
    overlays: [routeOverlay(network, data, details.uplinks)],
  };
}

/** A listed cost is in the unit of the links' costs, unless no route's cost stands beside it. */
function uplinkCostUnit(network: Network, { candidates }: HomingData): string {
  const priced = new Set(
    rowsOf(network, UPLINKS_SHEET)
      .filter(({ cost }) => cost !== undefined)
      .map(keyOf),
  );
  return candidates.every((candidate) => priced.has(keyOf(candidate)))
    ? network.currency
    : linkCostUnit(network).perChannel;
}

function notesOf({ options }: HomingInput, { hubs, limits, costs }: HomingData): string[] {
  return [
    `Every site but the ${counted(hubs.length, "hub")} is an access site. Unless its candidates are listed, it chooses among its ${counted(options.nearest, "nearest hub")}.`,
    `An uplink with no cost given costs its cheapest route over two-way links: their costs per channel, or else their lengths. Costs are rounded to the nearest ${formatNumber(costs.step)}.`,
    ...(limits.length === 0 ? [`No port limits are given. Enter them under "Hubs".`] : []),
    "Each uplink takes one port. Free channels, traffic and shared ducts are not considered.",
  ];
}

function portsUsed({ limits, candidates }: HomingData, uplinks: Uplink[]): number[] {
  const chosen = new Set(uplinks.map(keyOf));
  return limits.map(
    ({ members }) =>
      new Set(members.map((at) => keyOf(candidates[at])).filter((key) => chosen.has(key))).size,
  );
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
    lastIsRemainder: true,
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
    return { id, value: homed.length, text, tag: counted(homed.length, "site") };
  });
  const max = [...links, ...sites].reduce((most, { value }) => Math.max(most, value), 1);
  return { id: "uplinks", title: "Uplinks carried", unit: "", min: 0, max, links, sites };
}
