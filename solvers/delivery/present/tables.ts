import { formatNumber } from "../../../model/units";
import type { Column, Row, Table } from "../../../model/view";
import { textColumn } from "../../view-parts";
import type { Answer } from "./answer";
import { routesOf } from "./traffic";

const MOST_ROUTES = 1000;
const MOST_VIA = 8;

const channels = (label: string): Column => ({ label, kind: "number", unit: "channels", digits: 2 });
const DELIVERED: Column = { label: "Delivered", kind: "number", unit: "%", digits: 2 };

export function sourceTable({ problem, supplied, labelAt, isCapped }: Answer): Table {
  return {
    id: "sources",
    title: "What to send",
    columns: [
      textColumn("Data centre"),
      channels("Sends"),
      channels("Own cap"),
      textColumn("Held back by a cap"),
    ],
    comparedColumns: [1],
    empty: "There are no data centres.",
    rows: problem.sources.map(({ site, most }) => {
      const at = problem.siteIndex.get(site)!;
      return {
        cells: [labelAt(at), supplied[at], most < Infinity ? most : null, isCapped(at) ? "Yes" : ""],
        focus: { sites: [site] },
      };
    }),
  };
}

export function routeTable(answer: Answer): Table {
  const { problem, labelAt } = answer;
  const rows: Row[] = [];
  let title = "Routes";
  for (const { source, sink, hops, sent, received } of routesOf(answer)) {
    if (rows.length === MOST_ROUTES) {
      title = `First ${formatNumber(MOST_ROUTES, 0)} routes`;
      break;
    }
    const via = hops.slice(1).map(({ from }) => labelAt(from));
    if (via.length > MOST_VIA) via.splice(MOST_VIA - 1, Infinity, `${via.length - MOST_VIA + 1} more`);
    const way = via.join(", ") || (hops.length > 0 ? "Direct" : "On site");
    rows.push({
      cells: [labelAt(sink), labelAt(source), way, sent, received, (100 * received) / sent],
      focus: {
        sites: [...new Set([problem.sites[source], problem.sites[sink]])],
        routes: [{ role: "working", links: hops.map(({ link }) => link) }],
      },
    });
  }
  const columns = [
    textColumn("To"),
    textColumn("From"),
    textColumn("Via"),
    channels("Sent"),
    channels("Received"),
    DELIVERED,
  ];
  return { id: "routes", title, columns, rows, empty: "Nothing is sent." };
}

export function linkTable({ loads, labelAt, isBottleneck }: Answer): Table {
  return {
    id: "links",
    title: "Links",
    columns: [
      textColumn("Link"),
      channels("Sent"),
      channels("Received"),
      DELIVERED,
      channels("Available"),
      textColumn("Bottleneck"),
    ],
    comparedColumns: [1, 2],
    empty: "No link is used.",
    rows: loads
      .toSorted((a, b) => Number(isBottleneck(b)) - Number(isBottleneck(a)) || b.sent - a.sent)
      .map((load) => ({
        cells: [
          `${labelAt(load.from)} → ${labelAt(load.to)}`,
          load.sent,
          load.sent * load.gain,
          100 * load.gain,
          load.capacity,
          isBottleneck(load) ? "Yes" : "",
        ],
        focus: { links: [load.link] },
      })),
  };
}

export function siteTable(
  { problem, short, prices, isShort, costUnit, labelAt }: Answer,
  hasPrices: boolean,
): Table {
  const price: Column = { label: "Price per channel", kind: "number", unit: costUnit?.perChannel, digits: 2 };
  const sinks = problem.sinks.map((sink) => ({ ...sink, at: problem.siteIndex.get(sink.site)! }));
  return {
    id: "sites",
    title: "Sites fed",
    columns: [
      textColumn("Site"),
      channels("Needs"),
      channels("Receives"),
      isShort ? channels("Short") : price,
    ],
    comparedColumns: [2],
    empty: "No site needs anything.",
    rows: sinks
      .sort((a, b) => short[b.at] - short[a.at])
      .map(({ site, channels: needs, at }) => ({
        cells: [labelAt(at), needs, needs - short[at], isShort ? short[at] : hasPrices ? prices[at] : null],
        focus: { sites: [site] },
      })),
  };
}
