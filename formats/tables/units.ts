/** The units of a table's bare numbers. */
import type { ImportOptions } from "../../model/import";
import type { LengthUnit } from "../../model/typed-values";
import type { TrafficUnit } from "../../model/units";
import { columnOf } from "./mapping";
import type { Table } from "./table";
import { lengthUnitIn, rateUnitIn, trafficUnitIn } from "./words";

/** Nothing if the table holds no such values. */
export function headingOf(table: Table, key: "traffic" | "lengthKm"): string | undefined {
  if (table.kind === (key === "traffic" ? "traffic-matrix" : "distance-matrix"))
    return table.matrix?.firstValue ? table.headings[0] : "";
  return table.headings[columnOf(table.mapping, key)];
}

/** As the table itself states it. */
export function statedTrafficUnit(table: Table): TrafficUnit | undefined {
  const around = [table.title, table.grid.name ?? table.grid.fileName];
  // A title such as "Circuits 2026" names the rows, and "100 Gb/s services" is no unit either.
  const inTitle = (text: string) =>
    /\d ?[kmgt]b/i.test(text) ? undefined : /\bin |[([]/i.test(text) ? trafficUnitIn(text) : rateUnitIn(text);
  return trafficUnitIn(headingOf(table, "traffic") ?? "") ?? around.map(inTitle).find(Boolean);
}

export function lengthUnitOf(table: Table, options: ImportOptions): LengthUnit | undefined {
  const around = [table.title, table.grid.name ?? table.grid.fileName.replace(/\.\w+$/, "")];
  const inTitle = (text: string) =>
    lengthUnitIn(text.replaceAll(/(?<!\bin |[([])\b(?:mi?|Miles(?= \p{Lu}))\b/giu, ""));
  return (
    table.correction.lengthUnit ??
    options.lengthUnit ??
    lengthUnitIn(headingOf(table, "lengthKm") ?? "") ??
    around.map(inTitle).find(Boolean)
  );
}
