/** The runs under way in this window. */
import { create } from "zustand";
import type { JobEnding } from "../../model/messages";
import type { RunRequest, StudyDescription, TimedProgress } from "../../model/study";
import { attempt } from "../app/bridge";
import { showFailure, showNotice } from "../app/notices";
import { holdResult, releaseResult } from "./unstored";

export interface Job {
  id: number;
  study: StudyDescription;
  limitSeconds: number;
  /** By `performance.now()`. */
  startedAt: number;
  history: TimedProgress[];
  stopping: boolean;
  onFinished(runId: number): void;
}

const MOST_POINTS = 600;

export const useJobs = create<{ jobs: Job[] }>(() => ({ jobs: [] }));

function updateJob(id: number, update: (job: Job) => Partial<Job>): void {
  useJobs.setState(({ jobs }) => ({
    jobs: jobs.map((job) => (job.id === id ? { ...job, ...update(job) } : job)),
  }));
}

export async function startJob(
  study: StudyDescription,
  request: RunRequest,
  onFinished: Job["onFinished"],
): Promise<void> {
  const started = await attempt("Could not start the run", "run.start", request);
  if (!started) return;
  const id = started.value.job;
  const job: Job = {
    id,
    study,
    limitSeconds: request.seconds ?? study.defaultSeconds,
    startedAt: performance.now(),
    history: [],
    stopping: false,
    onFinished,
  };
  useJobs.setState(({ jobs }) => ({ jobs: [...jobs, job] }));
}

export function stopJob(id: number): void {
  updateJob(id, () => ({ stopping: true }));
  void attempt("Could not stop the run", "job.stop", { job: id });
}

export function recordProgress(id: number, progress: TimedProgress): void {
  updateJob(id, ({ history }) => ({
    history: [
      ...(history.length < MOST_POINTS ? history : history.filter((_, index) => index % 2 === 0)),
      progress,
    ],
  }));
}

export function endJob(id: number, ending: JobEnding): void {
  const job = useJobs.getState().jobs.find((candidate) => candidate.id === id);
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter((other) => other !== job) }));
  switch (ending.kind) {
    case "finished":
      return (job ?? releaseResult(id))?.onFinished?.(ending.runId);
    case "unstored":
      return holdResult(id, ending, job?.onFinished);
    case "cancelled":
      return showNotice("The run was stopped before it had a result to keep.");
    case "failed":
      return showFailure("The run could not be completed", ending.failure);
    case "crashed":
      return showFailure("The solver crashed", {
        kind: "fault",
        problems: [
          { message: ending.reason },
          { message: "Your project is unchanged, and you can run again." },
        ],
      });
  }
}
