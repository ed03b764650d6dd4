import type { TimedProgress } from "../model/study";
import type { Job, Outcome, TaskInput, TaskName, TaskOutput, WorkerMessage, WorkerRequest } from "./tasks";
import { memoryLimitMb, outcomeOfDeath, outcomeOfMemoryLimit, startThread } from "./thread";

/** Checking and presenting a large result may take this many grace periods. */
const FINISHING_GRACES = 12;
const WEIGH_EVERY_MS = 50;

export interface JobOptions {
  onProgress?: (progress: TimedProgress) => void;
  /** How long the task may go on after Stop or its time limit before its thread is ended. */
  graceSeconds?: number;
  heapMb?: number;
  /** The job is ended once the whole process holds more than this. */
  memoryMb?: number;
  script?: URL;
}

/** Runs one task in a thread of its own, which is gone when the job ends. */
export function startJob<Name extends TaskName>(
  task: Name,
  input: TaskInput<Name>,
  {
    onProgress,
    graceSeconds = 10,
    heapMb,
    memoryMb = memoryLimitMb(),
    script = new URL("./worker.js", import.meta.url),
  }: JobOptions = {},
): Job<TaskOutput<Name>> {
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const worker = startThread(script, heapMb);
  const watchdogs: NodeJS.Timeout[] = [];
  let state: "working" | "finishing" | "ended" = "working";
  let settle: (outcome: Outcome<TaskOutput<Name>>) => void;
  const outcome = new Promise<Outcome<TaskOutput<Name>>>((resolve) => (settle = resolve));
  const weighing = setInterval(() => {
    if (process.memoryUsage.rss() > memoryMb * 2 ** 20) end(outcomeOfMemoryLimit(memoryMb));
  }, WEIGH_EVERY_MS);

  function end(ending: Outcome): void {
    state = "ended";
    clearInterval(weighing);
    watchdogs.forEach(clearTimeout);
    void worker.terminate();
    settle(ending as Outcome<TaskOutput<Name>>);
  }

  function endAfter(seconds: number, ending: Outcome): void {
    watchdogs.push(setTimeout(() => end(ending), seconds * 1000));
  }

  worker.on("message", (message: WorkerMessage) => {
    if (state === "ended") return;
    switch (message.kind) {
      case "progress":
        return onProgress?.(message.progress);
      case "time-limit":
        return endAfter(message.seconds + graceSeconds, {
          kind: "crashed",
          reason: "The solver overran its time limit without an answer and was ended. Try a longer limit.",
        });
      case "finishing":
        state = "finishing";
        watchdogs.forEach(clearTimeout);
        return endAfter(graceSeconds * FINISHING_GRACES, {
          kind: "crashed",
          reason: "Checking the result took too long and was ended.",
        });
      case "ended":
        return end(message.outcome);
    }
  });
  worker.on("error", (error) => end(outcomeOfDeath(error)));
  worker.on("exit", (code) => end(outcomeOfDeath(`exit code ${code}`)));
  worker.postMessage({ task, input, stopFlag, script: script.href } satisfies WorkerRequest);

  return {
    outcome,
    stop() {
      Atomics.store(stopFlag, 0, 1);
      if (state === "working") endAfter(graceSeconds, { kind: "cancelled" });
    },
    cancel: () => end({ kind: "cancelled" }),
  };
}
