/** Checks a flex-grid result. It shares no logic with the solver, and judges signals by the second physics of `optics/check`. */
import { totalGbps, type Demand } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import type { Check, Solution, StudyInput } from "../../../model/study";
import type { RsaOptions } from "../description";
import type { RsaDetails } from "../details";
import { checkCarriers, type Usage } from "./carriers";
import { derivedBound, obviousBound, type Debt } from "./proof";
import { checkBlocked, checkNeeds, type Unroutable } from "./reasons";
import { SpectrumMap } from "./spectrum-map";

const MOST_PROBLEMS = 20;

const isSame = (one: number, other: number) => Math.abs(one - other) <= 1e-5 + 1e-8 * Math.abs(other);

export function checkRsa(
  { network, options }: StudyInput<RsaOptions>,
  solution: Solution<RsaDetails>,
): Check {
  const { plan, details, objective } = solution;
  if (!plan?.flex) return { passed: false, problems: ["There is no flex-grid plan."] };
  const problems: string[] = [];
  if (plan.lightpaths.length > 0) problems.push("A flex-grid plan has no fixed-grid lightpaths.");
  if (plan.flex.slots !== options.slots) problems.push("The plan assumes other slots than were asked for.");
  const spectrum = new SpectrumMap(network, options);
  const needs = new Map(details.regeneratorNeeds.map((need) => [need.demand, need.regenerators]));
  const needOf = ({ id }: Demand) => needs.get(id) ?? 0;
  const usage = checkCarriers(plan.flex, spectrum, needOf, problems);
  const unroutable = checkBlocked(plan.blocked, spectrum, usage, problems);
  checkNeeds(details.regeneratorNeeds, plan.blocked, spectrum, problems);

  const { cost, slotsUsed } = usage.all;
  const carried = [...usage.all.gbps.values()].reduce((sum, gbps) => sum + gbps, 0);
  const actual = { "most-traffic": carried, "least-spectrum": slotsUsed, "least-cost": cost }[
    options.objective
  ];
  for (const [name, stated, counted] of [
    ["objective", objective, actual],
    ["traffic asked for", details.gbpsAsked, totalGbps(network)],
    ["traffic carried", details.gbpsCarried, carried],
    ["count of slots used", details.slotsUsed, slotsUsed],
    ["cost", details.cost, cost],
  ] as const)
    if (stated === null || !isSame(stated, counted))
      problems.push(`The ${name} is ${counted}, not ${stated}.`);
  if (problems.length === 0)
    problems.push(...claimProblems(solution, plan, spectrum, usage, unroutable, needOf));
  return { passed: problems.length === 0, problems: problems.slice(0, MOST_PROBLEMS) };
}

/** Of the bound and the status. */
function* claimProblems(
  { status, objective, bound, details: { proof } }: Solution<RsaDetails>,
  { blocked }: Plan,
  spectrum: SpectrumMap,
  { pinned }: Usage,
  unroutable: Unroutable,
  needOf: (demand: Demand) => number,
): Generator<string> {
  const { network, options } = spectrum;
  const goal = options.objective;
  const reasons = new Map(blocked.map(({ demand, reason }) => [demand, reason]));
  const open = network.demands.flatMap((demand): Debt | [] => {
    const gbps = demand.gbps - (pinned.gbps.get(demand.id) ?? 0);
    const isOpen = gbps > 1e-9 * demand.gbps && !unroutable.demands.has(demand);
    return isOpen ? { demand, gbps, mostRegenerators: needOf(demand) + options.regenerators } : [];
  });
  const debts = open.filter(({ demand }) => reasons.get(demand.id) !== "not-placed");
  if (proof?.slotPrices.some(({ ab, ba }) => !(ab >= 0 && ba >= 0))) return yield "A slot price is negative.";
  const derived = proof && derivedBound(proof, debts, pinned, spectrum);
  let proven = derived !== null && proof?.goal === goal ? derived : obviousBound(goal, debts, pinned);
  if (goal === "most-traffic") proven += obviousBound(goal, open, pinned) - obviousBound(goal, debts, pinned);

  const sign = goal === "most-traffic" ? -1 : 1;
  if (bound !== null && !isSame(bound, proven) && !(sign * bound < sign * proven))
    yield `The slot prices prove a bound of ${proven}, not ${bound}.`;
  const left = open.filter(({ demand }) => reasons.has(demand.id));
  const isWhole = goal === "most-traffic" || (left.length === 0 && !unroutable.forLackOfSlots);
  if (isWhole !== (status === "optimal" || status === "feasible"))
    yield `The status cannot be ${status}, as ${isWhole ? "the plan meets its goal's conditions" : "traffic is left out"}.`;
  if (isWhole && bound !== null && !isSame(objective!, bound) && sign * objective! < sign * bound)
    yield "The plan is better than its bound allows.";
  if (status === "optimal") {
    const lowest = open.reduce((least, { demand }) => Math.min(least, demand.priority ?? 0), Infinity);
    if (bound === null || !isSame(objective!, bound))
      yield "The plan is called optimal, but does not meet its bound.";
    else if (left.some(({ demand }) => (demand.priority ?? 0) > lowest))
      yield "The plan is called optimal, but leaves out traffic above the lowest priority.";
  }
  const isOverfull =
    proof?.goal === "most-traffic" && derived! < obviousBound("most-traffic", debts, pinned) - 1e-9;
  if (status === "infeasible" && !isOverfull && !unroutable.forLackOfSlots)
    yield "The traffic is said not to fit, but the slot prices do not prove it.";
}
