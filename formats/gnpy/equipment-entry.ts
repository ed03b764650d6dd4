/** One object of an equipment library. It remembers what was asked of it, so the rest can be reported as ignored. */
import type { SheetCell } from "../../model/network";
import { expectedOf, type Sheet } from "../../model/sheet";
import type { Findings } from "../findings";
import type { JsonObject } from "../input/json";
import { statedNumber } from "../input/stated-number";
import { given, textOf } from "./json";

export type Cells = Record<string, SheetCell>;

export class Entry {
  readonly place: string;
  private readonly fields: JsonObject;
  private readonly findings: Findings;
  private readonly asked = new Set<string>();

  constructor(fields: JsonObject, place: string, findings: Findings) {
    [this.fields, this.place, this.findings] = [fields, place, findings];
  }

  value(key: string): unknown {
    this.asked.add(key);
    return given(this.fields[key]);
  }

  text(key: string): string | undefined {
    return textOf(this.value(key))?.trim() || undefined;
  }

  number(key: string, factor = 1): number | undefined {
    const number = statedNumber(this.value(key), key, this.place, this.findings);
    return number === undefined ? undefined : number * factor;
  }

  /** NaN if it is missing, which is reported. */
  needed(key: string, factor = 1): number {
    if ((this.value(key) ?? "") === "") this.findings.problem(this.place, `"${key}" is missing`);
    return this.number(key, factor) ?? NaN;
  }

  name(key = "type_variety"): string {
    const name = this.text(key);
    if (name === undefined) this.findings.problem(this.place, `"${key}" is missing`);
    return name ?? "";
  }

  unread(): string[] {
    return Object.keys(this.fields).filter((key) => !this.asked.has(key));
  }

  /** Without the figures that are not given, and with each checked against its column. */
  row(sheet: Sheet, values: Record<string, SheetCell | undefined>): Cells {
    const cells: Cells = {};
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined || Number.isNaN(value)) continue;
      const column = sheet.columns[key];
      cells[key] = typeof value === "number" ? Number(value.toPrecision(6)) : value;
      const expected = expectedOf(column, cells[key]);
      const unit = "unit" in column ? ` ${column.unit}` : "";
      if (expected)
        this.findings.problem(
          this.place,
          `"${column.label}" comes to ${String(cells[key])}${unit}; it must be ${expected}`,
        );
    }
    return cells;
  }
}
