/** Runs the wavelength study in the product's own worker. */
import { outputOf } from "../../cli/await-job";
import { startJob } from "../../jobs/start-job";
import type { Network } from "../../model/network";
import { prepareRun } from "../../model/prepare-run";
import type { RunResult } from "../../model/run";
import { formatNumber } from "../../model/units";
import { rwaDescription } from "../../solvers/rwa/description";
import { WORKER } from "../support/in-worker";

export { WORKER };
export { gapPercent, inSeconds, percent, printHeader, printRow } from "../support/table";

/** The largest first plans outlast the shortest time limits. */
const GRACE_SECONDS = 300;

export interface Settings {
  data: string;
  /** In place of the suite's own time limit. */
  seconds?: number;
  /** On the names of the cases. */
  filter: RegExp;
}

export type Suite = (settings: Settings) => Promise<void>;

/** Most traffic in `channels`, or else fewest channels. */
export function goalOf(channels?: number): Record<string, unknown> {
  return channels === undefined ? { objective: "fewest-channels" } : { channels };
}

/** Throws unless the plan passes the check. */
export async function run(
  network: Network,
  options: Record<string, unknown>,
  seconds: number,
  method?: string,
): Promise<RunResult & { objective: number; bound: number }> {
  const prepared = prepareRun(rwaDescription, { study: "rwa", method, seconds, options }, network);
  const result = await outputOf(startJob("study", prepared, { script: WORKER, graceSeconds: GRACE_SECONDS }));
  const { check, objective, bound } = result;
  if (!check.passed || objective === null || bound === null)
    throw new Error(`The plan of ${result.setup.method} failed its check: ${check.problems.join(" ")}`);
  return { ...result, objective, bound };
}

export function isComplete({ status }: RunResult): boolean {
  return status === "optimal" || status === "feasible";
}

/** A count of channels says nothing if circuits were left out. */
export function scoreOf(result: RunResult): string {
  return isComplete(result) ? formatNumber(result.objective ?? 0, 0) : "incomplete";
}
