/** The data of the backlog study. Amounts are terabytes, times are hours from now, and rates are Gb/s. */
import { channelsOf, type Network } from "../../model/network";
import type { Sheet } from "../../model/sheet";
import { busiestSites, dataCentresOf } from "../site-roles";

export const TB_PER_GBPS_HOUR = 0.45;
export const DEFAULT_SHARE_PERCENT = 10;
export const GUESSED_TRANSFERS = 4;

const AMOUNT = { kind: "number", min: 0, max: 1e9 } as const;
const HOUR = { kind: "number", min: 0, max: 100_000, unit: "h" } as const;
const PERIOD = {
  start: { ...HOUR, label: "From", default: 0 },
  end: { ...HOUR, label: "Until", whenEmpty: "The deadline" },
} as const;

/** The nth busiest site holds n hours' worth of a typical link, and is the nth most urgent. */
function guessedTransfers(network: Network) {
  const [target] = dataCentresOf(network);
  if (!target) return [];
  const channels = network.links.map((link) => channelsOf(link, network)).sort((a, b) => a - b);
  const gbps = ((channels[channels.length >> 1] ?? 1) * network.channelGbps * DEFAULT_SHARE_PERCENT) / 100;
  return busiestSites(network)
    .filter((site) => site !== target)
    .slice(0, GUESSED_TRANSFERS)
    .map(({ id }, rank) => ({
      from: id,
      to: target.id,
      tb: Math.min(AMOUNT.max, Number(((rank + 1) * gbps * TB_PER_GBPS_HOUR).toPrecision(2))),
      waiting: GUESSED_TRANSFERS - rank,
    }));
}

export const TRANSFERS_SHEET = {
  id: "backlog-transfers",
  title: "Transfers",
  noun: "transfer",
  help: "Data that waits at one site and must reach another by the deadline.",
  columns: {
    name: { kind: "text", label: "Name", whenEmpty: "Named by its sites" },
    from: { kind: "site", label: "From" },
    to: { kind: "site", label: "To" },
    tb: { ...AMOUNT, label: "Backlog", unit: "TB", default: 100 },
    waiting: {
      ...AMOUNT,
      label: "Waiting cost",
      unit: "per TB and hour",
      help: "Paid until the data arrives. Higher is more urgent.",
      default: 1,
    },
    ready: { ...HOUR, label: "Ready at", default: 0 },
    inflow: {
      ...AMOUNT,
      label: "Inflow",
      unit: "Gb/s",
      help: "New data that keeps coming from then until the deadline.",
      default: 0,
    },
    penalty: { ...AMOUNT, label: "Loss penalty", unit: "per TB", whenEmpty: "Nothing may be dropped" },
    route: { kind: "links", label: "Fixed route", help: "With no links, the study chooses the routes." },
  },
  defaultRows: guessedTransfers,
} as const satisfies Sheet;

export const WINDOWS_SHEET = {
  id: "backlog-windows",
  title: "Link windows",
  noun: "link window",
  help: "Periods in which links offer another rate, such as none during maintenance. Where windows overlap, the lowest rate holds.",
  columns: {
    links: { kind: "links", label: "Links" },
    ...PERIOD,
    gbps: { ...AMOUNT, label: "Rate", unit: "Gb/s", help: "In each direction.", default: 0 },
  },
  whenEmpty: "Every link offers the same rate throughout.",
} as const satisfies Sheet;

export const LINK_PRICES_SHEET = {
  id: "backlog-link-prices",
  title: "Link surcharges",
  noun: "link surcharge",
  help: "Further prices for sending over links. Rows add up, so a price can rise in steps with the rate.",
  columns: {
    links: { kind: "links", label: "Links" },
    price: { ...AMOUNT, label: "Price", unit: "per TB", default: 1 },
    above: { ...AMOUNT, label: "Above", unit: "Gb/s", help: "Only traffic above this pays.", default: 0 },
    ...PERIOD,
  },
  whenEmpty: "All links cost the same.",
} as const satisfies Sheet;

export const STORAGE_SHEET = {
  id: "backlog-storage",
  title: "Storage",
  noun: "store",
  help: "Sites where data may wait on its way, with limits and prices for all that is there. Prices for one site add up, so they can rise in steps; its lowest limit holds.",
  columns: {
    site: { kind: "site", label: "Site" },
    most: { ...AMOUNT, label: "Limit", unit: "TB", whenEmpty: "No limit" },
    price: { ...AMOUNT, label: "Price", unit: "per TB and hour", default: 0 },
    above: { ...AMOUNT, label: "Above", unit: "TB", help: "Only data above this pays.", default: 0 },
    ...PERIOD,
  },
  whenEmpty: "Data waits only where it starts, with no limit.",
} as const satisfies Sheet;

export const BACKLOG_SHEETS = [TRANSFERS_SHEET, WINDOWS_SHEET, STORAGE_SHEET, LINK_PRICES_SHEET] as const;
