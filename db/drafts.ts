/** The hidden files that are written first and then renamed. Each is named for its writer, so orphans can be told. */
import { createHash, randomBytes } from "node:crypto";
import { readdir, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { errorCode } from "./file-errors";

const MACHINE = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const DRAFT_NAME = /^\.spanwise-(?:([0-9a-f]{8})-(\d+)-)?[0-9a-f]{12}\.tmp(?:-journal)?$/;
/** On a share, only its age tells whether another machine still wants a draft. */
const ABANDONED_AFTER_MS = 24 * 3600 * 1000;

export function newDraftPath(folder: string): string {
  return join(folder, `.spanwise-${MACHINE}-${process.pid}-${randomBytes(6).toString("hex")}.tmp`);
}

/** Never fails: what stays is removed another time. */
export async function removeDraft(draft: string): Promise<void> {
  await Promise.allSettled([draft, `${draft}-journal`].map((path) => rm(path, { force: true })));
}

/** Removes what killed processes left in the folder. Never fails. */
export async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const match = DRAFT_NAME.exec(name);
    if (!match) continue;
    const [path, machine, pid] = [join(folder, name), match[1], Number(match[2])];
    if ((machine === MACHINE && !isRunning(pid)) || (await isOld(path))) await removeDraft(path);
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== "ESRCH";
  }
}

function isOld(path: string): Promise<boolean> {
  return stat(path).then(
    ({ mtimeMs }) => Date.now() - mtimeMs > ABANDONED_AFTER_MS,
    () => false,
  );
}
