import { utilityProcess, type UtilityProcess } from "electron";
import { join } from "node:path";
import type { Job, Outcome, TaskInput, TaskName, TaskOutput } from "../jobs/tasks";
import { outcomeOfError } from "../jobs/thread";
import { unpack, type Parcel } from "../model/parcel";
import { nextTask, takingTurns } from "../model/steps";
import type { TimedProgress } from "../model/study";
import { packSmall } from "./pack";
import { APP_FOLDER } from "./page";

export { outputOrNull } from "../jobs/output";

export type ToUtility =
  { kind: "start"; task: TaskName; input: Parcel<TaskInput<TaskName>> } | { kind: "stop" };
export type FromUtility =
  { kind: "progress"; progress: TimedProgress } | { kind: "ended"; outcome: Parcel<Outcome> };

/** Longer than any wait of the process's own, so it matters only if the whole process hangs. */
const KILL_AFTER_STOP_MS = 150_000;

/** Owns one job's utility process from start to exit. Whatever befalls the process, the job has an outcome. */
export class JobProcess<Name extends TaskName> implements Job<TaskOutput<Name>> {
  readonly outcome: Promise<Outcome<TaskOutput<Name>>>;
  private readonly child: UtilityProcess;
  private settle: ((outcome: Outcome<TaskOutput<Name>>) => void) | undefined;
  private readonly inTurn = takingTurns();
  private killTimer: NodeJS.Timeout | undefined;

  constructor(task: Name, input: Parcel<TaskInput<Name>>, onProgress?: (progress: TimedProgress) => void) {
    this.outcome = new Promise((resolve) => (this.settle = resolve));
    this.child = utilityProcess.fork(join(APP_FOLDER, "utility.js"), [], { serviceName: "Spanwise solver" });
    this.child.on("message", (message: FromUtility) => {
      if (message.kind === "ended") this.takeOutcome(message.outcome);
      else if (this.settle) onProgress?.(message.progress);
    });
    this.child.once("exit", (code) => {
      const reason = `The computation's process ended unexpectedly (exit code ${code}). It may have run out of memory.`;
      // After any outcome that is still being unpacked.
      void this.inTurn(() => this.end({ kind: "crashed", reason }));
    });
    this.post({ kind: "start", task, input } as ToUtility);
  }

  stop(): void {
    if (!this.settle) return;
    this.post({ kind: "stop" });
    this.killTimer ??= setTimeout(() => this.cancel(), KILL_AFTER_STOP_MS);
  }

  cancel(): void {
    this.end({ kind: "cancelled" });
  }

  private post(message: ToUtility): void {
    void this.inTurn(async () => this.child.postMessage(await packSmall(message)));
  }

  private takeOutcome(parcel: Parcel<Outcome>): void {
    void this.inTurn(async () => {
      // Receiving a large outcome was work enough for one task.
      await nextTask();
      this.end(await unpack<Outcome>(parcel).catch(outcomeOfError));
    });
  }

  private end(outcome: Outcome): void {
    if (!this.settle) return;
    this.settle(outcome as Outcome<TaskOutput<Name>>);
    this.settle = undefined;
    clearTimeout(this.killTimer);
    killProcess(this.child);
  }
}

export function killProcess(child: UtilityProcess): void {
  // A process cannot be killed before it has spawned.
  if (!child.kill()) child.once("spawn", () => child.kill());
}
