/** A result for people: the sentence, the figures, the check and what is blocked. */
import { indexById, labelOf, type Network } from "../model/network";
import { BLOCK_REASONS, type Blocked } from "../model/plan";
import type { RunResult } from "../model/run";
import { counted, formatNumber } from "../model/units";
import { columnHeading, type Figure, type Row, type Table } from "../model/view";
import { findStudy } from "../solvers/descriptions";
import { columns } from "./terminal";

const MAX_LISTED = 20;
const PIPE_WIDTH = 160;

export function describeResult(
  result: RunResult,
  network: Network,
  width = process.stdout.columns || PIPE_WIDTH,
): string[] {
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
      : describeTable(view.tables.at(0), width),
    view.notes,
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : [])).slice(1);
}

function valueOf({ value, unit, digits }: Figure): string {
  const text = typeof value === "number" ? formatNumber(value, digits) : value;
  return unit ? `${text}${unit === "%" ? "" : " "}${unit}` : text;
}

/** Its first rows, in the columns that fit the width. Those that do not are named. */
function describeTable(table: Table | undefined, width: number): string[] {
  if (!table || table.rows.length === 0) return [];
  const textOf = ({ cells }: Row, index: number) =>
    typeof cells[index] === "number"
      ? formatNumber(cells[index], table.columns[index].digits)
      : (cells[index] ?? "");
  const linesOf = (shown: number[]) =>
    columns([
      shown.map((index) => columnHeading(table.columns[index])),
      ...table.rows.slice(0, MAX_LISTED).map((row) => shown.map((index) => textOf(row, index))),
    ]);

  const shown = [0];
  for (let index = 1; index < table.columns.length; index++)
    if (linesOf([...shown, index]).every((line) => line.length <= width)) shown.push(index);
  const hidden = table.columns.filter((_, index) => !shown.includes(index)).map(({ label }) => label);
  const omissions = [
    ...(table.rows.length > MAX_LISTED ? [counted(table.rows.length - MAX_LISTED, "more row")] : []),
    ...(hidden.length > 0 ? [`${counted(hidden.length, "column")} (${hidden.join(", ")})`] : []),
  ];
  const note = [
    `  Not shown: ${omissions.join(" and ")}.`,
    '  For a run on a project, "spanwise report PROJECT -o FILE.xlsx" writes whole tables.',
  ];
  return [table.title, ...linesOf(shown), ...(omissions.length > 0 ? note : [])];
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

function listed<T>(title: string, items: readonly T[], cellsOf: (item: T) => string[]): string[] {
  if (items.length === 0) return [];
  const rest = items.length - MAX_LISTED;
  const more = rest > 0 ? [`  and ${formatNumber(rest, 0)} more; --json lists them all`] : [];
  return [title, ...columns(items.slice(0, MAX_LISTED).map(cellsOf)), ...more];
}
