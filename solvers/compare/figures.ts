/** Headline figures, and the tables that studies mark as comparable, with a column for each side. */
import { formatNumber } from "../../model/units";
import { columnHeading, type Cell, type Column, type Figure, type Table } from "../../model/view";
import type { Subject } from "./subject";

/** Sums in another order differ in their last digits, which is no change. */
export function differenceOf(first: Cell | undefined, other: Cell | undefined): number | null {
  if (typeof first !== "number" || typeof other !== "number") return null;
  return Math.abs(other - first) <= 1e-9 * Math.max(Math.abs(first), Math.abs(other))
    ? 0
    : Number((other - first).toPrecision(12));
}

/** Studies give large traffic in Tb/s, and call their bound the same whatever it bounds. */
export function withComparableFigures(subjects: readonly Subject[]): Subject[] {
  const haveOneMeasure = new Set(subjects.map(({ measure }) => measure)).size === 1;
  // Older runs state their costs without a unit.
  const unitOf = (wanted: string) =>
    subjects
      .flatMap(({ view }) => view.figures)
      .find(({ label, unit }) => label === wanted && unit && unit !== "Tb/s")?.unit;
  return subjects.map((subject) => {
    const figures = subject.view.figures.map((figure): Figure => {
      const { label, value, unit } = figure;
      const isQualified = !haveOneMeasure && subject.measure && /\b(bound|gap)\b/i.test(label);
      return {
        ...figure,
        unit: unit ?? unitOf(label),
        label: isQualified ? `${label}: ${subject.measure}` : label,
        ...(unit === "Tb/s" && typeof value === "number"
          ? { value: Number((1000 * value).toPrecision(12)), unit: "Gb/s" }
          : {}),
      };
    });
    return { ...subject, view: { ...subject.view, figures } };
  });
}

function sideBySide(
  id: string,
  title: string,
  label: string,
  subjects: readonly Subject[],
  values: Map<string, Cell>[],
): Table {
  const numeric = (name: string): Column => ({ label: name, kind: "number" });
  const others = subjects.slice(1);
  const ofSide = (words: string, { name }: Subject) => (others.length > 1 ? `${words}: ${name}` : words);
  return {
    id,
    title,
    columns: [
      { label, kind: "text" },
      ...subjects.map(({ name }) => numeric(name)),
      ...others.flatMap((other) => [
        numeric(ofSide("Difference", other)),
        { ...numeric(ofSide("Change", other)), unit: "%", digits: 1 },
      ]),
    ],
    rows: [...new Set(values.flatMap((byLabel) => [...byLabel.keys()]))].map((key) => {
      const [first, ...rest] = values.map((byLabel) => byLabel.get(key) ?? null);
      const changes = rest.flatMap((value) => {
        const difference = differenceOf(first, value);
        return [
          difference,
          difference === null || first === 0 ? null : (100 * difference) / Math.abs(Number(first)),
        ];
      });
      return { cells: [key, first, ...rest, ...changes] };
    }),
  };
}

export function figureTable(subjects: readonly Subject[]): Table {
  const values = subjects.map(
    ({ view }) => new Map(view.figures.map((figure) => [columnHeading(figure), figure.value])),
  );
  return sideBySide("figures", "Figures", "Figure", subjects, values);
}

/** What differs between the first two sides. */
export function changedFigures([first, second]: readonly Subject[]): Figure[] {
  return second.view.figures.flatMap((figure) => {
    const before = first.view.figures.find(
      ({ label, unit }) => label === figure.label && unit === figure.unit,
    );
    const difference = differenceOf(before?.value, figure.value);
    return difference
      ? [{ label: figure.label, value: difference, unit: figure.unit, digits: figure.digits }]
      : [];
  });
}

/** " Worst loss: down from 300 to 200 Gb/s.", for the first figure that differs. */
export function leadingChange(first: Subject, other: Subject): string {
  const [changed] = changedFigures([first, other]);
  if (!changed) return "";
  const { label, value, unit, digits } = changed;
  const [from, to] = [first, other].map(({ view }) =>
    formatNumber(Number(view.figures.find((figure) => figure.label === label)!.value), digits),
  );
  const direction = Number(value) > 0 ? "up" : "down";
  return from === to
    ? ""
    : ` ${label}: ${direction} from ${from} to ${[to, unit].filter(Boolean).join(unit === "%" ? "" : " ")}.`;
}

/** Rows are matched by their first cell, and one that a side lacks counts as 0 there. */
export function comparedTables(subjects: readonly Subject[]): Table[] {
  return subjects[0].view.tables.flatMap(({ id, title, columns, comparedColumns = [] }) => {
    const tables = subjects.map(({ view }) =>
      view.tables.find((table) => table.id === id && table.comparedColumns),
    );
    if (tables.some((table) => !table)) return [];
    const keys = new Set(tables.flatMap((table) => table!.rows.map(({ cells }) => String(cells[0]))));
    return comparedColumns.map((column) => {
      const values = tables.map((table) => {
        const byLabel = new Map<string, Cell>([...keys].map((key) => [key, 0]));
        for (const { cells } of table!.rows)
          byLabel.set(String(cells[0]), Number(byLabel.get(String(cells[0]))) + Number(cells[column]));
        return byLabel;
      });
      const name = comparedColumns.length > 1 ? `${title}: ${columnHeading(columns[column])}` : title;
      return sideBySide(`${id}-${column}`, name, columns[0].label, subjects, values);
    });
  });
}
