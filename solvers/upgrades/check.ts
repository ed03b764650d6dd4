/**
 * Prices the chosen sites from the tables, and verifies the proof: if no rule ever adds less than the shares of
 * its upgraded sites, then no choice adds less than the floors (own cost plus shares) of its sites.
 */
import { byId, siteLabel } from "../../model/lookup";
import { rowsOf } from "../../model/sheet";
import type { Check, Solution, StudyInput } from "../../model/study";
import { rulesOf, toTheCent, type Rule } from "./check-rules";
import type { UpgradesOptions } from "./description";
import type { Shares, Stage, UpgradesDetails } from "./details";
import { SITE_COSTS_SHEET } from "./sheets";

interface Model {
  rules: Rule[];
  ownCost: Map<string, number>;
  required: Set<string>;
  open: Set<string>;
}

const add = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
const sizeOf = (amounts: number[]) => add(amounts.map(Math.abs));
/** What sums of this size may lose to floating point. */
const noise = (size: number) => 1e-7 + 1e-12 * size;
const countsIn = ({ classes }: Rule, set: Set<string>) =>
  classes.map((ids) => ids.filter((id) => set.has(id)).length);

export function checkUpgrades(
  { network, options }: StudyInput<UpgradesOptions>,
  { status, objective, bound, details }: Solution<UpgradesDetails>,
): Check {
  const problems: string[] = [];
  const model: Model = {
    rules: rulesOf(network, options, options.benefitPerGbps ?? details.benefitPerGbps),
    ownCost: new Map(network.sites.map(({ id }) => [id, toTheCent(options.siteCost)])),
    required: new Set(),
    open: new Set(network.sites.map(({ id }) => id)),
  };
  const upgraded = new Set(details.upgraded);
  for (const { sites, cost = options.siteCost, saving, decision } of rowsOf(network, SITE_COSTS_SHEET))
    for (const id of sites) {
      model.ownCost.set(id, toTheCent(cost) - toTheCent(saving));
      if (decision === "open") continue;
      model.open.delete(id);
      if (decision === "upgrade") model.required.add(id);
      if (upgraded.has(id) !== (decision === "upgrade"))
        problems.push(`The decision about ${siteLabel(network, id)} is not respected.`);
    }
  if (upgraded.size < details.upgraded.length || details.upgraded.some((id) => !byId(network.sites).has(id)))
    return { passed: false, problems: ["An upgraded site is unknown, or listed twice."] };

  const costsOf = (set: Set<string>) =>
    [...set]
      .map((id) => model.ownCost.get(id)!)
      .concat(model.rules.map((rule) => rule.cost(countsIn(rule, set))));
  const costs = costsOf(upgraded);
  const { floors, size } = floorsOf(model, details.shares, problems);
  const parts = costsOf(model.required).concat([...floors.values()].map((floor) => Math.min(0, floor)));
  const tolerance = noise(size + sizeOf(costs) + sizeOf(parts));
  const differs = (claimed: number | null, actual: number) =>
    !(Math.abs((claimed ?? NaN) - actual) <= tolerance);
  if (differs(objective, add(costs))) problems.push(`The sites cost ${add(costs)}, not ${objective}.`);
  if (differs(bound, add(parts))) problems.push(`The flow proves a bound of ${add(parts)}, not ${bound}.`);
  if (status === "optimal" && differs(objective, add(parts)))
    problems.push("The choice is called optimal, but the flow does not prove it.");
  if (typeof details.rollOut === "object") checkStages(model, details.rollOut, problems);
  return { passed: problems.length === 0, problems };
}

/** By open site. `size` is that of all the amounts added. */
function floorsOf({ rules, ownCost, open, required }: Model, shares: Shares, problems: string[]) {
  const floors = new Map([...open].map((id) => [id, ownCost.get(id)!]));
  let size = sizeOf([...floors.values()]);
  for (const rule of rules) {
    const given = shares[rule.key] ?? [];
    let member = 0;
    const openShares = rule.classes.map((ids) =>
      ids
        .map((id) => ({ id, share: given[member++] ?? 0 }))
        .filter(({ id }) => open.has(id))
        .map(({ id, share }) => (floors.set(id, floors.get(id)! + share), share)),
    );
    size += sizeOf(given);
    if (!holds(rule, countsIn(rule, required), openShares, sizeOf(given)))
      problems.push(`The flow into ${rule.key} is more than it can hold.`);
  }
  return { floors, size };
}

/** Tries every count in every class, with the class's greatest shares. */
function holds(rule: Rule, required: number[], openShares: number[][], size: number): boolean {
  const [start, counts] = [rule.cost(required), [...required]];
  for (const shares of openShares) shares.sort((a, b) => b - a);
  function holdsFrom(group: number, claimed: number): boolean {
    if (group === counts.length) return claimed <= rule.cost(counts) - start + noise(size + Math.abs(start));
    for (let more = 0; more <= openShares[group].length; claimed += openShares[group][more++]) {
      counts[group] = required[group] + more;
      if (!holdsFrom(group + 1, claimed)) return false;
    }
    return true;
  }
  return holdsFrom(0, 0);
}

/** If each site's floor is its stage's cost per site, every run of first stages is the best for some subsidy. */
function checkStages(
  model: Model,
  { stages, shares }: { stages: Stage[]; shares: Shares },
  problems: string[],
) {
  const listed = stages.flatMap(({ sites }) => sites);
  const stageOf = new Map(stages.flatMap(({ sites }, stage) => sites.map((id) => [id, stage] as const)));
  if (listed.length !== model.open.size || [...model.open].some((id) => !stageOf.has(id))) {
    problems.push("The stages do not hold every open site once.");
    return;
  }
  const added = stages.map(({ sites }) => add(sites.map((id) => model.ownCost.get(id)!)));
  for (const rule of model.rules) {
    const counts = countsIn(rule, model.required);
    const joins = rule.classes.flatMap((ids, group) =>
      ids.flatMap((id) => (stageOf.has(id) ? { stage: stageOf.get(id)!, group } : [])),
    );
    for (const { stage, group } of joins.sort((one, other) => one.stage - other.stage)) {
      const before = rule.cost(counts);
      counts[group]++;
      added[stage] += rule.cost(counts) - before;
    }
  }
  const { floors, size } = floorsOf(model, shares, problems);
  const tolerance = noise(size);
  const perSite = stages.map(({ sites, cost }) => cost / sites.length);
  stages.forEach(({ sites, cost }, stage) => {
    const name = `Stage ${stage + 1}`;
    if (!(Math.abs(cost - added[stage]) <= tolerance))
      problems.push(`${name} adds ${added[stage]}, not ${cost}.`);
    if (perSite[stage] < perSite[stage - 1] - tolerance) problems.push(`${name} should come earlier.`);
    if (sites.length === 0 || !sites.every((id) => Math.abs(floors.get(id)! - perSite[stage]) <= tolerance))
      problems.push(`${name} is not proven by the flow.`);
  });
}
