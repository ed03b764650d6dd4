/** Two or more runs or scenarios, each against the first. It knows no study: it reads their views and plans. */
import type { Comparison, LoadedSide } from "../../model/comparison";
import { InputError } from "../../model/errors";
import { COLLECTIONS, type Network } from "../../model/network";
import { counted, formatNumber } from "../../model/units";
import type { Column, Figure, Overlay, Row, Table } from "../../model/view";
import { numberColumn, textColumn } from "../failures/present/shared";
import { listOf } from "../rwa/labels";
import { demandChanges, type DemandChange } from "./demands";
import { differenceOverlays } from "./difference-map";
import { changedFigures, comparedTables, figureTable, leadingChange, withComparableFigures } from "./figures";
import { inputChanges } from "./inputs";
import { stepTable } from "./step-table";
import { subjectOf, type Subject } from "./subject";

const WORK_ORDER_NOTE =
  "Carried out in order, no step needs spectrum that is still lit. Where moves wait for each other, one lightpath is taken down and set up again later; another order may need fewer such breaks.";

interface Difference {
  sentence: string;
  tables: Table[];
  overlays: Overlay[];
}

export function compareSides(sides: readonly LoadedSide[]): Comparison {
  if (sides.length < 2) throw new InputError("Choose at least two runs or scenarios to compare.");
  const subjects = withComparableFigures(sides.map(subjectOf));
  const [first, ...others] = subjects;
  const differences = others.map((other) =>
    differenceBetween(first, other, others.length > 1 ? `: ${other.name}` : ""),
  );
  const tables = [
    figureTable(subjects),
    ...comparedTables(subjects),
    ...differences.flatMap((difference) => difference.tables),
  ];
  return {
    network: unionOf(subjects.map(({ network }) => network)),
    view: {
      sentence: differences.map(({ sentence }) => sentence).join(" "),
      caveat: subjects.flatMap(({ warning }) => warning ?? []).join(" ") || undefined,
      figures: others.length === 1 ? changedFigures(subjects).map(signed) : [],
      notes: [
        `Differences are from “${first.name}”. Sites, links and demands are matched by id.`,
        ...(tables.some(({ id }) => id.startsWith("steps")) ? [WORK_ORDER_NOTE] : []),
      ],
      tables,
      charts: [],
      overlays: differences.flatMap(({ overlays }) => overlays),
    },
  };
}

function signed(figure: Figure): Figure {
  const value = Number(figure.value);
  return { ...figure, value: `${value > 0 ? "+" : "−"}${formatNumber(Math.abs(value), figure.digits)}` };
}

function differenceBetween(first: Subject, other: Subject, suffix: string): Difference {
  const tableOf = (id: string, title: string, columns: Column[], rows: Row[], empty: string): Table => ({
    id: id + suffix,
    title: title + suffix,
    columns,
    rows,
    empty,
  });
  const inputs = inputChanges(first, other);
  const tables = [
    tableOf(
      "inputs",
      "Changed inputs",
      ["What", "Property", first.name, other.name].map(textColumn),
      inputs,
      "The inputs are the same.",
    ),
  ];
  const clauses = [inputs.length > 0 ? `${counted(inputs.length, "input")} changed` : "the same inputs"];

  if (first.carried && other.carried) {
    const changes = demandChanges(
      [first, other].map(({ network, carried }) => ({ network, carried: carried! })),
    );
    const columns = [
      ...["Demand", "Change"].map(textColumn),
      ...["Carried before", "Carried after"].map((label) => numberColumn(label, "Gb/s")),
      ...["Routes left", "Routes taken"].map(textColumn),
    ];
    tables.push(
      tableOf(
        "demands",
        "Demands",
        columns,
        changes.map(({ row }) => row),
        "Every demand is carried as before.",
      ),
    );
    const clause = (kind: DemandChange, words: string) => {
      const count = changes.filter(({ change }) => change === kind).length;
      return count > 0 ? [`${counted(count, "demand")} ${words}`] : [];
    };
    clauses.push(
      ...(changes.length === 0 ? ["every demand carried as before"] : []),
      ...clause("Gained", "with more traffic carried"),
      ...clause("Lost", "with less traffic carried"),
      ...clause("Rerouted", "rerouted"),
      ...clause("Protection changed", "protected differently"),
    );
  }

  const steps = stepTable(first, other);
  if (steps) {
    tables.push(
      tableOf("steps", "Changes to carry out", steps.columns, steps.rows, "The lightpaths are the same."),
    );
    if (steps.rows.length > 0) clauses.push(`${counted(steps.rows.length, "step")} to carry out`);
  }
  return {
    sentence: `From “${first.name}” to “${other.name}”: ${listOf(clauses.slice(0, 4))}${clauses.length > 4 ? `; ${listOf(clauses.slice(4))}` : ""}.${leadingChange(first, other)}`,
    tables,
    overlays: differenceOverlays(first, other, suffix),
  };
}

/** Later sides win, so a candidate that one of them has built is drawn as built. */
function unionOf(networks: readonly Network[]): Network {
  const union = { ...networks[0] };
  for (const collection of COLLECTIONS) {
    const items = new Map(
      networks.flatMap((network) => network[collection].map((item) => [item.id, item] as const)),
    );
    Object.assign(union, { [collection]: [...items.values()] });
  }
  return union;
}
