/** The tables, chart and maps about switches, their upgrades and the other limits. */
import { itemLabel, siteLabel } from "../../../model/lookup";
import { formatNumber } from "../../../model/units";
import type { BarChart, Column, Overlay, Table } from "../../../model/view";
import { channelsColumn, formatChannels, loadOverlay, terminalMarks, type Traffic } from "../traffic-view";
import type { Prices, SwitchHeadroomDetails } from "./details";
import type { Limits } from "./read";

export interface SwitchUse {
  site: string;
  label: string;
  load: number;
  capacity: number;
}

/** What one upgrade changes. */
export interface Gain {
  site: string;
  label: string;
  channels: number;
  cost: number;
}

const SITE: Column = { label: "Site", kind: "text" };
const shareOf = ({ load, capacity }: SwitchUse) => (capacity === 0 ? 100 : (100 * load) / capacity);

/** The switches that have a limit, fullest first. */
export function switchUse({ network, ending, passing }: Traffic, { switches }: Limits): SwitchUse[] {
  return [...switches]
    .filter(([, capacity]) => capacity < Infinity)
    .map(([site, capacity]) => {
      const load = (ending.get(site) ?? 0) + (passing.get(site) ?? 0);
      return { site, label: siteLabel(network, site), load, capacity };
    })
    .sort((one, other) => shareOf(other) - shareOf(one) || other.load - one.load);
}

/** Best first. Changes that are only rounding error are 0. */
export function gainsOf(
  { network }: Traffic,
  details: SwitchHeadroomDetails,
  price: number | undefined,
): Gain[] {
  const earned = ({ channels, cost }: Gain) => (price === undefined ? channels : price * channels - cost);
  return details.upgrades
    .map(({ site, channels, cost }) => ({
      site,
      label: siteLabel(network, site),
      channels: channels - details.channels,
      cost: Math.abs(cost - details.cost) > 1e-12 * cost ? cost - details.cost : 0,
    }))
    .sort((one, other) => earned(other) - earned(one) || one.cost - other.cost);
}

export function upgradeTable(gains: readonly Gain[], size: number, costUnit?: string): Table {
  return {
    id: "upgrades",
    title: "Upgrades",
    columns: [
      SITE,
      { ...channelsColumn("More channels"), unit: `switch larger by ${formatNumber(size, 0)}` },
      { label: "Change in cost", kind: "number", unit: costUnit },
    ],
    comparedColumns: [1],
    empty: "No upgrade was tried.",
    rows: gains.map(({ site, label, channels, cost }) => ({
      cells: [label, channels, cost],
      focus: { sites: [site] },
    })),
  };
}

export function switchTable(uses: readonly SwitchUse[]): Table {
  return {
    id: "switches",
    title: "Switches",
    columns: [SITE, ...["Channels", "Available", "Left"].map(channelsColumn)],
    comparedColumns: [1],
    empty: "No switch has a limit.",
    rows: uses.map(({ site, label, load, capacity }) => ({
      cells: [label, load, capacity, capacity - load],
      focus: { sites: [site] },
    })),
  };
}

export function limitTable({ network }: Traffic, limits: Limits, prices: Prices, reward: number): Table {
  const spare = new Map(limits.links.map(({ link, spare }) => [link.id, spare]));
  const ports = new Map(limits.terminals.map(({ site, ports }) => [site, ports]));
  const atSites = (kind: "switches" | "ports", noun: string, capacities: ReadonlyMap<string, number>) =>
    prices[kind].map(({ id, price }) => ({
      price,
      cells: [siteLabel(network, id), noun, capacities.get(id)!],
      focus: { sites: [id] },
    }));
  const onLinks = prices.links.map(({ id, price }) => ({
    price,
    cells: [itemLabel(network, "links", id), "Link", spare.get(id)!],
    focus: { links: [id] },
  }));
  return {
    id: "limits",
    title: "Proof",
    columns: [
      { label: "Place", kind: "text" },
      { label: "Limit", kind: "text" },
      channelsColumn("Available"),
      { label: "Price", kind: "number", unit: "% of a channel", digits: 1 },
    ],
    empty: "No capacity limits the traffic.",
    rows: [...atSites("switches", "Switch", limits.switches), ...atSites("ports", "Ports", ports), ...onLinks]
      .sort((one, other) => other.price - one.price)
      .map(({ price, cells, focus }) => ({
        cells: [...cells, 100 * Math.min(1, price / reward || 0)],
        focus,
      })),
  };
}

export function upgradeChart(gains: readonly Gain[]): BarChart {
  return {
    kind: "bar",
    id: "upgrades",
    title: "Gains",
    valueLabel: "Channels",
    seriesLabels: ["More traffic"],
    bars: gains.map(({ site, label, channels }) => ({
      label,
      values: [Math.max(0, channels)],
      focus: { sites: [site] },
    })),
  };
}

export function switchOverlay(traffic: Traffic, { links }: Limits, uses: readonly SwitchUse[]): Overlay {
  const spare = new Map(links.map(({ link, spare }) => [link, spare]));
  const marks = new Map(terminalMarks(traffic).map((mark) => [mark.id, mark]));
  for (const use of uses)
    marks.set(use.site, {
      id: use.site,
      value: shareOf(use),
      text: `Switch: ${formatNumber(use.load, 1)} of ${formatChannels(use.capacity)}`,
      tag: marks.get(use.site)?.tag ?? (use.load === use.capacity ? "Full" : undefined),
    });
  const onLinks = loadOverlay(traffic, (link) => spare.get(link)!);
  return { ...onLinks, title: "Switch and link load", sites: [...marks.values()] };
}

export function upgradeOverlay(gains: readonly Gain[]): Overlay {
  return {
    id: "upgrades",
    title: "Gain from an upgrade",
    unit: "channels",
    min: 0,
    max: Math.max(1, ...gains.map(({ channels }) => channels)),
    links: [],
    sites: gains.map(({ site, channels }) => ({
      id: site,
      value: Math.max(0, channels),
      text: channels > 0 ? `An upgrade adds ${formatChannels(channels)}` : "An upgrade alone adds no traffic",
      tag: channels > 0 ? `+${formatNumber(channels, 1)}` : undefined,
    })),
  };
}
