import { isDeepStrictEqual } from "node:util";
import type { Job, Outcome, TaskInput } from "../jobs/tasks";
import type { ImportProblem, ImportResult } from "../model/import";
import type { ImportPreview } from "../model/messages";
import type { Network } from "../model/network";
import { sketchOf } from "../model/sketch";
import { countsOf } from "../model/summary";
import { JobProcess, outputOrNull } from "./job-process";

type Input = TaskInput<"import">;
type Request = Omit<Input, "base">;

/** One window's import. The last preview is kept, so that what the planner saw is what is imported. */
export class WindowImports {
  private latest: { input: Input; job: Job<ImportResult> } | undefined;

  /** The files are merged into `base`, if given. Null if a newer preview or `cancel` overtook it. */
  async preview({ paths, options }: Request, base?: Network): Promise<ImportPreview | null> {
    const outcome = await this.read({ paths, options, base });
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
      case "failed": {
        const problems: readonly ImportProblem[] = outcome.failure.problems;
        return {
          ok: false,
          problems: problems.map(({ place, message }) => ({ place, message })),
          tables: problems[0]?.tables,
        };
      }
      case "crashed":
        return { ok: false, problems: [{ message: outcome.reason }] };
    }
  }

  /** Null if cancelled. */
  async networkOf({ paths, options }: Request, base?: Network): Promise<Network | null> {
    const input = { paths, options, base };
    const previewed = isDeepStrictEqual(this.latest?.input, input)
      ? await this.latest?.job.outcome
      : undefined;
    if (previewed?.kind === "cancelled") return null;
    return outputOrNull(previewed?.kind === "finished" ? previewed : await this.read(input))?.network ?? null;
  }

  cancel(): void {
    this.latest?.job.cancel();
    this.latest = undefined;
  }

  private read(input: Input): Promise<Outcome<ImportResult>> {
    this.cancel();
    this.latest = { input, job: new JobProcess("import", input) };
    return this.latest.job.outcome;
  }
}
