/** What holds the traffic back, and what is gained by enlarging it. */
import { byId, itemLabel, siteLabel } from "../../../model/lookup";
import type { Link, Network } from "../../../model/network";
import { formatNumber } from "../../../model/units";
import type { Cell, Column, Focus, Overlay, Table } from "../../../model/view";
import { linkCostUnit } from "../../cost-unit";
import { numberColumn } from "../../view-parts";
import { terminalMarks, type Traffic } from "../traffic-view";
import type { Limit, LinkHeadroomDetails } from "./details";

export const limitLabel = (network: Network, { kind, id }: Limit) =>
  kind === "link" ? itemLabel(network, "links", id) : `${siteLabel(network, id)}'s ports`;

function focusOn(limits: readonly Limit[]): Focus {
  const idsOf = (wanted: Limit["kind"]) => limits.filter(({ kind }) => kind === wanted).map(({ id }) => id);
  return { links: idsOf("link"), sites: idsOf("ports") };
}

export function cutTable({ network, ending }: Traffic, { cuts }: LinkHeadroomDetails): Table {
  return {
    id: "bottlenecks",
    title: "Bottlenecks",
    columns: [
      { label: "Data centres", kind: "text" },
      numberColumn("Exchanged", "channels", 1),
      numberColumn("At most", "channels", 1),
      { label: "Held back by", kind: "text" },
    ],
    rows: cuts.map(({ sites, limits, channels }) => ({
      cells: [
        sites.map((site) => siteLabel(network, site)).join(" + "),
        sites.reduce((sum, site) => sum + (ending.get(site) ?? 0), 0),
        channels,
        limits.map((limit) => limitLabel(network, limit)).join(", ") || "No route to the others",
      ],
      focus: focusOn(limits),
    })),
  };
}

interface Ranking {
  columns: Column[];
  unit: string;
  /** Best first. `value` is for one more channel. */
  entries: { limit: Limit; value: number; further: Cell[] }[];
}

function byGain({ upgrades }: LinkHeadroomDetails): Ranking {
  return {
    columns: [
      numberColumn("One more channel adds", "channels", 1),
      { label: "Any number add at most", kind: "text", unit: "channels" },
    ],
    unit: "channels",
    entries: upgrades.map((limit) => ({
      limit,
      value: limit.gainOfOne,
      further: [limit.mostGain === null ? "No limit" : formatNumber(limit.mostGain, 1)],
    })),
  };
}

function byToll(
  { tolls, costScale }: LinkHeadroomDetails,
  hasRoom: (link: string) => boolean,
  unit: string,
): Ranking {
  // The tolls may leave a gap of less than half a cost unit, which rounding up covers.
  const entries = tolls?.limits
    .filter(({ kind, id }) => kind === "ports" || !hasRoom(id))
    .map((limit) => ({
      limit,
      value: Math.ceil((2 * limit.toll) / tolls.divisor) / 2 / costScale,
      further: [],
    }));
  return {
    columns: [numberColumn("One more channel is worth at most", unit)],
    unit,
    entries: (entries ?? []).sort((one, other) => other.value - one.value),
  };
}

export function upgradeView(
  traffic: Traffic,
  details: LinkHeadroomDetails,
  isPriced: boolean,
  spare: (link: Link) => number,
): { table: Table; overlay: Overlay } {
  const hasRoom = (id: string) => (traffic.byLink.get(id) ?? 0) < spare(byId(traffic.network.links).get(id)!);
  const { columns, unit, entries } = isPriced
    ? byToll(details, hasRoom, linkCostUnit(traffic.network).total)
    : byGain(details);
  const marksOf = (kind: Limit["kind"]) =>
    entries
      .filter(({ limit }) => limit.kind === kind)
      .map(({ limit, value }) => {
        const amount = formatNumber(value);
        return { id: limit.id, value, tag: `+${amount}`, text: `${columns[0].label} ${amount} ${unit}` };
      });
  const ports = marksOf("ports");
  return {
    table: {
      id: "upgrades",
      title: "Upgrades",
      columns: [{ label: "Link or ports", kind: "text" }, ...columns],
      empty:
        isPriced && !details.tolls
          ? "The run ended before it valued any upgrade."
          : "No single upgrade adds anything.",
      rows: entries.map(({ limit, value, further }) => ({
        cells: [limitLabel(traffic.network, limit), value, ...further],
        focus: focusOn([limit]),
      })),
    },
    overlay: {
      id: "upgrades",
      title: isPriced ? "Worth of one more channel" : "Gain from one more channel",
      unit,
      min: 0,
      max: entries[0]?.value ?? 1,
      links: marksOf("link"),
      sites: terminalMarks(traffic).map((mark) => ports.find(({ id }) => id === mark.id) ?? mark),
    },
  };
}
