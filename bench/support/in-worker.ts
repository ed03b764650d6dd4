import { outputOf } from "../../cli/await-job";
import { startJob } from "../../jobs/start-job";
import type { Network } from "../../model/network";
import { prepareRun } from "../../model/prepare-run";
import type { RunResult } from "../../model/run";
import type { RunRequest, StudyDescription } from "../../model/study";

export const WORKER = new URL("../../dist/cli/worker.js", import.meta.url);
const MEMORY_POLL_MS = 50;

/** Runs a study in the product's own worker. Throws unless the result passes its check. */
export async function runInWorker(
  study: StudyDescription,
  network: Network,
  request: Omit<RunRequest, "study">,
): Promise<RunResult & { wallSeconds: number; peakBytes: number }> {
  const prepared = prepareRun(study, { study: study.id, ...request }, network);
  let peakBytes = 0;
  const watch = setInterval(
    () => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())),
    MEMORY_POLL_MS,
  );
  const startMs = performance.now();
  const result = await outputOf(startJob("study", prepared, { script: WORKER })).finally(() =>
    clearInterval(watch),
  );
  if (!result.check.passed)
    throw new Error(`The result failed its check: ${result.check.problems.join(" ")}`);
  return { ...result, peakBytes, wallSeconds: (performance.now() - startMs) / 1000 };
}
