/** Finds what the planner's corrections refer to, and reports those that refer to nothing. */
import { EVERY_TABLE, type ImportOptions, type TableCorrection } from "../../model/import";
import { looseKey } from "../../model/name-index";
import { type Findings, quoted } from "../findings";
import { FIELDS, type ListKind } from "./fields";
import type { Grid } from "./grid";
import type { Mapping } from "./mapping";
import type { Table } from "./table";
import { wordsOf } from "./words";

/** From the most general to the most exact. */
const namesOf = ({ fileName, name, id }: Grid) => [EVERY_TABLE, fileName, name ?? id, id].map(looseKey);

export function correctionFor(grid: Grid, options: ImportOptions): TableCorrection {
  const given = Object.entries(options.tables ?? {});
  const applying = namesOf(grid).flatMap((name) =>
    given.filter(([key]) => looseKey(key) === name).map(([, value]) => value),
  );
  const stated = applying.flatMap((correction) =>
    Object.entries(correction).filter(([, value]) => value !== undefined),
  );
  return {
    ...Object.fromEntries(stated),
    // Headings are looked up in it, and one may be "constructor".
    columns: Object.assign(Object.create(null), ...applying.map(({ columns }) => columns)),
  };
}

export function columnKey(grid: Grid, column: number): string {
  return `#${column + grid.columnOffset + 1}`;
}

function columnNamed({ grid, headings }: Table, name: string): number {
  return headings.findIndex(
    (heading, column) => name === columnKey(grid, column) || looseKey(heading) === looseKey(name),
  );
}

export function givenColumns(table: Table, kind: ListKind, findings: Findings): Map<number, Mapping[number]> {
  const given = new Map<number, Mapping[number]>();
  for (const [name, wanted] of Object.entries(table.correction.columns ?? {})) {
    const column = columnNamed(table, name);
    if (column < 0) continue;
    const field = FIELDS[kind].find(
      ({ names, key }) => key === wanted || names.includes(wordsOf(wanted).join("")),
    );
    if (wanted === "attribute" || wanted === "ignore")
      given.set(column, wanted === "ignore" ? wanted : undefined);
    else if (!field) {
      const keys = [...FIELDS[kind].map(({ key }) => key), "attribute", "ignore"].join(", ");
      findings.problem(
        table.grid.place,
        `a table of ${kind} has no field ${quoted(wanted)}; choose one of ${keys}`,
      );
    } else if (field.type !== "list" && [...given.values()].includes(field))
      findings.problem(table.grid.place, `two columns are set to ${quoted(field.label)}; choose one`);
    else given.set(column, field);
  }
  return given;
}

export function reportUnusedCorrections(
  tables: readonly Table[],
  options: ImportOptions,
  findings: Findings,
): void {
  for (const [name, { columns }] of Object.entries(options.tables ?? {})) {
    const meant = tables.filter(({ grid }) => namesOf(grid).includes(looseKey(name)));
    if (meant.length === 0) {
      const known = tables.map(({ grid }) => quoted(grid.id)).join(", ");
      findings.problem(undefined, `There is no table ${quoted(name)} to correct; the tables are ${known}.`);
      continue;
    }
    for (const column of Object.keys(columns ?? {}))
      if (meant.every((table) => columnNamed(table, column) < 0))
        findings.problem(meant[0].grid.place, `there is no column ${quoted(column)} to correct`);
  }
}
