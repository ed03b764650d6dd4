import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { fromFailure } from "../model/errors";
import { Cancelled, type TaskContext, type TaskInput, type WorkerMessage, type WorkerRequest } from "./tasks";
import { startThread } from "./thread";

const MAX_ASSISTANTS = 3;

/** The threads that work beside a solver. Each is reused once idle, and all end with the solver's thread. */
export class Assistants {
  readonly count = Math.min(MAX_ASSISTANTS, availableParallelism() - 1);
  private readonly idle: Worker[] = [];

  constructor(private readonly context: TaskContext) {}

  run(input: TaskInput<"assist">): Promise<unknown> {
    const { stopFlag, script } = this.context;
    const worker = this.idle.pop() ?? startThread(script);
    const answer = new Promise((resolve, reject) => {
      const onExit = (code: number) => reject(new Error(`An assisting thread ended with exit code ${code}.`));
      const onMessage = (message: WorkerMessage) => {
        if (message.kind !== "ended") return;
        this.idle.push(worker.off("message", onMessage).off("error", reject).off("exit", onExit));
        const { outcome } = message;
        if (outcome.kind === "finished") resolve(outcome.output);
        else if (outcome.kind === "failed") reject(fromFailure(outcome.failure));
        else reject(outcome.kind === "crashed" ? new Error(outcome.reason) : new Cancelled());
      };
      worker.on("message", onMessage).on("error", reject).on("exit", onExit);
      worker.postMessage({ task: "assist", input, stopFlag, script: script.href } satisfies WorkerRequest);
    });
    // The solver may compute for long before it awaits; an early failure must wait for it.
    answer.catch(() => undefined);
    return answer;
  }
}
