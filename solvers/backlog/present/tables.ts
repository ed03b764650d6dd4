import { byId, itemLabel, siteLabel } from "../../../model/lookup";
import type { Column, Table } from "../../../model/view";
import type { BoundRule, Hop } from "../details";
import { TB_PER_GBPS_HOUR } from "../sheets";
import type { Facts } from "./facts";

const text = (label: string): Column => ({ label, kind: "text" });
const number = (label: string, unit?: string, digits?: number): Column => ({
  label,
  kind: "number",
  unit,
  digits,
});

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
      text("Transfer"),
      number("Data", "TB"),
      number("Waiting cost", "per TB and hour"),
      number("First sent", "h", 2),
      number("Cleared", "h", 2),
      number(bottleneck ? "Left behind" : "Dropped", "TB"),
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
      text("Transfer"),
      number("From", "h", 3),
      number("Until", "h", 3),
      number("Rate", "Gb/s"),
      number("Data", "TB"),
      text("Route"),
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
    columns: [text("Where"), text("Limit")],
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

function boundsTable({ bounds }: Facts): Table {
  return {
    id: "bounds",
    title: "Lower bounds",
    columns: [text("Bound"), number("No schedule costs less than"), number("Steps of time")],
    empty: "The run ended before it proved a bound.",
    rows: bounds.map(({ rule, value, steps }) => ({
      cells: [RULE_LABELS[rule], Math.max(0, value), steps.filter(({ start, end }) => end > start).length],
    })),
  };
}
