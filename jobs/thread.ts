/** Starting a worker thread, and putting its death into words. */
import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { toFailure } from "../model/errors";
import { Cancelled, type Outcome } from "./tasks";

/** Electron gives all threads of a process 4 GB between them; a thread must reach its own limit first. */
const DEFAULT_HEAP_MB = Math.min(3072, Math.floor(totalmem() / 2 ** 21));

const OUT_OF_MEMORY = "The computation ran out of memory. Try a smaller network or fewer demands.";

export function startThread(script: URL, heapMb = DEFAULT_HEAP_MB): Worker {
  const worker = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: heapMb }, stdout: true });
  // Standard output is kept for the command line's answer, whatever a library prints.
  worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
  return worker;
}

export function isOutOfMemory(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if ("code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY") return true;
  return /allocation failed|out of memory|cannot enlarge memory/i.test(error.message);
}

/** How a job ends when its task throws. */
export function outcomeOfError(error: unknown): Outcome<never> {
  if (error instanceof Cancelled) return { kind: "cancelled" };
  const failure = toFailure(error);
  return failure.kind === "fault" && isOutOfMemory(error)
    ? outcomeOfDeath(error)
    : { kind: "failed", failure };
}

/** How a job ends when its thread dies. */
export function outcomeOfDeath(error: unknown): Outcome<never> {
  const cause = error instanceof Error ? error.message : String(error);
  const reason = isOutOfMemory(error) ? OUT_OF_MEMORY : `The computation ended unexpectedly (${cause}).`;
  return { kind: "crashed", reason };
}
