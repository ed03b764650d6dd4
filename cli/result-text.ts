/** A result for people: the sentence, the figures, the check and what is blocked. */
import { indexById, labelOf, type Network } from "../model/network";
import { BLOCK_REASONS, type Blocked } from "../model/plan";
import type { RunResult } from "../model/run";
import { counted, formatNumber } from "../model/units";
import { columnHeading, type Figure, type Row, type Table } from "../model/view";
import { findStudy } from "../solvers/descriptions";
import { columns } from "./terminal";

const MAX_LISTED = 20;
const MAX_COLUMNS = 6;

export function describeResult(result: RunResult, network: Network): string[] {
  const { view, check, plan, status, seconds, stopped } = result;
  const sections = [
    view.caveat ? [view.sentence, view.caveat] : [view.sentence],
    columns([
      ...view.figures.map((figure) => [figure.label, valueOf(figure)]),
      ["Status", `${status}, ${stopped ? "stopped after" : "in"} ${formatNumber(seconds, 2)} s`],
      ["Independent check", check.passed ? "passed" : "FAILED"],
    ]),
    listed("Problems found by the check", check.problems, (problem) => [problem]),
    findStudy(result.setup.study).section === "plan" && plan
      ? describeBlocked(plan.blocked, network)
      : describeTable(view.tables.at(0)),
    view.notes,
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : [])).slice(1);
}

function valueOf({ value, unit, digits }: Figure): string {
  const text = typeof value === "number" ? formatNumber(value, digits) : value;
  return unit ? `${text}${unit === "%" ? "" : " "}${unit}` : text;
}

/** The first columns of its first rows; the routes and remarks that follow would not fit a terminal. */
function describeTable(table: Table | undefined): string[] {
  if (!table || table.rows.length === 0) return [];
  const shown = table.columns.slice(0, MAX_COLUMNS);
  const textsOf = ({ cells }: Row) =>
    shown.map(({ digits }, index) =>
      typeof cells[index] === "number" ? formatNumber(cells[index], digits) : (cells[index] ?? ""),
    );
  return listed(table.title, table.rows, textsOf, shown.map(columnHeading));
}

function describeBlocked(blocked: readonly Blocked[], network: Network): string[] {
  const [demands, sites] = [indexById(network.demands), indexById(network.sites)];
  const siteLabel = (id: string) => labelOf(sites.get(id) ?? { id });
  return listed("Blocked demands", blocked, ({ demand: id, circuits, reason, detail }) => {
    const demand = demands.get(id);
    const ends = demand ? `${siteLabel(demand.a)} ${demand.oneWay ? "→" : "–"} ${siteLabel(demand.b)}` : "";
    return [id, ends, counted(circuits, "circuit"), detail ?? BLOCK_REASONS[reason]];
  });
}

function listed<T>(
  title: string,
  items: readonly T[],
  cellsOf: (item: T) => string[],
  headings?: string[],
): string[] {
  if (items.length === 0) return [];
  const rest = items.length - MAX_LISTED;
  const more = rest > 0 ? [`  and ${formatNumber(rest, 0)} more; --json lists them all`] : [];
  return [
    title,
    ...columns([...(headings ? [headings] : []), ...items.slice(0, MAX_LISTED).map(cellsOf)]),
    ...more,
  ];
}
