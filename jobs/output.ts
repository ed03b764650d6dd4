import { fromFailure } from "../model/errors";
import type { Outcome } from "./tasks";

/** Null if the job was cancelled. Throws if it failed or crashed. */
export function outputOrNull<Output>(outcome: Outcome<Output>): Output | null {
  if (outcome.kind === "failed") throw fromFailure(outcome.failure);
  if (outcome.kind === "crashed") throw new Error(outcome.reason);
  return outcome.kind === "finished" ? outcome.output : null;
}
