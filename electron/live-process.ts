import { utilityProcess, type UtilityProcess } from "electron";
import { join } from "node:path";
import type { Project } from "../db/project";
import type { LiveAnswer, LiveMessage, QuestionName, Questions } from "../jobs/live-session";
import { fromFailure, toFailure } from "../model/errors";
import { unpack, type Parcel } from "../model/parcel";
import { takingTurns } from "../model/steps";
import { killProcess } from "./job-process";
import { packSmall } from "./pack";
import { APP_FOLDER } from "./page";

/** A question travels with the plan that it needs, so that it fails if that cannot be read. */
export interface ToLive {
  messages: Parcel<LiveMessage>[];
  questionId?: number;
}

/** Owns a project's warm process. It starts with the first question, and again with the first after a crash. */
export class LiveProcess {
  private child: UtilityProcess | undefined;
  private readonly waiting = new Map<number, (answer: LiveAnswer) => void>();
  /** The run whose plan the process holds, by id and date: a file that replaces the project uses the same ids. */
  private sentRun: string | undefined;
  private lastId = 0;
  private readonly inTurn = takingTurns();

  constructor(private readonly project: Project) {
    project.on("changed", (change) => this.post({ messages: [{ kind: "change", change }] }));
  }

  async ask<Name extends QuestionName>(
    name: Name,
    input: Questions[Name]["input"],
    basisRun?: number,
  ): Promise<Questions[Name]["output"]> {
    if (!this.child) this.start();
    const basis = basisRun === undefined ? [] : this.unsentBasis(basisRun);
    const id = ++this.lastId;
    const answered = new Promise<LiveAnswer>((resolve) => this.waiting.set(id, resolve));
    this.post({ messages: [...basis, { kind: "question", id, name, input }], questionId: id });
    const answer = await answered;
    this.waiting.delete(id);
    if (answer.ok) return (await unpack(answer.value)) as Questions[Name]["output"];
    if (basis.length > 0) this.sentRun = undefined;
    throw fromFailure(answer.failure);
  }

  close(): void {
    if (this.child) killProcess(this.child);
  }

  private unsentBasis(runId: number): Parcel<LiveMessage>[] {
    const run = `${runId} ${this.project.runs.find(({ id }) => id === runId)?.createdAt}`;
    if (run === this.sentRun) return [];
    const basis = this.project.basisParcel(runId);
    this.sentRun = run;
    return [{ kind: "basis", basis }];
  }

  private start(): void {
    this.child = utilityProcess.fork(join(APP_FOLDER, "live.js"), [], { serviceName: "Spanwise analysis" });
    this.child.on("message", (answer: LiveAnswer) => this.waiting.get(answer.id)?.(answer));
    this.child.once("exit", () => {
      this.child = this.sentRun = undefined;
      const failure = toFailure("The analysis ended unexpectedly. The project is unharmed; try again.");
      for (const [id, settle] of this.waiting) settle({ id, ok: false, failure });
    });
    this.post({ messages: [{ kind: "network", network: this.project.network }] });
  }

  private post(message: ToLive): void {
    const { child } = this;
    if (child) void this.inTurn(async () => child.postMessage(await packSmall(message)));
  }
}
