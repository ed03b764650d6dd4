/** Checks a sweep with a naive replay: all of a small one; of a large one, the worst failures and a seeded sample. */
import { builtLinks, type Network } from "../../../model/network";
import type { Plan } from "../../../model/plan";
import { seededRandom, shuffle } from "../../../model/random";
import { downedBy, joinOutages, makeScenario, type Scenario } from "../../../model/scenario";
import type { Check, Solution, StudyInput } from "../../../model/study";
import { asksForReach, type Fate } from "../../../model/what-if";
import { isUntried } from "../../untried";
import type { FailuresOptions, Sweep } from "../description";
import type { FailuresDetails, Losses } from "../details";
import { designLossProblems } from "./design-losses";
import { naiveReplay, type NaiveOutcome } from "./naive-replay";
import { planProblems } from "./plan";

/** A second or two. Half may go to the worst failures. */
const MAX_WORK = 4_000_000;
const WORST_CHECKED = 20;
const MAX_PROBLEMS = 20;

const keyOf = (failed: readonly string[]) => JSON.stringify(failed.toSorted());

export function checkFailures(
  input: StudyInput<FailuresOptions>,
  solution: Solution<FailuresDetails>,
  maxWork = MAX_WORK,
): Check {
  const { plan, details } = solution;
  let problems = plan
    ? (plan.capacity ? [] : planProblems(input.network, plan)).concat(listProblems(input, solution))
    : ["There is no plan."];
  if (plan && problems.length === 0)
    problems = plan.capacity
      ? designLossProblems(input, plan.capacity, details)
      : replayProblems(input, plan, details, maxWork);
  return { passed: problems.length === 0, problems: problems.slice(0, MAX_PROBLEMS) };
}

function itemsToFail(network: Network, sweep: Sweep, { failed, degraded }: Scenario): string[] {
  const down = downedBy(network, failed);
  for (const { link, percent } of degraded) if (percent === 0) down.links.add(link);
  const [items, held] =
    sweep === "sites"
      ? [network.sites, down.sites]
      : sweep === "risks"
        ? [network.riskGroups, new Set(failed.riskGroups)]
        : [builtLinks(network), down.links];
  return items.map(({ id }) => id).filter((id) => !held.has(id));
}

function listProblems(
  { network, options, scenario = makeScenario() }: StudyInput<FailuresOptions>,
  { status, objective, bound, plan, details }: Solution<FailuresDetails>,
): string[] {
  const { failures, failuresPossible, worstLoads } = details;
  const items = new Set(itemsToFail(network, options.sweep, scenario));
  const size = options.sweep === "link-pairs" ? 2 : 1;
  const possible = size === 2 ? (items.size * (items.size - 1)) / 2 : items.size;
  const keys = new Set(failures.map(({ failed }) => keyOf(failed)));
  const isLate = plan !== null && plan.blocked.some(isUntried);
  const complete = failures.length === possible && !isLate;
  const loaded = new Set(worstLoads.map(({ link }) => link));
  const links = builtLinks(network);
  const faults: [boolean, string][] = [
    [failuresPossible !== possible, `The sweep has ${possible} failures, not ${failuresPossible}.`],
    [keys.size < failures.length, "A failure is listed twice."],
    [
      failures.some(({ failed }) => new Set(failed).size !== size || failed.some((id) => !items.has(id))),
      "A failure does not belong to this sweep.",
    ],
    [
      failures.some(({ lostGbps }, at) => at > 0 && lostGbps > failures[at - 1].lostGbps),
      "The failures are not listed worst first.",
    ],
    [objective !== (failures[0]?.lostGbps ?? 0), "The objective is not the worst loss."],
    [
      status !== (complete ? "optimal" : "feasible") || bound !== (complete ? objective : null),
      `The status and bound do not fit a sweep of ${failures.length} out of ${possible} failures${isLate ? ", over an unfinished plan" : ""}.`,
    ],
    [
      worstLoads.length !== links.length || links.some(({ id }) => !loaded.has(id)),
      "The worst loads do not list each link once.",
    ],
    [
      worstLoads.some(({ failed, worst, normal }) =>
        failed.length > 0 ? !keys.has(keyOf(failed)) : worst !== normal,
      ),
      "A worst load is not caused by a failure of this sweep.",
    ],
  ];
  return faults.filter(([found]) => found).map(([, text]) => text);
}

function replayProblems(
  { network, options, seed, scenario = makeScenario() }: StudyInput<FailuresOptions>,
  plan: Plan,
  { failures, maintenance, worstLoads }: FailuresDetails,
  maxWork: number,
): string[] {
  const kind = options.sweep === "sites" ? "sites" : options.sweep === "risks" ? "riskGroups" : "links";
  const problems: string[] = [];
  let work = 0;
  const verify = (failed: string[], stated: Losses) => {
    const outage = joinOutages(scenario.failed, { [kind]: failed });
    const outcome = naiveReplay(network, plan, outage, scenario.degraded, options.recovery, {
      reach: asksForReach(options),
    });
    work += outcome.work;
    const [name, key] = [failed.join(" and ") || "nothing more", keyOf(failed)];
    for (const [field, value] of Object.entries(lossesIn(outcome))) {
      const given = stated[field as keyof Losses];
      if (!(Math.abs(given - value) <= 1e-9 * value))
        problems.push(`With ${name} down, ${field} is ${value}, not ${given}.`);
    }
    for (const stated of worstLoads) {
      const { load, channels } = outcome.links.get(stated.link)!;
      const wrongNormal = failed.length === 0 && (load !== stated.normal || channels !== stated.channels);
      if (wrongNormal || load > stated.worst || (load < stated.worst && keyOf(stated.failed) === key))
        problems.push(
          `With ${name} down, ${stated.link} carries ${load} of ${channels} channels, which its worst load contradicts.`,
        );
    }
  };

  verify([], maintenance);
  let worst = 0;
  for (; worst < Math.min(WORST_CHECKED, failures.length) && (worst === 0 || work < maxWork / 2); worst++)
    verify(failures[worst].failed, failures[worst]);
  const rest = failures.slice(worst);
  shuffle(seededRandom(seed), rest);
  const limit = Math.max(maxWork, work + maxWork / 2);
  for (let at = 0; at < rest.length && work < limit; at++) verify(rest[at].failed, rest[at]);
  return problems;
}

function lossesIn({ fates }: NaiveOutcome): Losses {
  const having = (wanted: Fate) => fates.filter(({ fate }) => fate === wanted);
  const gbpsOf = (fate: Fate) => having(fate).reduce((sum, { gbps }) => sum + gbps, 0);
  return {
    lostGbps: gbpsOf("lost"),
    switchedGbps: gbpsOf("switched"),
    restoredGbps: gbpsOf("restored"),
    endFailedGbps: gbpsOf("end-failed"),
    demandsLosing: new Set(having("lost").map(({ demand }) => demand)).size,
  };
}
