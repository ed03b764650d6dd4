/** A matrix's filled cells as pairs of sites. */
import { counted } from "../../model/units";
import { looseKey } from "../../model/name-index";
import { quoted } from "../findings";
import type { CellReader } from "./cell-reader";
import { rowSkipped } from "./data-rows";
import { columnLetter, isTotalLabel, placeOf, widthOf } from "./grid";
import type { Traffic } from "./lists";
import { isNoValue, type MatrixShape } from "./matrix-shape";

export interface Entry extends Traffic {
  a: string;
  b: string;
  place: string;
}

export interface Matrix {
  labels: { id: string; place: string }[];
  entries: Entry[];
  /** `half`: one triangle only. `symmetric`: every cell equals its mirror. */
  form: "half" | "symmetric" | "directed";
  /** Of a symmetric matrix, each pair once. */
  once: Entry[];
}

/** `siteOrder` names the rows and columns of a matrix that does not name them itself. */
export function readMatrix(reader: CellReader, shape: MatrixShape, siteOrder: readonly string[]): Matrix {
  const { table, findings } = reader;
  const { grid } = table;
  const { header, body, firstValue, columnLabels } = shape;
  const kept = new Set(body);
  for (const row of table.body) if (!kept.has(row)) findings.warn(rowSkipped, placeOf(grid, row));

  const rowLabels = firstValue
    ? body.map((row) => reader.text(row, 0))
    : (columnLabels ?? borrowedLabels(reader, body.length, siteOrder));
  const columns = columnLabels ?? rowLabels;
  const hasTotals = header !== undefined && isTotalLabel(header.cells[widthOf([header]) - 1]);
  for (const [labels, noun] of [
    [rowLabels, "rows"],
    [columnLabels ?? [], "columns"],
  ] as const) {
    const seen = new Set<string>();
    labels.forEach((label, index) => {
      const row = noun === "rows" ? body[index] : header;
      if (label && seen.has(looseKey(label)) && row)
        findings.problem(
          placeOf(grid, row),
          `two ${noun} of the matrix are named ${quoted(label)}; give each site one`,
        );
      seen.add(looseKey(label));
    });
  }

  const type = table.kind === "traffic-matrix" ? "traffic" : "length";
  const entries: Entry[] = [];
  body.forEach((row, index) => {
    const a = rowLabels[index];
    if (!a) return reader.report(row, 0, "name the row's site, or delete the row");
    for (let column = firstValue; column < row.cells.length; column++) {
      const cell = row.cells[column];
      if (cell === 0 || cell === "0" || (isNoValue(cell) && cell !== "#N/A")) continue;
      if (hasTotals && column === firstValue + columns.length) continue;
      const b = columns[column - firstValue];
      const read = b
        ? reader.read(row, column, { type })
        : reader.report(row, column, "no site heads this column");
      const amount = (typeof read === "number" ? { value: read } : read) as Traffic | undefined;
      if (amount && amount.value > 0)
        entries.push({
          a,
          b,
          ...amount,
          place: `${placeOf(grid, row)}, column ${columnLetter(grid, column)}`,
        });
    }
  });

  // A triangle may lack the first row or the first column.
  const rowsLead = !columns.map(looseKey).includes(looseKey(rowLabels[0] ?? ""));
  const named = (rowsLead ? [rowLabels[0], ...columns, ...rowLabels] : [...columns, ...rowLabels]).filter(
    Boolean,
  );
  const labels = new Map(named.toReversed().map((id) => [looseKey(id), id]));
  const order = [...new Set(named.map(looseKey))];
  return {
    labels: order.map((key) => ({ id: labels.get(key) ?? key, place: grid.place })),
    entries,
    ...formOf(entries, order),
  };
}

function borrowedLabels(
  { table, findings }: CellReader,
  size: number,
  siteOrder: readonly string[],
): string[] {
  const { place } = table.grid;
  if (siteOrder.length === size) {
    findings.warn(
      `The matrix in ${place} names no sites, so its rows and columns follow the order of the site list.`,
    );
    return [...siteOrder];
  }
  if (siteOrder.length === 0)
    findings.warn(
      `The matrix in ${place} names no sites, so they were numbered from 1. Import it with its site list to name them.`,
    );
  else
    findings.problem(
      place,
      `the matrix names no sites and has ${counted(size, "row")}, but there are ${counted(siteOrder.length, "site")}; add the names as its first row and column`,
    );
  return Array.from({ length: size }, (_, index) => siteOrder[index] ?? String(index + 1));
}

function formOf(entries: readonly Entry[], order: readonly string[]): Pick<Matrix, "form" | "once"> {
  const positions = new Map(order.map((key, index) => [key, index]));
  const known = new Map<string, number>();
  const at = (label: string) => {
    if (!known.has(label)) known.set(label, positions.get(looseKey(label)) ?? 0);
    return known.get(label) ?? 0;
  };
  const once = entries.filter(({ a, b }) => at(a) <= at(b));
  const lower = entries.filter(({ a, b }) => at(a) > at(b));
  const upper = new Map(
    once
      .filter(({ a, b }) => at(a) < at(b))
      .map((entry) => [at(entry.a) * order.length + at(entry.b), entry]),
  );
  if (upper.size === 0 || lower.length === 0) return { form: "half", once: [...entries] };
  const isMirrored = ({ a, b, value, unit }: Entry) => {
    const mirror = upper.get(at(b) * order.length + at(a));
    return mirror?.value === value && mirror.unit === unit;
  };
  return { form: upper.size === lower.length && lower.every(isMirrored) ? "symmetric" : "directed", once };
}
