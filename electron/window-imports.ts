import { isDeepStrictEqual } from "node:util";
import type { Job, Outcome, TaskInput } from "../jobs/tasks";
import { fromFailure } from "../model/errors";
import type { ImportResult } from "../model/import";
import type { ImportPreview } from "../model/messages";
import type { Network } from "../model/network";
import { sketchOf } from "../model/sketch";
import { countsOf } from "../model/summary";
import { JobProcess } from "./job-process";

type Request = TaskInput<"import">;

/** One window's import. The last preview is kept, so that what the planner saw is what is imported. */
export class WindowImports {
  private latest: { request: Request; job: Job<ImportResult> } | undefined;

  /** Null if a newer preview or `cancel` overtook it. */
  async preview(request: Request): Promise<ImportPreview | null> {
    const outcome = await this.read(request);
    switch (outcome.kind) {
      case "finished": {
        const { network, ...rest } = outcome.output;
        return {
          ...rest,
          ok: true,
          name: network.name,
          counts: countsOf(network),
          sketch: sketchOf(network),
        };
      }
      case "cancelled":
        return null;
      case "failed":
        return { ok: false, problems: outcome.failure.problems };
      case "crashed":
        return { ok: false, problems: [{ message: outcome.reason }] };
    }
  }

  /** Null if cancelled. */
  async networkOf(request: Request): Promise<Network | null> {
    const previewed = isDeepStrictEqual(this.latest?.request, request)
      ? await this.latest?.job.outcome
      : undefined;
    if (previewed?.kind === "cancelled") return null;
    const outcome = previewed?.kind === "finished" ? previewed : await this.read(request);
    if (outcome.kind === "failed") throw fromFailure(outcome.failure);
    if (outcome.kind === "crashed") throw new Error(outcome.reason);
    return outcome.kind === "finished" ? outcome.output.network : null;
  }

  cancel(): void {
    this.latest?.job.cancel();
    this.latest = undefined;
  }

  private read(request: Request): Promise<Outcome<ImportResult>> {
    this.cancel();
    this.latest = { request, job: new JobProcess("import", request) };
    return this.latest.job.outcome;
  }
}
