/** What the cycle schemes add to the protection result. */
import type { Link } from "../../../model/network";
import type { Figure, Table } from "../../../model/view";
import { linkOf } from "../../graph/graph";
import { loadsOf, type CycleProblem, type Design } from "./design";
import { scoreOf, type sharesOf } from "./scores";
import { straddlers } from "./space";

export function shareFigures(shares: NonNullable<ReturnType<typeof sharesOf>>): Figure[] {
  const percent = (label: string, share: number, help: string) => ({
    label,
    value: 100 * share,
    unit: "%",
    digits: 0,
    help,
  });
  return [
    percent(
      "On-cycle protection",
      shares.onCycle,
      "The share of protection that cycles offer to their own links.",
    ),
    percent(
      "Straddling protection",
      shares.straddling,
      "The share offered to links across a cycle, at no extra cost.",
    ),
    percent("Surplus protection", shares.surplus, "The share that no working channel needs yet."),
  ];
}

export function scoreTable(
  problem: CycleProblem,
  design: Design,
  links: readonly Link[],
  prices: Float64Array | null,
): Table {
  const loads = loadsOf(problem, { routes: design.routes });
  const counts = ["Cycle", "Copies", "Links", "Straddling links"];
  const scores = ["A priori score", "Score by load", "Score by price"];
  return {
    id: "cycle-scores",
    title: "Cycle scores",
    columns: [
      ...counts.map((label) => ({ label, kind: "number" as const, digits: 2 })),
      ...scores.map((label) => ({ label, kind: "number" as const, digits: 4 })),
    ],
    rows: design.cycles.map(({ cycle, copies }, index) => ({
      cells: [
        index + 1,
        copies,
        cycle.length,
        problem.straddling ? straddlers(problem.space.graph, cycle).length : 0,
        scoreOf(problem, cycle, () => 1),
        scoreOf(problem, cycle, (link) => loads[link]),
        prices && scoreOf(problem, cycle, (link) => prices[link]),
      ],
      focus: { routes: [{ role: "protection", links: cycle.map((arc) => links[linkOf(arc)].id) }] },
    })),
    empty: "No cycle is needed.",
  };
}
