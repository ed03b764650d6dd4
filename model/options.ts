/** A study's options, declared once: the form, the flags, validation and the reference page derive from this. */
import { InputError, type Problem } from "./errors";

interface Condition {
  option: string;
  is: readonly string[];
}

interface OptionText {
  label: string;
  help: string;
  /** Hidden under "Advanced" in the window. */
  advanced?: boolean;
  /** Or only while another option has one of these values. */
  advancedWhen?: Condition;
  /** The form shows it only for these values of another option, or of `method`. */
  shownWhen?: Condition;
}

export interface ChoiceOption extends OptionText {
  kind: "choice";
  choices: readonly { value: string; label: string; help?: string }[];
  default: string;
}

export interface NumberOption extends OptionText {
  kind: "integer" | "number";
  min: number;
  max: number;
  unit?: string;
  default?: number;
  /** What leaving it empty means, where there is no default. */
  whenEmpty?: string;
}

/** One or more numbers, typed with commas between them. */
export interface NumbersOption extends OptionText {
  kind: "numbers";
  min: number;
  max: number;
  unit?: string;
  whenEmpty: string;
}

export interface FlagOption extends OptionText {
  kind: "flag";
}

/** The id of a stored run with a plan. A study has at most one, and gets that run as its `basis`. */
export interface RunOption extends OptionText {
  kind: "run";
  /** Whether leaving it empty means the project's latest plan, where there is one. */
  defaultsToLatest: boolean;
  whenEmpty: string;
  /** Only the plans of this study, or of these, will do. */
  study?: string | readonly string[];
}

export type Option = ChoiceOption | NumberOption | NumbersOption | FlagOption | RunOption;

/** Keyed in camelCase; the flag is the same in kebab-case. */
export type Options = Readonly<Record<string, Option>>;

type ValueOf<O extends Option> = O extends ChoiceOption
  ? O["choices"][number]["value"]
  : O extends FlagOption
    ? boolean
    : O extends NumbersOption
      ? number[] | undefined
      : O extends { default: number }
        ? number
        : number | undefined;

export type OptionValues<Declared extends Options = Options> = {
  [Key in keyof Declared]: ValueOf<Declared[Key]>;
};

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

type Reading = { value: OptionValues[string] } | { expected: string };

/** Takes typed values from the form and text from the command line alike. */
export function readOption(option: Option, given: unknown): Reading {
  switch (option.kind) {
    case "flag":
      return given === undefined || typeof given === "boolean"
        ? { value: given ?? false }
        : { expected: "true or false" };
    case "choice": {
      const values = option.choices.map((choice) => choice.value);
      const value = given ?? option.default;
      return typeof value === "string" && values.includes(value)
        ? { value }
        : { expected: `one of ${values.join(", ")}` };
    }
    case "run":
      return readOption({ ...option, kind: "integer", min: 1, max: 2 ** 31 - 1 }, given);
    case "numbers": {
      if (given === undefined) return { value: undefined };
      const parts: unknown[] = typeof given === "string" ? given.split(",") : [given].flat();
      const value = parts.flatMap((part) => {
        const reading = readOption({ ...option, kind: "number" }, part);
        return "value" in reading && typeof reading.value === "number" ? reading.value : [];
      });
      return value.length > 0 && value.length === parts.length
        ? { value }
        : { expected: `numbers from ${option.min} to ${option.max}, with commas between them` };
    }
    case "integer":
    case "number": {
      if (given === undefined) return { value: option.default };
      const value = typeof given === "string" && given.trim() !== "" ? Number(given) : given;
      const whole = option.kind === "integer";
      return typeof value === "number" &&
        value >= option.min &&
        value <= option.max &&
        (!whole || value % 1 === 0)
        ? { value }
        : { expected: `a ${whole ? "whole " : ""}number from ${option.min} to ${option.max}` };
    }
  }
}

/** Fills defaults, and reports every bad or unknown option at once. */
export function readOptions<Declared extends Options>(
  declared: Declared,
  given: Readonly<Record<string, unknown>>,
): OptionValues<Declared> {
  const problems: Problem[] = Object.keys(given)
    .filter((key) => !Object.hasOwn(declared, key))
    .map((key) => ({ place: flagOf(key), message: "this study has no such option" }));
  const values: Record<string, unknown> = {};
  for (const [key, option] of Object.entries(declared)) {
    const reading = readOption(option, given[key]);
    if ("expected" in reading) {
      const message = `expected ${reading.expected}, not ${JSON.stringify(given[key])}`;
      problems.push({ place: `${option.label} (${flagOf(key)})`, message });
    } else if (reading.value !== undefined) values[key] = reading.value;
  }
  if (problems.length > 0) throw new InputError(problems);
  return values as OptionValues<Declared>;
}

/** The options that apply, given the values of those that they depend on. */
export function shownOptions(
  declared: Options,
  values: Readonly<Record<string, unknown>>,
): [string, Option][] {
  const isShown = ({ shownWhen }: Option): boolean =>
    !shownWhen || (isShown(declared[shownWhen.option]) && holds(shownWhen, declared, values));
  return Object.entries(declared).filter(([, option]) => isShown(option));
}

export function isAdvanced(
  { advanced, advancedWhen }: Option,
  declared: Options,
  values: Readonly<Record<string, unknown>>,
): boolean {
  return advanced ?? (advancedWhen !== undefined && holds(advancedWhen, declared, values));
}

function holds(
  { option, is }: Condition,
  declared: Options,
  values: Readonly<Record<string, unknown>>,
): boolean {
  const reading = readOption(declared[option], values[option]);
  return "value" in reading && is.includes(String(reading.value));
}
