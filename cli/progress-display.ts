import type { TimedProgress } from "../model/study";
import { formatNumber } from "../model/units";
import { plain, printNote } from "./terminal";

const LOG_EVERY_SECONDS = 2;
const CLEAR_LINE = "\r\u001b[K";

/** On a terminal, one line that is rewritten; in a log, a line every few seconds. */
export class ProgressDisplay {
  private nextLogSeconds = 0;

  show(progress: TimedProgress): void {
    const { stderr } = process;
    if (stderr.isTTY)
      stderr.write(CLEAR_LINE + plain(describeProgress(progress)).slice(0, stderr.columns - 1));
    else if (progress.seconds >= this.nextLogSeconds) {
      this.nextLogSeconds = progress.seconds + LOG_EVERY_SECONDS;
      printNote(describeProgress(progress));
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}

function describeProgress({ seconds, phase, measure, objective, bound, fraction }: TimedProgress): string {
  const parts = [`${seconds.toFixed(1)} s`, phase];
  if (fraction !== undefined) parts.push(`${Math.floor(fraction * 100)}%`);
  if (objective !== undefined) parts.push(`${measure ?? "Best"}: ${formatNumber(objective)}`);
  if (bound !== undefined) parts.push(`Bound: ${formatNumber(bound)}`);
  return parts.join("  ");
}
