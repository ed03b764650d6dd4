/** Flags and their help, derived from declared options. */
import { Option as Flag, type Command } from "commander";
import { importOptionsSchema, type ImportOptions } from "../model/import";
import { flagOf, readOptions, type Option, type Options } from "../model/options";
import { addTableFlags, readTableFlags } from "./table-flags";

export type FlagValues = Record<string, unknown>;

/** Parses a flag that may be given several times. */
export const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

/** Unlike a study's choice, these have no default: the file decides. */
function importChoice(label: string, help: string, values: readonly string[]): Option {
  return {
    kind: "choice",
    label,
    help,
    choices: values.map((value) => ({ value, label: value })),
    default: "",
  };
}

const { shape } = importOptionsSchema;
const IMPORT_OPTIONS: Record<Exclude<keyof ImportOptions, "encoding" | "tables">, Option> = {
  unit: importChoice("Traffic unit", "What the traffic values count.", shape.unit.unwrap().options),
  channelGbps: {
    kind: "number",
    label: "Line rate",
    help: "The rate of one channel.",
    unit: "Gb/s",
    min: 1e-6,
    max: 1e9,
  },
  direction: importChoice("Direction", "Whether demands run both ways.", shape.direction.unwrap().options),
  positions: importChoice(
    "Positions",
    "Whether positions are real coordinates.",
    shape.positions.unwrap().options,
  ),
  snapKm: {
    kind: "number",
    label: "Snap distance",
    help: "How far from a site a line on a map may pass and still be joined to it.",
    unit: "km",
    min: 0,
    max: 20_000,
  },
  traffic: importChoice(
    "Traffic",
    "Whether imported demands join a project's own or take their place.",
    shape.traffic.unwrap().options,
  ),
  lengthUnit: importChoice(
    "Length unit",
    "The unit of lengths in tables.",
    shape.lengthUnit.unwrap().options,
  ),
  decimal: importChoice(
    "Decimal mark",
    "The decimal mark of numbers in tables.",
    shape.decimal.unwrap().options,
  ),
  delimiter: importChoice(
    "Delimiter",
    "What separates the cells of a text table.",
    shape.delimiter.unwrap().options,
  ),
};

export function usageOf(key: string, option: Option): string {
  return option.kind === "flag" ? flagOf(key) : `${flagOf(key)} <${option.kind}>`;
}

export function helpOf(option: Option): string {
  if (option.kind === "flag") return option.help;
  const stated = "default" in option ? option.default : undefined;
  if (option.kind === "run")
    return `${option.help} The id of a run in the project. Default: ${option.whenEmpty.toLowerCase()}.`;
  const fallback = option.kind === "choice" ? stated : (stated ?? option.whenEmpty?.toLowerCase());
  const range =
    option.kind === "choice"
      ? `One of: ${option.choices.map(({ value }) => value).join(", ")}.`
      : "unit" in option && option.unit && `In ${option.unit}.`;
  const whenAbsent = fallback === undefined || fallback === "" ? "" : `Default: ${fallback}.`;
  return [option.help, range, whenAbsent].filter(Boolean).join(" ");
}

/** The values stay text until `readOptions` has checked them. */
export function addFlags(command: Command, options: Options, heading: string): Command {
  for (const [key, option] of Object.entries(options))
    command.addOption(new Flag(usageOf(key, option), helpOf(option)).helpGroup(heading));
  return command;
}

export function givenValues(options: Options, flags: FlagValues): FlagValues {
  return Object.fromEntries(Object.entries(flags).filter(([key]) => Object.hasOwn(options, key)));
}

/** The inputs and flags of every command that reads a network. */
export function addInputs(command: Command): Command {
  command
    .argument("<input...>", "a project, files to import, or sample:NAME; files are merged in")
    .option("--json", "Print one JSON value and nothing else.");
  const heading = "Reading files (each overrides what a file says):";
  addFlags(command, IMPORT_OPTIONS, heading).addOption(
    new Flag(
      "--encoding <name>",
      "The code page of text that is not Unicode, such as windows-1250.",
    ).helpGroup(heading),
  );
  return addTableFlags(command, heading);
}

export function readImportFlags(flags: FlagValues): ImportOptions {
  const given = givenValues(IMPORT_OPTIONS, flags);
  const declared = Object.fromEntries(Object.entries(IMPORT_OPTIONS).filter(([key]) => key in given));
  const others = Object.entries({ encoding: flags.encoding, tables: readTableFlags(flags) });
  return importOptionsSchema.parse({
    ...readOptions(declared, given),
    ...Object.fromEntries(others.filter(([, value]) => value !== undefined)),
  });
}
