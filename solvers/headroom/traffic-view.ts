/** Who exchanges how much, and over which links: the tables, chart and map that both headroom studies show. */
import { byId, itemLabel, siteLabel } from "../../model/lookup";
import { costOf, type Link, type Network } from "../../model/network";
import { hasOwnRows } from "../../model/sheet";
import { formatNumber } from "../../model/units";
import type { BarChart, Column, Overlay, OverlayValue, Table } from "../../model/view";
import { linkCostUnit } from "../cost-unit";
import { sitesAlong } from "../route-text";
import { textColumn } from "../view-parts";
import type { FlowPath } from "./multiflow";
import { recountPaths, type Recount } from "./recount";
import { MOST_GUESSED_TERMINALS, TERMINALS_SHEET } from "./sheets";
import { readTerminals, twoWayLinks, type Terminal } from "./terminals";

export interface Traffic extends Recount {
  network: Network;
  terminals: Terminal[];
  paths: readonly FlowPath[];
}

export const CEILING_CAVEAT =
  "This is a best case: the study chooses who talks to whom, so your own traffic may fit less well.";

/** A wider matrix does not fit a page, so the pairs are listed instead. */
const MOST_IN_MATRIX = 10;

export const channelsColumn = (label: string): Column => ({ label, kind: "number", digits: 1 });

/** "1 channel", "5.5 channels". */
export const formatChannels = (count: number) => `${formatNumber(count, 1)} channel${count === 1 ? "" : "s"}`;

export function trafficOf(network: Network, paths: readonly FlowPath[]): Traffic {
  return { ...recountPaths(network, paths), network, paths, terminals: readTerminals(network) };
}

const routesOf = (paths: readonly FlowPath[]) =>
  paths.map(({ links }) => ({ role: "working" as const, links }));
const channelsIn = (paths: readonly FlowPath[]) => paths.reduce((sum, { channels }) => sum + channels, 0);
const endingAt = (paths: readonly FlowPath[], site: string) =>
  paths.filter(({ from, to }) => from === site || to === site);

/** A pair in one group has an empty cell. */
export function pairTable({ network, terminals, paths }: Traffic): Table {
  const label = ({ site }: Terminal) => siteLabel(network, site);
  const heading = { id: "pairs", title: "Channels by pair" };
  if (terminals.length > MOST_IN_MATRIX)
    return {
      ...heading,
      columns: [textColumn("Pair"), channelsColumn("Channels")],
      empty: "No pair exchanges anything.",
      rows: terminals.flatMap((one, index) => {
        const own = endingAt(paths, one.site);
        return terminals.slice(index + 1).flatMap((other) => {
          const shared = endingAt(own, other.site);
          const focus = { sites: [one.site, other.site], routes: routesOf(shared) };
          const cells = [`${label(one)} – ${label(other)}`, channelsIn(shared)];
          return shared.length > 0 ? [{ cells, focus }] : [];
        });
      }),
    };
  return {
    ...heading,
    columns: [
      textColumn("Data centre"),
      ...terminals.map(label).map(channelsColumn),
      channelsColumn("In all"),
    ],
    comparedColumns: [terminals.length + 1],
    rows: terminals.map((one) => {
      const own = endingAt(paths, one.site);
      const cells = terminals.map(({ site, group }) =>
        group === one.group ? null : channelsIn(endingAt(own, site)),
      );
      return {
        cells: [label(one), ...cells, channelsIn(own)],
        focus: { sites: [one.site], routes: routesOf(own) },
      };
    }),
  };
}

