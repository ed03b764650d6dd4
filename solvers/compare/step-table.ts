/** The changes to carry out, in a planner's words. */
import { bandStartGhz, frequencySlot } from "../../model/flex-plan";
import { byId, itemLabel } from "../../model/lookup";
import type { Network } from "../../model/network";
import { formatNumber } from "../../model/units";
import type { Cell, Column, Row, Table } from "../../model/view";
import { routeText } from "../route-text";
import { textColumn } from "../view-parts";
import type { Subject } from "./subject";
import { linksOf, workOrder, type Lit, type Step } from "./work-order";

const ACTION_LABELS: Record<Step["action"], string> = {
  remove: "Remove",
  retune: "Retune",
  "re-equip": "Change equipment",
  reroute: "Reroute",
  "take-down": "Take down for now",
  "set-up": "Set up again",
  add: "Add",
};

const number = (label: string): Column => ({ label, kind: "number" });

/** Only between two plans on the same grid: slots that are counted from different frequencies cannot be matched. */
export function stepTable(first: Subject, other: Subject): Pick<Table, "columns" | "rows"> | undefined {
  const [before, after] = [first, other].map(({ network, plan }) => ({
    network,
    lightpaths: plan?.flex?.carriers ?? plan?.lightpaths ?? [],
    flexStartGhz: plan?.flex && bandStartGhz(network),
  }));
  if (before.lightpaths.length === 0 || after.lightpaths.length === 0) return undefined;
  if (before.flexStartGhz !== after.flexStartGhz) return undefined;
  return {
    columns: [
      number("Step"),
      ...["Action", "Demand", "Role"].map(textColumn),
      ...(first.plan?.flex
        ? ["Old spectrum", "New spectrum"].map(textColumn)
        : ["Old channel", "New channel"].map(number)),
      ...["Old route", "New route"].map(textColumn),
    ],
    rows: workOrder(before, after).map((step, index) => stepRow(step, index, first.network, other.network)),
  };
}

function spectrumOf(network: Network, lit?: Lit): Cell {
  if (!lit || "channel" in lit) return lit?.channel ?? null;
  return lit.segments
    .map((segment) => {
      const { centreThz, widthGhz } = frequencySlot(segment, network);
      return `${formatNumber(centreThz, 5)} THz, ${formatNumber(widthGhz, 1)} GHz, ${segment.mode}`;
    })
    .join("; ");
}

/** A carrier's segments stand apart, so a regenerator's site is named twice. */
function routeOf(network: Network, lit?: Lit): Cell {
  if (!lit) return null;
  let site = byId(network.demands).get(lit.demand)!.a;
  return ("segments" in lit ? lit.segments : [lit])
    .map(({ links }) => {
      const part = routeText(network, site, links);
      for (const { a, b } of links.flatMap((id) => byId(network.links).get(id) ?? []))
        site = a === site ? b : a;
      return part;
    })
    .join("; ");
}

function stepRow({ action, from, to }: Step, index: number, before: Network, after: Network): Row {
  const { demand, role } = (to ?? from)!;
  return {
    cells: [
      index + 1,
      ACTION_LABELS[action],
      itemLabel(to ? after : before, "demands", demand),
      role === "working" ? "Working" : "Protection",
      spectrumOf(before, from),
      spectrumOf(after, to),
      routeOf(before, from),
      routeOf(after, to),
    ],
    focus: {
      demands: [demand],
      routes: [
        ...(from ? [{ role: "previous" as const, links: linksOf(from) }] : []),
        ...(to ? [{ role, links: linksOf(to) }] : []),
      ],
    },
  };
}
