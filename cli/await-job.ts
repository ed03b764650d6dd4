import type { Job } from "../jobs/tasks";
import { fromFailure } from "../model/errors";

/** The job's output; any other ending is thrown. */
export async function outputOf<Output>(job: Job<Output>): Promise<Output> {
  const outcome = await job.outcome;
  switch (outcome.kind) {
    case "finished":
      return outcome.output;
    case "failed":
      throw fromFailure(outcome.failure);
    case "crashed":
      throw new Error(outcome.reason);
    case "cancelled":
      throw new Error("Stopped before there was a result.");
  }
}
