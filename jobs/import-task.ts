import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { explainFileError, fileError } from "../db/file-errors";
import { importNetwork } from "../formats/import";
import { MAX_FILE_MEGABYTES } from "../formats/limits";
import { InputError, type Problem } from "../model/errors";
import type { ImportResult, SourceFile } from "../model/import";
import { findSheet } from "../model/study";
import { findStudy } from "../solvers/descriptions";
import type { TaskInput, TaskOutput } from "./tasks";

/** Reports every unreadable file at once. */
export async function importFiles({ paths, options, base }: TaskInput<"import">): Promise<ImportResult> {
  const files: SourceFile[] = [];
  const problems: Problem[] = [];
  for (const path of paths) {
    try {
      files.push(await readSourceFile(path));
    } catch (error) {
      const explained = explainFileError(path, error);
      if (!(explained instanceof InputError)) throw explained;
      problems.push(...explained.problems);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return importNetwork(files, options, base);
}

export async function importSheet({
  path,
  study,
  sheet,
  network,
}: TaskInput<"sheet">): Promise<TaskOutput<"sheet">> {
  const file = await readSourceFile(path).catch((error: unknown) => {
    throw explainFileError(path, error);
  });
  return (await import("../formats/study-sheet")).readStudySheet(
    file,
    findSheet(findStudy(study), sheet),
    network,
  );
}

async function readSourceFile(path: string): Promise<SourceFile> {
  const stats = await stat(path);
  if (!stats.isFile()) throw fileError(path, `this is ${stats.isDirectory() ? "a folder, " : ""}not a file.`);
  if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20)
    throw fileError(
      path,
      `the file is larger than ${MAX_FILE_MEGABYTES} MB, the most that Spanwise imports.`,
    );
  return { name: basename(path), bytes: await readFile(path) };
}
