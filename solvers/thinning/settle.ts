/** What a request leaves open: the rule that a method implies, and where the states come from. */
import { InputError } from "../../model/errors";
import type { Network } from "../../model/network";
import type { StudyInput } from "../../model/study";
import type { Scenario } from "../../model/scenario";
import { DEFAULT_RULE, METHOD_FAMILIES, RULES, type ThinningOptions } from "./description";
import { withModulePrices } from "./module-prices";
import { STATES_SHEET, WEATHER_CELLS_SHEET } from "./sheets";

/** `project` is the weather cells and the listed states together. */
export type StateSource = Exclude<ThinningOptions["states"], "auto"> | "project";

export type SettledOptions = Omit<ThinningOptions, "states"> & { states: StateSource };

export interface ThinningTask {
  network: Network;
  scenarios: readonly Scenario[];
  options: SettledOptions;
  method: string;
  seed: number;
}

function sourceOf({ network, options, method }: StudyInput<ThinningOptions>): StateSource {
  if (options.states !== "auto") return options.states;
  if ([options.degraded, options.loss, options.served].some((value) => value !== undefined))
    return "degraded";
  if (method === "compact-polytope") return "polytope";
  const hasOwn = network.sheetRows.some(
    ({ sheet }) => sheet === WEATHER_CELLS_SHEET.id || sheet === STATES_SHEET.id,
  );
  return hasOwn && method !== "compact" ? "project" : "degraded";
}

function ruleOf({ options: { rule, goal }, method }: StudyInput<ThinningOptions>): ThinningOptions["rule"] {
  const family = METHOD_FAMILIES.find(({ methods }) => methods.some(({ id }) => id === method));
  if (!family || goal === "promise" || family.rules.some((served) => served === rule)) return rule;
  if (rule === DEFAULT_RULE) return family.rules[0];
  const served = RULES.filter(({ value }) => family.rules.includes(value)).map(({ label }) => label);
  throw new InputError(
    `The method "${method}" does not serve this rule. Choose the best method for the rule, or one of these rules: ${served.join(", ")}.`,
  );
}

export function settle(input: StudyInput<ThinningOptions>): ThinningTask {
  const { network, scenarios = [], options, method, seed } = input;
  const settled = { ...options, rule: ruleOf(input), states: sourceOf(input) };
  if (options.goal === "promise") {
    settled.rule = options.reroute ? "global-rerouting" : "free";
    settled.moduleSize = undefined;
  }
  const priced = options.ignoreModulePrices ? network : withModulePrices(network);
  return { network: priced, scenarios, options: settled, method, seed };
}
