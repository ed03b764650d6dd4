import type { Project } from "../db/project";
import type { Job } from "../jobs/tasks";
import { toFailure } from "../model/errors";
import type { Events, JobEnding } from "../model/messages";
import { prepareRun } from "../model/prepare-run";
import type { RunResult } from "../model/run";
import type { RunRequest } from "../model/study";
import { findStudy } from "../solvers/descriptions";
import { JobProcess } from "./job-process";

type Send = <Name extends keyof Events>(name: Name, event: Events[Name]) => void;

/** The studies running for one window. A job counts as running until its result is stored. */
export class WindowRuns {
  private readonly running = new Map<number, { job: Job<RunResult>; ended: Promise<void> }>();
  private lastId = 0;

  constructor(private readonly send: Send) {}

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  start(project: Project, request: RunRequest): number {
    const study = findStudy(request.study);
    const prepared = prepareRun(study, request, project.network, project);
    project.assertWritable();
    const origin = { madeFor: project.network, isPlan: study.section === "plan" };
    const id = ++this.lastId;
    const job = new JobProcess("study", prepared, (progress) =>
      this.send("job.progress", { job: id, progress }),
    );
    const ended = job.outcome
      .then(async (outcome): Promise<JobEnding> => {
        if (outcome.kind !== "finished") return outcome;
        return {
          kind: "finished",
          runId: await project.addRun(study.title, outcome.output, prepared.network, origin),
        };
      })
      .catch((error: unknown): JobEnding => ({ kind: "failed", failure: toFailure(error) }))
      .then((ending) => {
        this.running.delete(id);
        this.send("job.ended", { job: id, ending });
      });
    this.running.set(id, { job, ended });
    return id;
  }

  stop(id: number): void {
    this.running.get(id)?.job.stop();
  }

  /** Stops every run and waits until the best results are stored. */
  async finish(): Promise<void> {
    while (this.isBusy) {
      const runs = [...this.running.values()];
      for (const { job } of runs) job.stop();
      await Promise.all(runs.map(({ ended }) => ended));
    }
  }
}
