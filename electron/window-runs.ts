import type { NewRun, Project } from "../db/project";
import type { Job } from "../jobs/tasks";
import { InputError, toFailure } from "../model/errors";
import type { Events, JobEnding } from "../model/messages";
import { prepareRun } from "../model/prepare-run";
import type { RunRequest } from "../model/study";
import { findStudy } from "../solvers/descriptions";
import { JobProcess } from "./job-process";

type Send = <Name extends keyof Events>(name: Name, event: Events[Name]) => void;

interface UnstoredRun {
  run: NewRun;
  ending: JobEnding;
}

/**
 * The studies running for one window. A job counts as running until its result is stored; a result that cannot be
 * stored is held until the planner decides what becomes of it.
 */
export class WindowRuns {
  private readonly running = new Map<number, { job?: Job<unknown>; ended: Promise<void> }>();
  private readonly unstored = new Map<number, UnstoredRun>();
  private lastId = 0;

  constructor(private readonly send: Send) {}

  get isBusy(): boolean {
    return this.running.size > 0 || this.unstored.size > 0;
  }

  start(project: Project, request: RunRequest): number {
    const study = findStudy(request.study);
    project.refreshIfFree();
    project.assertWritable();
    const { network, scenarios, runs } = project;
    const prepared = prepareRun(study, request, network, {
      scenarios,
      runs,
      basisOf: (run) => project.basisParcel(run),
    });
    const origin = { madeFor: network, isPlan: study.section === "plan" };
    const id = ++this.lastId;
    const job = new JobProcess("packedStudy", prepared, (progress) =>
      this.send("job.progress", { job: id, progress }),
    );
    const ending = job.outcome.then((outcome) =>
      outcome.kind === "finished"
        ? this.store(id, project, [study.title, outcome.output, prepared.network, origin])
        : outcome,
    );
    this.follow(id, ending, job);
    return id;
  }

  stop(id: number): void {
    this.running.get(id)?.job?.stop();
  }

  storeAgain(id: number, project: Project): void {
    if (!this.running.has(id)) this.follow(id, this.store(id, project, this.heldResult(id)));
  }

  heldResult(id: number): NewRun {
    const held = this.unstored.get(id);
    if (!held) throw new InputError("That result has already been stored or discarded.");
    return held.run;
  }

  discard(id: number): void {
    this.unstored.delete(id);
  }

  discardAll(): void {
    this.unstored.clear();
  }

  /** Has the page ask what becomes of each held result. */
  remind(): void {
    for (const [id, { ending }] of this.unstored) this.send("job.ended", { job: id, ending });
  }

  /** Stops every run and waits until the best results are stored. False if one could not be. */
  async finish(): Promise<boolean> {
    this.remind();
    while (this.running.size > 0) {
      const runs = [...this.running.values()];
      for (const { job } of runs) job?.stop();
      await Promise.all(runs.map(({ ended }) => ended));
    }
    return this.unstored.size === 0;
  }

  private follow(id: number, coming: Promise<JobEnding>, job?: Job<unknown>): void {
    const ended = coming.then((ending) => {
      this.running.delete(id);
      this.send("job.ended", { job: id, ending });
    });
    this.running.set(id, { job, ended });
  }

  private async store(id: number, project: Project, run: NewRun): Promise<JobEnding> {
    try {
      const runId = await project.addRun(...run);
      this.unstored.delete(id);
      return { kind: "finished", runId };
    } catch (error) {
      const [title, { view }] = run;
      const ending = { kind: "unstored", title, sentence: view.sentence, failure: toFailure(error) } as const;
      this.unstored.set(id, { run, ending });
      return ending;
    }
  }
}
