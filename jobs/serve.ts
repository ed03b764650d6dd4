import { parentPort } from "node:worker_threads";
import type { Outcome, TaskContext, TaskHandlers, WorkerMessage, WorkerRequest } from "./tasks";
import { outcomeOfError } from "./thread";

/** The worker's side of `startJob`: answers each request with exactly one ending. */
export function serve(handlers: TaskHandlers): void {
  const port = parentPort;
  if (!port) throw new Error("This script runs only as a worker thread.");
  const send = (message: WorkerMessage) => port.postMessage(message);
  const end = (outcome: Outcome) => send({ kind: "ended", outcome });

  port.on("message", ({ task, input, stopFlag, script }: WorkerRequest) => {
    const context: TaskContext = {
      stopFlag,
      script: new URL(script),
      sendProgress: (progress) => send({ kind: "progress", progress }),
      setTimeLimit: (seconds) => send({ kind: "time-limit", seconds }),
      beginFinishing: () => send({ kind: "finishing" }),
    };
    handlers[task](input as never, context)
      .then((output) => end({ kind: "finished", output }))
      .catch((error: unknown) => end(outcomeOfError(error)));
  });
}
