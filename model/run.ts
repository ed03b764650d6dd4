/** One execution of a study, stored unchanged with everything needed to show it again. */
import type { Network } from "./network";
import type { Check, RunSetup, Solution, Status, TimedProgress } from "./study";
import type { ResultView } from "./view";

export interface RunResult extends Solution {
  setup: RunSetup;
  /** Time taken, where `setup.seconds` is the limit. */
  seconds: number;
  /** The planner pressed Stop. */
  stopped: boolean;
  check: Check;
  view: ResultView;
  /** Result and bound over time. */
  history: TimedProgress[];
}

export interface RunSummary {
  id: number;
  name: string;
  /** ISO 8601. */
  createdAt: string;
  pinned: boolean;
  setup: RunSetup;
  status: Status;
  objective: number | null;
  bound: number | null;
  seconds: number;
  checkPassed: boolean;
  /** It has a checked plan that another study can start from. */
  hasPlan: boolean;
  sentence: string;
  /** The network, or the scenario, now differs from the one that the run was made for. */
  outOfDate: boolean;
}

export interface Run {
  id: number;
  result: RunResult;
  /** The network as the study saw it, with the scenario applied. */
  network: Network;
}

const shown = new WeakMap<Run, Network>();

/** The network that the study saw, with any links that it proposes. */
export function networkOfRun(run: Run): Network {
  const { network, result } = run;
  if (!result.view.extraLinks?.length) return network;
  if (!shown.has(run)) shown.set(run, { ...network, links: [...network.links, ...result.view.extraLinks] });
  return shown.get(run)!;
}

/** The JSON that scripts rely on. */
export function runToJson(result: RunResult, id?: number) {
  const { setup, status, objective, bound, seconds, check, plan } = result;
  return {
    study: setup.study,
    method: setup.method,
    status,
    objective,
    bound,
    seconds,
    check,
    plan,
    ...result.details,
    summary: result.view.sentence,
    options: setup.options,
    seed: setup.seed,
    ...(setup.scenario ? { scenario: setup.scenario } : {}),
    stopped: result.stopped,
    ...(id === undefined ? {} : { runId: id }),
  };
}
