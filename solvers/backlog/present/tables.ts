import { byId, itemLabel, siteLabel } from "../../../model/lookup";
import type { Table } from "../../../model/view";
import { numberColumn, textColumn } from "../../view-parts";
import type { BoundRule, Hop } from "../details";
import { TB_PER_GBPS_HOUR } from "../sheets";
import type { Facts } from "./facts";

const RULE_LABELS: Record<BoundRule, string> = { step: "Step", secant: "Secant", midpoint: "Midpoint" };

export function backlogTables(facts: Facts): Table[] {
  const { backlog, outcomes, streams, bottleneck } = facts;
  const { network, transfers } = backlog;
  const endOf = ({ link, forward }: Hop, isHead: boolean) =>
    siteLabel(network, byId(network.links).get(link)![forward === isHead ? "b" : "a"]);
  const byTransfer: Table = {
    id: "transfers",
    title: bottleneck ? "Transfers" : "Order of clearing",
    columns: [
      textColumn("Transfer"),
      numberColumn("Data", "TB"),
      numberColumn("Waiting cost", "per TB and hour"),
      numberColumn("First sent", "h", 2),
      numberColumn("Cleared", "h", 2),
      numberColumn(bottleneck ? "Left behind" : "Dropped", "TB"),
    ],
    comparedColumns: [4, 5],
    rows: outcomes.map(({ label, totalTb, waiting, firstSent, finish, droppedTb, from, to, links }) => ({
      cells: [label, totalTb, waiting, firstSent, firstSent === null ? null : finish, droppedTb],
      focus: { sites: [from, to], links },
    })),
  };
  const schedule: Table = {
    id: "schedule",
    title: "Schedule",
    columns: [
      textColumn("Transfer"),
      numberColumn("From", "h", 3),
      numberColumn("Until", "h", 3),
      numberColumn("Rate", "Gb/s"),
      numberColumn("Data", "TB"),
      textColumn("Route"),
    ],
    empty: "Nothing is sent.",
    rows: streams.map(({ transfer, start, end, gbps, hops }) => ({
      cells: [
        transfers[transfer].label,
        start,
        end,
        gbps,
        gbps * TB_PER_GBPS_HOUR * (end - start),
        [endOf(hops[0], false), ...hops.map((hop) => endOf(hop, true))].join(" → "),
      ],
      focus: { routes: [{ role: "working", links: hops.map(({ link }) => link) }] },
    })),
  };
  if (!bottleneck) return [byTransfer, schedule, boundsTable(facts)];
  const limits: Table = {
    id: "bottleneck",
    title: "Bottleneck",
    columns: [textColumn("Where"), textColumn("Limit")],
    empty: "No route leads to the destination.",
    rows: [
      ...bottleneck.links.map((id) => ({
        cells: [itemLabel(network, "links", id), "Link rate"],
        focus: { links: [id] },
      })),
      ...bottleneck.sites.map((id) => ({
        cells: [siteLabel(network, id), "Storage"],
        focus: { sites: [id] },
      })),
    ],
  };
  return [limits, byTransfer, schedule];
}

function boundsTable({ bounds, backlog }: Facts): Table {
  return {
    id: "bounds",
    title: "Bounds",
    columns: [
      textColumn("Bound"),
      numberColumn("No schedule costs less than", backlog.network.currency),
      numberColumn("Steps of time"),
    ],
    empty: "The run ended before it proved a bound.",
    rows: bounds.map(({ rule, value, steps }) => ({
      cells: [RULE_LABELS[rule], Math.max(0, value), steps.filter(({ start, end }) => end > start).length],
    })),
  };
}
