import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { NewRun, Project } from "../db/project";
import { describeProblem, toFailure } from "../model/errors";
import { EXIT_CODES } from "./exit-codes";
import { printNote, printWarnings } from "./terminal";

/** Before the run, while giving up still costs nothing. */
export function warnIfReadOnly({ isReadOnly, path }: Project): void {
  if (isReadOnly) printWarnings([`${path} is read-only, so the result will be printed but not stored.`]);
}

/** The run's id. A result that cannot be stored is still printed, but the command has failed. */
export async function storeRun(project: Project, run: NewRun): Promise<number | undefined> {
  const wasWarned = project.isReadOnly;
  try {
    const id = await project.addRun(...run);
    printNote(`Stored in ${project.path} as "${project.runs.find((stored) => stored.id === id)?.name}".`);
    return id;
  } catch (error) {
    printNote(`Error: the run was not stored. ${toFailure(error).problems.map(describeProblem).join(" ")}`);
    process.exitCode = EXIT_CODES.failed;
    if (!wasWarned) await saveInTemporaryCopy(project, run);
    return undefined;
  }
}

/** The temporary folder is often on another disk than the one that failed. */
async function saveInTemporaryCopy(project: Project, run: NewRun): Promise<void> {
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), "spanwise-"));
    const path = join(folder, basename(project.path));
    await project.saveCopy(path, run);
    printNote(`A copy of the project with the run is in ${path}`);
  } catch {
    if (folder) await rm(folder, { recursive: true, force: true });
    printNote(`No copy could be saved in ${tmpdir()} either, so the printed result is the only one.`);
  }
}
