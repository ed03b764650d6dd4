import fs from "node:fs";
import path from "node:path";
import { withLock } from "./lock.mjs";

/**
 * Makes a file or folder once, however many callers ask, so that it exists whole or not at all.
 * @param {string} target
 * @param {string} activity what `make` does, for callers who wait for it
 * @param {(scratchFolder: string) => Promise<string>} make returns the finished path inside `scratchFolder`
 * @returns {Promise<string>} `target`
 */
export async function makeOnce(target, activity, make) {
  if (fs.existsSync(target)) return target;
  await withLock(`${target}.lock`, activity, async () => {
    if (fs.existsSync(target)) return;
    const remove = (/** @type {string} */ folder) =>
      fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 3 });
    const prefix = `${target}.partial-`;
    const siblings = fs
      .readdirSync(path.dirname(target))
      .map((name) => path.join(path.dirname(target), name));
    await Promise.all(siblings.filter((sibling) => sibling.startsWith(prefix)).map(remove));
    const scratchFolder = fs.mkdtempSync(prefix);
    try {
      fs.renameSync(await make(scratchFolder), target);
    } finally {
      await remove(scratchFolder);
    }
  });
  return target;
}
