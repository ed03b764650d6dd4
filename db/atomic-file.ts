import { existsSync } from "node:fs";
import { rename, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { newDraftPath, removeAbandonedDrafts, removeDraft } from "./drafts";
import { explainFileError, fileError } from "./file-errors";

/** Has `fill` write a file beside `path`, then renames it: the old file stays whole until the new one is. */
export async function replaceFile(
  path: string,
  fill: (draft: string) => Promise<void> | void,
): Promise<void> {
  const folder = dirname(path);
  if (!existsSync(folder)) throw fileError(path, "its folder does not exist.");
  await removeAbandonedDrafts(folder);
  const draft = newDraftPath(folder);
  try {
    // Renaming would get round the protection.
    if (existsSync(path) && ((await stat(path)).mode & 0o222) === 0)
      throw fileError(path, "the file is read-only. Choose another name.");
    await fill(draft);
    await rename(draft, path);
  } catch (error) {
    await removeDraft(draft);
    throw explainFileError(path, error);
  }
}

export function writeFileAtomically(path: string, content: string | Uint8Array): Promise<void> {
  return replaceFile(path, (draft) => writeFile(draft, content, { flag: "wx", flush: true }));
}
