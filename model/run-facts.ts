/** How a run was made and how it ended, in words, for the window and for reports. */
import { shownOptions, type Option } from "./options";
import { commonOptions, type RunSetup, type Status, type StudyDescription } from "./study";

export const STATUSES: Record<Status, { label: string; help: string }> = {
  optimal: { label: "Proven optimal", help: "The result meets its bound: no plan can do better." },
  feasible: {
    label: "Valid plan",
    help: "Not proven the best. The bound shows the most that could still be gained.",
  },
  infeasible: { label: "Does not fit", help: "It is proven that no plan can meet the request." },
  unknown: { label: "Undecided", help: "No full plan was found, and none was ruled out." },
};

function describeValue(option: Option, value: unknown): string {
  if (option.kind === "flag") return value ? "Yes" : "No";
  if (option.kind === "choice")
    return option.choices.find((choice) => choice.value === value)?.label ?? String(value);
  if (value === undefined) return option.whenEmpty ?? "";
  if (option.kind === "run") return `Run ${String(value)}`;
  return [[value].flat().join(", "), "unit" in option && option.unit].filter(Boolean).join(" ");
}

/** The options that applied, with the method, time limit and seed, as labels and values. */
export function setupFacts(study: StudyDescription | undefined, setup: RunSetup): [string, string][] {
  if (!study)
    return [
      ["Method", setup.method],
      ["Seed", String(setup.seed)],
    ];
  const { options, method, seconds: time, seed, basisRun } = setup;
  const values: Record<string, unknown> = { ...options, method, time, seed };
  const facts = shownOptions({ ...study.options, ...commonOptions(study) }, values).map(
    ([key, option]): [string, string] => [
      option.label,
      describeValue(option, option.kind === "run" ? (values[key] ?? basisRun) : values[key]),
    ],
  );
  const source = study.methods.find(({ id }) => id === method)?.source;
  return source ? [...facts, ["Source", source]] : facts;
}
