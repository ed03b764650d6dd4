import type { Link } from "../../../model/network";
import { formatNumber } from "../../../model/units";
import type { Overlay, Table } from "../../../model/view";
import type { FailureEngine } from "../replay";
import { loadText, numberColumn, percentOf, textColumn, UNIT_HEADINGS, type Unit } from "./shared";

export interface LiveLoad {
  link: Link;
  /** What the damage leaves of them. */
  channels: number;
  used: number;
  reserved: number;
  percentBefore: number;
  percent: number;
}

/** The links that still have channels after the latest replay. */
export function liveLoads({ topology, damage, carried, reserved }: FailureEngine): LiveLoad[] {
  return topology.links
    .map((link, index) => ({
      link,
      channels: damage.channels[index],
      used: carried.after(index),
      reserved: reserved.after(index),
      percentBefore: percentOf(carried.before(index), topology.channels[index]),
      percent: percentOf(carried.after(index), damage.channels[index]),
    }))
    .filter(({ channels }) => channels > 0);
}

export function fillingTable(loads: readonly LiveLoad[], labelOf: (link: Link) => string, unit: Unit): Table {
  return {
    id: "links",
    title: "Filling links",
    columns: [
      textColumn("Link"),
      numberColumn("Load before", "%", 0),
      numberColumn("Load after", "%", 0),
      numberColumn(`${UNIT_HEADINGS[unit]} in use`),
      numberColumn("Reserved"),
      numberColumn(UNIT_HEADINGS[unit], undefined, 0),
    ],
    rows: loads
      .filter(({ percent, percentBefore }) => percent > percentBefore)
      .sort((one, other) => other.percent - one.percent)
      .map(({ link, percentBefore, percent, used, reserved, channels }) => ({
        cells: [labelOf(link), percentBefore, percent, used, reserved, channels],
        focus: { links: [link.id] },
      })),
    empty: "No link is fuller than before.",
  };
}

export function loadOverlay(loads: readonly LiveLoad[], unit: Unit): Overlay {
  const links = loads.map(({ link, percent, used, reserved, channels }) => ({
    id: link.id,
    value: percent,
    text:
      loadText(used, channels, unit) + (reserved > 0 ? `, ${formatNumber(reserved, 1)} more reserved` : ""),
  }));
  return { id: "link-load", title: "Link load", unit: "%", min: 0, max: 100, links };
}
