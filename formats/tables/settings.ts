/** The table of a network's settings: a name and a value in each row. */
import { type Settings, settingsSchema } from "../../model/network";
import { quoted } from "../findings";
import { FORMAT_ROW } from "./literal";
import { describeIssue } from "../schema-issues";
import type { CellReader } from "./cell-reader";
import { placeOf, textOf } from "./grid";
import { columnOf } from "./mapping";
import { wordsOf } from "./words";

export const SETTING_LABELS: Record<keyof Settings, string> = {
  name: "Name",
  notes: "Notes",
  channelGbps: "Line rate (Gb/s)",
  defaultChannels: "Channels per link",
  channelSpacingGhz: "Channel spacing (GHz)",
  firstChannelThz: "First channel (THz)",
  routeFactor: "Route factor",
  currency: "Currency",
  buildCostPerKm: "Build cost per km",
  cutsPer1000KmYear: "Cuts (per 1,000 km a year)",
  linkRepairHours: "Link repair time (h)",
  siteFailuresPerYear: "Site failures (per year)",
  siteRepairHours: "Site repair time (h)",
  riskGroupFailuresPerYear: "Risk group failures (per year)",
  riskGroupRepairHours: "Risk group repair time (h)",
};

const KEYS = Object.keys(SETTING_LABELS) as (keyof Settings)[];
const isSame = (first: string, second: string) => wordsOf(first).join("") === wordsOf(second).join("");

export function readSettings(reader: CellReader): Partial<Settings> {
  const { table, findings } = reader;
  const [nameColumn, valueColumn] = ["setting", "value"].map((key) => columnOf(table.mapping, key));
  const defaults = settingsSchema.parse({});
  const settings: Record<string, unknown> = {};
  for (const row of table.body) {
    const [name, place] = [textOf(row.cells[nameColumn]), placeOf(table.grid, row)];
    const key = KEYS.find((candidate) => isSame(name, SETTING_LABELS[candidate]) || isSame(name, candidate));
    if (!key) {
      if (!isSame(name, FORMAT_ROW[0]))
        findings.warn(`Skipped the unknown setting ${quoted(name)} at ${place}.`);
      continue;
    }
    const value = reader.read(row, valueColumn, {
      type: typeof defaults[key] === "number" ? "number" : "text",
    });
    if (value === undefined) continue;
    const issue = settingsSchema.safeParse({ [key]: value }).error?.issues[0];
    if (issue) findings.problem(place, describeIssue(issue, { [key]: value }));
    else settings[key] = value;
  }
  return settings;
}