export function pathTable({ network, paths }: Traffic): Table {
  return {
    id: "routes",
    title: "Routes",
    columns: [
      ...["From", "To", "Through"].map(textColumn),
      channelsColumn("Channels"),
      { label: "Cost per channel", kind: "number", unit: linkCostUnit(network).perChannel },
    ],
    empty: "Nothing is carried.",
    rows: paths.map((path) => {
      const links = path.links.map((id) => byId(network.links).get(id)!);
      const labels = sitesAlong(network, path.from, path.links).map((site) => siteLabel(network, site));
      const cost = links.reduce((sum, link) => sum + costOf(link), 0);
      return {
        cells: [labels[0], labels.at(-1)!, labels.slice(1, -1).join(", "), path.channels, cost],
        focus: { sites: [path.from, path.to], routes: routesOf([path]) },
      };
    }),
  };
}

/** The links that carry anything, busiest first. Without `capacityOf`, links have no limit to show. */
export function loadTable({ network, byLink }: Traffic, capacityOf?: (link: Link) => number): Table {
  const limits = capacityOf ? ["Available", "Left"] : [];
  return {
    id: "loads",
    title: "Link loads",
    columns: [textColumn("Link"), ...["Channels", ...limits].map(channelsColumn)],
    comparedColumns: [1],
    empty: "No link carries anything.",
    rows: [...byLink]
      .sort(([, one], [, other]) => other - one)
      .map(([id, load]) => {
        const capacity = capacityOf?.(byId(network.links).get(id)!);
        const room = capacity === undefined ? [] : [capacity, capacity - load];
        return { cells: [itemLabel(network, "links", id), load, ...room], focus: { links: [id] } };
      }),
  };
}

/** Tags the data centres on an overlay, all with one `value` on its scale. */
export function terminalMarks({ terminals, ending }: Traffic, value = 0): OverlayValue[] {
  return terminals.map(({ site }) => ({
    id: site,
    value,
    tag: "DC",
    text: `Data centre, exchanging ${formatChannels(ending.get(site) ?? 0)}`,
  }));
}

/** As a share of each link's capacity or, without `capacityOf`, in channels. */
export function loadOverlay(traffic: Traffic, capacityOf?: (link: Link) => number): Overlay {
  const links = [...traffic.byLink].map(([id, load]) => {
    const capacity = capacityOf?.(byId(traffic.network.links).get(id)!);
    return capacity === undefined
      ? { id, value: load, text: formatChannels(load) }
      : {
          id,
          value: (100 * load) / capacity,
          text: `${formatNumber(load, 1)} of ${formatChannels(capacity)}`,
        };
  });
  return {
    id: "load",
    title: "Link load",
    unit: capacityOf ? "%" : "channels",
    min: 0,
    max: capacityOf ? 100 : links.reduce((most, { value }) => Math.max(most, value), 1),
    links,
    sites: terminalMarks(traffic),
  };
}

export function exchangeChart({ network, terminals, ending }: Traffic): BarChart {
  return {
    kind: "bar",
    id: "exchange",
    title: "By data centre",
    valueLabel: "Channels",
    seriesLabels: ["Exchanged"],
    bars: terminals.map(({ site }) => ({
      label: siteLabel(network, site),
      values: [ending.get(site) ?? 0],
      focus: { sites: [site] },
    })),
  };
}

/** The assumptions that both studies make. */
export function trafficNotes({ network, paths }: Traffic): string[] {
  const isGuessed = !hasOwnRows(network, TERMINALS_SHEET);
  return [
    isGuessed &&
      `No data centres were entered, so they are up to ${MOST_GUESSED_TERMINALS} sites with that role, or else the busiest, with no cap on ports.`,
    "The total favours neighbours, and may leave a data centre with little or nothing. See the channels by pair.",
    paths.some(({ channels }) => channels % 1 !== 0) &&
      "Some routes carry part of a channel, such as 100G of a 200G wavelength. Whole channels alone may reach less, and rounding down need not give their best plan.",
    twoWayLinks(network).length < network.links.filter(({ candidate }) => !candidate).length &&
      "One-way links are left out, since every channel carries traffic both ways.",
    linkCostUnit(network).note,
    "Traffic is unprotected and may split over routes. Wavelength continuity and reach are left out.",
  ].filter((note) => typeof note === "string");
}
