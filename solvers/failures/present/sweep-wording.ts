import { describeScenario, makeScenario } from "../../../model/scenario";
import type { StudyInput } from "../../../model/study";
import { counted, formatGbps, formatNumber } from "../../../model/units";
import type { Recovery } from "../../../model/what-if";
import type { FailuresOptions, Sweep } from "../description";
import type { FailuresDetails } from "../details";
import { MAX_FAILURES } from "../sweep";

const NOUNS: Record<Sweep, string> = {
  links: "link cut",
  sites: "site failure",
  risks: "risk group failure",
  "link-pairs": "double cut",
};

const NOTHING_TO_SWEEP: Record<Sweep, string> = {
  links: "There is no working link to cut.",
  sites: "There is no working site to fail.",
  risks: "There is no risk group to fail. Select links or sites under Network and group them.",
  "link-pairs": "There are no two working links to cut.",
};

const RECOVERIES: Record<Recovery, string> = {
  none: "With no recovery",
  protection: "With planned protection",
  restore: "With restoration",
};

export function sweepSentence(
  { network, options }: StudyInput<FailuresOptions>,
  { failures, failuresPossible }: FailuresDetails,
  nameOf: (failed: string[]) => string,
): string {
  if (failures.length === 0) return NOTHING_TO_SWEEP[options.sweep];
  if (network.demands.length === 0) return "There is no traffic to lose yet. Add demands under Traffic.";
  const swept = counted(failures.length, NOUNS[options.sweep]);
  const partial = failures.length < failuresPossible;
  const scope = partial ? `the first ${swept} (out of ${formatNumber(failuresPossible, 0)})` : swept;
  const losing = failures.filter(({ lostGbps }) => lostGbps > 0).length;
  const opening = RECOVERIES[options.recovery];
  if (losing === 0) {
    const apart = failures.some(({ endFailedGbps }) => endFailedGbps > 0) ? " between working sites" : "";
    return `${opening}, no traffic${apart} is lost in ${scope}.`;
  }
  const [{ failed, lostGbps }] = failures;
  return `${opening}, traffic is lost in ${formatNumber(losing, 0)} of ${scope}. The worst${partial ? " so far" : ""} is ${nameOf(failed)}, which loses ${formatGbps(lostGbps)}.`;
}

export function sweepNotes(
  { scenario = makeScenario() }: StudyInput<FailuresOptions>,
  { failures, failuresPossible, maintenance, planNote }: FailuresDetails,
): string[] {
  const notes = [planNote];
  if (failures.length < failuresPossible) {
    const cause =
      failures.length >= MAX_FAILURES
        ? `A sweep holds at most ${counted(MAX_FAILURES, "failure")}`
        : "The sweep was stopped or ran out of time";
    notes.push(`${cause}, so a worse failure may be among those not tried.`);
  }
  const held = describeScenario(makeScenario({ failed: scenario.failed, degraded: scenario.degraded }));
  if (held)
    notes.push(
      `Every failure comes on top of ${held}, which alone loses ${formatGbps(maintenance.lostGbps)}.`,
    );
  if (failures.some(({ endFailedGbps }) => endFailedGbps > 0))
    notes.push("Traffic that starts or ends at a failed site is counted apart: no network could carry it.");
  return notes;
}
