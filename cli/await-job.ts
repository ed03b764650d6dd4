import { outputOrNull } from "../jobs/output";
import type { Job } from "../jobs/tasks";

/** The job's output; any other ending is thrown. */
export async function outputOf<Output>(job: Job<Output>): Promise<Output> {
  const output = outputOrNull(await job.outcome);
  if (output === null) throw new Error("Stopped before there was a result.");
  return output;
}
