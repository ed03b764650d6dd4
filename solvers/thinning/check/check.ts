/** Checks a thinning result from the input and the stored plan alone. */
import { byId } from "../../../model/lookup";
import { channelsOf, costOf, type Link } from "../../../model/network";
import type { Check, Solution, StudyInput } from "../../../model/study";
import type { ThinningPlan } from "../../../model/thinning-plan";
import type { ThinningOptions } from "../description";
import type { ThinningDetails } from "../details";
import { settle, type ThinningTask } from "../settle";
import { polytopeFaults } from "./polytope";
import { growthOf, replayFaults } from "./replay";
import { stateFaults } from "./states";
import { demandFaults, tunnelFaults } from "./traffic";

const MOST_PROBLEMS = 20;
const OPTIMAL_GAP = 1e-5;

type Result = Solution<ThinningDetails>;

function followsAskedRule({ options }: ThinningTask, plan: ThinningPlan): boolean {
  const { rule } = plan;
  switch (options.rule) {
    case "compare":
      return growthOf(plan) === 1;
    case "free":
    case "thickening":
      return rule.kind === "table" && rule.growth === (options.rule === "free" ? 1 : options.thickening);
    case "global-rerouting":
      return rule.kind === "table";
    case "path-diversity":
      return rule.kind === "switch-off";
    case "affine-rerouting":
      return rule.kind === "formula" && rule.form === "affine" && rule.range === options.range;
    default:
      return (
        rule.kind === "formula" &&
        !rule.reroutes &&
        rule.form === options.rule &&
        rule.structure === options.structure &&
        rule.range === options.range
      );
  }
}

function* linkFaults({ network, options }: ThinningTask, links: readonly Link[], plan: ThinningPlan) {
  const unseen = new Map(byId(links));
  for (const { link: id, channels } of plan.links) {
    const link = unseen.get(id);
    unseen.delete(id);
    const modules = options.moduleSize ? channels / options.moduleSize : 0;
    if (!link || !(channels >= 0)) yield `Link ${id} cannot be given this capacity.`;
    else if (Math.abs(modules - Math.round(modules)) > 1e-6)
      yield `Link ${id} is not a whole number of modules.`;
    else if (options.goal === "promise" && channels > channelsOf(link, network))
      yield `Link ${id} is given more than is installed.`;
  }
  for (const { name, degraded } of plan.states)
    if (degraded.some(({ link }) => !byId(links).has(link)))
      yield `The state "${name}" names an unknown link.`;
}

function* claimFaults({ options }: ThinningTask, links: readonly Link[], plan: ThinningPlan, result: Result) {
  const { objective, bound, status } = result;
  const isPromise = options.goal === "promise";
  const actual = isPromise
    ? plan.states.reduce((least, { owed }) => Math.min(least, owed), plan.normalShare ?? 1)
    : plan.links.reduce((sum, { link, channels }) => sum + channels * costOf(byId(links).get(link)!), 0);
  if (objective === null || !(Math.abs(objective - actual) <= 1e-9 * actual + 1e-12))
    yield `The plan's ${isPromise ? "least share" : "cost"} is ${actual}, not ${objective}.`;
  const gap = bound === null ? Infinity : isPromise ? bound - actual : actual - bound;
  const slack = OPTIMAL_GAP * (isPromise ? 1 : actual) + 1e-12;
  if (gap < -slack) yield "The plan is better than its own bound.";
  if (status === "optimal" && gap > slack)
    yield "The plan is called optimal, but its bound does not prove it.";
}

export function checkTask(task: ThinningTask, result: Result): Check {
  const { network } = task;
  const plan = result.plan?.thinning;
  if (!plan) {
    const isHonest =
      task.options.rule === "link-flow-bound"
        ? result.objective === result.bound
        : result.objective === null && result.status !== "optimal" && result.status !== "feasible";
    return { passed: isHonest, problems: isHonest ? [] : ["A cost is claimed without a plan."] };
  }
  const hasDuplex = network.demands.some(({ oneWay, gbps }) => !oneWay && gbps > 0);
  const links = network.links.filter(({ candidate, oneWay }) => !candidate && !(oneWay && hasDuplex));
  const problems = followsAskedRule(task, plan)
    ? []
    : ["The plan follows another rule than the one asked for."];
  // The replay relies on what the first stage has confirmed.
  const stages = [
    [
      linkFaults(task, links, plan),
      stateFaults(task, links, plan),
      demandFaults(task, links, plan, result.plan!.blocked),
      tunnelFaults(task, links, plan),
    ],
    [replayFaults(links, plan), polytopeFaults(links, plan), claimFaults(task, links, plan, result)],
  ];
  for (const stage of stages)
    for (const faults of problems.length === 0 ? stage : [])
      for (const fault of faults)
        if (problems.push(fault) >= MOST_PROBLEMS) return { passed: false, problems };
  return { passed: problems.length === 0, problems };
}

export function checkThinning(input: StudyInput<ThinningOptions>, result: Result): Check {
  return checkTask(settle(input), result);
}
