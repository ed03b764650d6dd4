/** Results that the main process holds because it could not store them. */
import { create } from "zustand";
import type { JobEnding } from "../../model/messages";

type Ending = Extract<JobEnding, { kind: "unstored" }>;

export interface HeldResult extends Ending {
  job: number;
  /** How often the planner has asked to store it again. */
  retries: number;
  onFinished?(runId: number): void;
}

interface UnstoredStore {
  held: HeldResult[];
  /** The job whose dialog is open. */
  asking?: number;
}

export const useUnstored = create<UnstoredStore>(() => ({ held: [] }));

export function holdResult(job: number, ending: Ending, onFinished?: HeldResult["onFinished"]): void {
  const result = { job, retries: 0, onFinished, ...releaseResult(job), ...ending };
  useUnstored.setState(({ held }) => ({ held: [...held, result], asking: job }));
}

export function releaseResult(job: number): HeldResult | undefined {
  const result = useUnstored.getState().held.find((candidate) => candidate.job === job);
  if (result) useUnstored.setState(({ held }) => ({ held: held.filter((other) => other !== result) }));
  return result;
}

export function countRetry(job: number): void {
  useUnstored.setState(({ held }) => ({
    held: held.map((result) => (result.job === job ? { ...result, retries: result.retries + 1 } : result)),
  }));
}

export function askAbout(job: number | undefined): void {
  useUnstored.setState({ asking: job });
}
