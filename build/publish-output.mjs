import fs from "node:fs";
import path from "node:path";

/** A program started before a rebuild may still load its old chunks, so they stay this long. */
export const KEEP_SUPERSEDED_MS = 60 * 60_000;

/** @typedef {{ current: string[], supersededAt: Record<string, number> }} Published */

/**
 * Moves a finished build into place without a moment in which the output cannot run: each file arrives by
 * rename, and chunks, whose names carry their hash, arrive before the entries that load them.
 * @param {string} staging
 * @param {string} destination
 * @param {string[]} entries
 * @param {Published} [previous]
 * @returns {Published}
 */
export function publishOutput(staging, destination, entries, previous = { current: [], supersededAt: {} }) {
  const current = fs
    .readdirSync(staging, { recursive: true, encoding: "utf8" })
    .filter((file) => fs.statSync(path.join(staging, file)).isFile())
    .sort((a, b) => Number(entries.includes(a)) - Number(entries.includes(b)));
  for (const file of current) {
    fs.mkdirSync(path.dirname(path.join(destination, file)), { recursive: true });
    fs.renameSync(path.join(staging, file), path.join(destination, file));
  }
  const supersededAt = { ...previous.supersededAt };
  for (const file of previous.current) supersededAt[file] = Date.now();
  for (const file of current) delete supersededAt[file];
  return pruneOutput(destination, { current, supersededAt }, KEEP_SUPERSEDED_MS);
}

/**
 * @param {string} destination
 * @param {Published} published
 * @param {number} keepMs
 * @returns {Published}
 */
export function pruneOutput(destination, published, keepMs) {
  const supersededAt = { ...published.supersededAt };
  for (const [file, time] of Object.entries(supersededAt)) {
    if (Date.now() - time < keepMs) continue;
    fs.rmSync(path.join(destination, file), { force: true });
    delete supersededAt[file];
  }
  return { current: published.current, supersededAt };
}
