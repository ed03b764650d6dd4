import { utilityProcess, type UtilityProcess } from "electron";
import { join } from "node:path";
import type { Project } from "../db/project";
import type { LiveAnswer, LiveMessage, QuestionName, Questions } from "../jobs/live-session";
import { fromFailure, toFailure } from "../model/errors";
import { killProcess } from "./job-process";
import { APP_FOLDER } from "./page";

/** Owns a project's warm process. It starts with the first question, and again with the first after a crash. */
export class LiveProcess {
  private child: UtilityProcess | undefined;
  private readonly waiting = new Map<number, (answer: LiveAnswer) => void>();
  /** The run whose plan the process holds, by id and date: a file that replaces the project uses the same ids. */
  private sentRun: string | undefined;
  private lastId = 0;

  constructor(private readonly project: Project) {
    project.on("changed", (change) => this.post({ kind: "change", change }));
  }

  async ask<Name extends QuestionName>(
    name: Name,
    input: Questions[Name]["input"],
    basisRun?: number,
  ): Promise<Questions[Name]["output"]> {
    if (!this.child) this.start();
    if (basisRun !== undefined) this.sendBasis(basisRun);
    const id = ++this.lastId;
    const answered = new Promise<LiveAnswer>((resolve) => this.waiting.set(id, resolve));
    this.post({ kind: "question", id, name, input });
    const answer = await answered;
    this.waiting.delete(id);
    if (!answer.ok) throw fromFailure(answer.failure);
    return answer.value as Questions[Name]["output"];
  }

  close(): void {
    if (this.child) killProcess(this.child);
  }

  private sendBasis(runId: number): void {
    const run = `${runId} ${this.project.runs.find(({ id }) => id === runId)?.createdAt}`;
    if (run === this.sentRun) return;
    this.post({ kind: "basis", basis: this.project.basisOf(runId) });
    this.sentRun = run;
  }

  private start(): void {
    this.child = utilityProcess.fork(join(APP_FOLDER, "live.js"), [], { serviceName: "Spanwise analysis" });
    this.child.on("message", (answer: LiveAnswer) => this.waiting.get(answer.id)?.(answer));
    this.child.once("exit", () => {
      this.child = this.sentRun = undefined;
      const failure = toFailure("The analysis ended unexpectedly. The project is unharmed; try again.");
      for (const [id, settle] of this.waiting) settle({ id, ok: false, failure });
    });
    this.post({ kind: "network", network: this.project.network });
  }

  private post(message: LiveMessage): void {
    this.child?.postMessage(message);
  }
}
