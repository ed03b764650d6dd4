/** Checks a protection design from the network and the stored plan alone. It does not derive the bound again. */
import type { CapacityPlan, RecoveryKind } from "../../../model/capacity-plan";
import { channelsOf, costOf, indexById, type Link, type Network } from "../../../model/network";
import { downedBy, joinOutages, type Outage } from "../../../model/scenario";
import type { Check, Solution, StudyInput } from "../../../model/study";
import type { ProtectionOptions, SchemeId } from "../description";
import type { ProtectionDetails } from "../details";
import { checkInstalledAnswer } from "../restorable/check-plan";
import { cycleFaults } from "./cycle-replay";
import { pathFaults } from "./path-replay";
import { differs, exceeds, TOLERANCE } from "./routes";
import { excuseFaults, trafficFaults } from "./traffic";

const MAX_PROBLEMS = 20;

const RULES: Record<SchemeId, RecoveryKind[]> = {
  none: ["none"],
  dedicated: ["dedicated"],
  "shared-path": ["backup"],
  "failure-dependent": ["backup"],
  "path-diversity": ["diversity"],
  restorable: ["backup", "diversity"],
  "global-rerouting": ["rerouting"],
  "p-cycle": ["p-cycle"],
  ring: ["ring"],
  "fipp-cycle": ["fipp-cycle"],
  "directed-cycle": ["directed-cycle"],
};

function owedFailures(
  network: Network,
  links: Iterable<Link>,
  kinds: ProtectionOptions["failures"],
): Partial<Outage>[] {
  return [
    ...Array.from(links, ({ id }) => ({ links: [id] })),
    ...(["sites", "all"].includes(kinds) ? network.sites.map(({ id }) => ({ sites: [id] })) : []),
    ...(["risks", "all"].includes(kinds) ? network.riskGroups.map(({ id }) => ({ riskGroups: [id] })) : []),
  ];
}

function* schemeFaults(
  plan: CapacityPlan,
  scheme: SchemeId,
  options: ProtectionOptions,
  links: ReadonlyMap<string, Link>,
): Generator<string> {
  if (plan.connections.some(({ unprotected }) => !unprotected) && !RULES[scheme].includes(plan.rule))
    yield `The plan recovers by "${plan.rule}", which is not the scheme asked for.`;
  if (plan.stubRelease && scheme !== "restorable" && scheme !== "global-rerouting")
    yield "This scheme may not reuse the channels of broken routes.";
  if (plan.reroutings && scheme !== "global-rerouting") yield "This scheme may not reroute.";
  if (scheme !== "failure-dependent" && plan.flows.some(({ backups = [] }) => backups.length > 1))
    yield "A route has more than one backup.";
  for (const { links: route, copies } of plan.cycles) {
    if (
      !(copies > 0) ||
      (!options.fractional && scheme !== "directed-cycle" && differs(copies, Math.round(copies)))
    )
      yield `A cycle has ${copies} copies.`;
    const km = route.reduce((sum, id) => sum + (links.get(id)?.lengthKm ?? 0), 0);
    if (
      scheme !== "directed-cycle" &&
      (route.length > (options.maxCycleLinks ?? Infinity) || exceeds(km, options.maxCycleKm ?? Infinity))
    )
      yield "A cycle is longer than its limit.";
  }
}

function* faults(
  { network, options }: StudyInput<ProtectionOptions>,
  { plan: stored, status, objective, bound, details }: Solution<ProtectionDetails>,
): Generator<string> {
  const isAnswered = status === "optimal" || status === "feasible";
  if (
    !isAnswered &&
    !options.withinInstalled &&
    options.scheme !== "compare" &&
    !(details.outOfTime && status === "unknown" && !stored)
  )
    yield "With free dimensioning there is always a design.";
  const plan = stored?.capacity;
  if (!plan) return void (isAnswered && (yield "There is no plan."));

  const links = indexById(network.links.filter(({ candidate, oneWay }) => !candidate && !oneWay));
  const malformed = [
    ...trafficFaults(network, links, plan, stored.blocked, options),
    ...plan.links.flatMap(({ link }) => (links.has(link) ? [] : `There is no link ${link}.`)),
  ];
  if (malformed.length > 0) return yield* malformed;
  yield* schemeFaults(plan, details.scheme, options, links);

  const owed = details.scheme === "none" ? [] : owedFailures(network, links.values(), options.failures);
  if (JSON.stringify(owed) !== JSON.stringify(plan.failures))
    yield "The plan does not list the failures that were asked for.";
  const failures = owed.map((outage) => ({
    ...downedBy(network, joinOutages(outage)),
    label: Object.values(outage).join(),
  }));
  yield* excuseFaults(links, plan, failures);
  yield* plan.rule === "ring" || plan.rule.endsWith("cycle")
    ? cycleFaults(plan, links)
    : pathFaults(plan, failures);
  yield* checkInstalledAnswer(network, plan, details);

  const costs = { working: 0, spare: 0 };
  let overruns = 0;
  for (const { link: id, working, spare } of plan.links) {
    const link = links.get(id)!;
    costs.working += working * costOf(link);
    costs.spare += spare * costOf(link);
    if (
      !(working >= 0 && spare >= 0) ||
      (!options.fractional && differs(working + spare, Math.round(working + spare)))
    )
      yield `Link ${id} has ${working} working and ${spare} spare channels.`;
    if (working + spare > channelsOf(link, network) + 1e-6) overruns++;
  }
  const total = costs.working + costs.spare;
  if (overruns !== details.additions.length)
    yield `${overruns} links need more channels, but ${details.additions.length} are listed.`;
  if (options.withinInstalled && isAnswered === overruns > 0)
    yield isAnswered
      ? "The plan needs more channels than are installed."
      : "The plan fits, but is said not to.";
  if (
    differs(objective ?? NaN, total) ||
    differs(details.workingCost ?? NaN, costs.working) ||
    differs(details.spareCost ?? NaN, costs.spare)
  )
    yield `The plan costs ${total}, of which ${costs.spare} is spare; that is not what is reported.`;
  if (bound !== null && exceeds(bound, total))
    yield `The bound of ${bound} lies above the cost of this very plan.`;
  if (status === "optimal" && !(bound !== null && total - bound <= TOLERANCE * total))
    yield "The plan is called optimal, but does not meet its bound.";
}

export function checkProtection(
  input: StudyInput<ProtectionOptions>,
  solution: Solution<ProtectionDetails>,
): Check {
  const problems: string[] = [];
  for (const problem of faults(input, solution)) if (problems.push(problem) === MAX_PROBLEMS) break;
  return { passed: problems.length === 0, problems };
}
