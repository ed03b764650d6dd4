/** Starting a worker thread, and putting its death into words. */
import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { toFailure } from "../model/errors";
import { formatNumber } from "../model/units";
import { Cancelled, type Outcome } from "./tasks";

/** Half of the machine, or of the container if that is smaller. */
const HALF_OF_MEMORY_MB = Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 21);

/** Electron gives all threads of a process 4 GB between them; a thread must reach its own limit first. */
const DEFAULT_HEAP_MB = Math.min(3072, HALF_OF_MEMORY_MB);

const OUT_OF_MEMORY = "The computation ran out of memory. Try a smaller network or fewer demands.";

/** The most that a job's whole process may hold: every thread's heap, and the arrays and HiGHS memory outside them. */
export function memoryLimitMb(): number {
  const chosen = Number(process.env.SPANWISE_JOB_MEMORY_MB);
  return chosen > 0 ? chosen : HALF_OF_MEMORY_MB;
}

export function outcomeOfMemoryLimit(limitMb: number): Outcome<never> {
  const limit = `A job may use ${formatNumber(limitMb, 0)} MB; SPANWISE_JOB_MEMORY_MB sets another limit.`;
  return { kind: "crashed", reason: `${OUT_OF_MEMORY} ${limit}` };
}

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
