/** The flags that correct how tables are read. Each may be given several times. */
import { Option as Flag, type Command } from "commander";
import { InputError } from "../model/errors";
import { EVERY_TABLE, type ImportOptions, TABLE_KINDS, type TableCorrection } from "../model/import";

const TABLE_FLAGS = {
  "--table <[table=]kind>": `What a table is. One of: ${TABLE_KINDS.join(", ")}. A table is a file, a sheet or FILE:SHEET; without one, all are meant.`,
  "--header-row <[table=]row>": "The row that holds a table's headings, or 0 for none.",
  "--column <[table=]column=field>":
    'What a column holds: a field such as from, to or length, or "attribute" or "ignore". A column is its heading, or #3 for the third.',
};

export function addTableFlags(command: Command, heading: string): Command {
  const collect = (value: string, earlier: string[] = []) => [...earlier, value];
  for (const [usage, help] of Object.entries(TABLE_FLAGS))
    command.addOption(new Flag(usage, help).argParser(collect).helpGroup(heading));
  return command;
}

export function readTableFlags(flags: Record<string, unknown>): ImportOptions["tables"] {
  const tables = new Map<string, TableCorrection>();
  /** Takes the last `count` parts of each value; what is left names the table. */
  function given(key: string, count: number) {
    return ((flags[key] ?? []) as string[]).map((text) => {
      const parts = text.split("=");
      const values = parts.splice(-count);
      const table = parts.join("=") || EVERY_TABLE;
      const correction = tables.get(table) ?? {};
      tables.set(table, correction);
      return { text, values, correction };
    });
  }
  const refusal = (place: string, expected: string, text: string) =>
    new InputError([{ place, message: `expected ${expected}, not ${JSON.stringify(text)}` }]);

  for (const { values, correction } of given("table", 1)) {
    correction.kind = TABLE_KINDS.find((kind) => kind === values[0]);
    if (!correction.kind) throw refusal("--table", `one of ${TABLE_KINDS.join(", ")}`, values[0]);
  }
  for (const { values, correction } of given("headerRow", 1)) {
    if (!/^\d{1,9}$/.test(values[0]))
      throw refusal("--header-row", "a row's number, or 0 for none", values[0]);
    correction.headerRow = Number(values[0]);
  }
  for (const { text, values, correction } of given("column", 2)) {
    const [column, field] = values;
    if (!column || !field) throw refusal("--column", 'COLUMN=FIELD, such as "Fibre run=length"', text);
    correction.columns = { ...correction.columns, [column]: field };
  }
  return tables.size > 0 ? Object.fromEntries(tables) : undefined;
}
