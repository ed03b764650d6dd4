import fs from "node:fs";
import path from "node:path";

/** @typedef {Record<string, string>} Snapshot size and time of change by path, relative and with slashes */

const NOT_SOURCE = /^(\..*|node_modules|dist|release|test-results|playwright-report|testing|.*\.test\..*)$/;

/** @param {string} root @returns {Snapshot} */
export function snapshotSources(root) {
  /** @type {Snapshot} */
  const snapshot = {};
  const visit = (/** @type {string} */ folder) => {
    for (const name of fs.readdirSync(path.join(root, folder)).sort()) {
      if (NOT_SOURCE.test(name)) continue;
      const file = path.posix.join(folder, name);
      const stats = fs.statSync(path.join(root, file), { throwIfNoEntry: false });
      if (stats?.isDirectory()) visit(file);
      else if (stats) snapshot[file] = `${stats.size}@${stats.mtimeMs}`;
    }
  };
  visit("");
  return snapshot;
}

/**
 * A text that differs whenever one of the inputs has been changed, added or removed.
 * @param {Snapshot} snapshot
 * @param {string[]} inputs files, and folders ending in a slash
 */
export function fingerprint(snapshot, inputs) {
  const files = new Set(inputs);
  const folders = inputs.filter((input) => input.endsWith("/"));
  return Object.entries(snapshot)
    .filter(([file]) => files.has(file) || folders.some((folder) => file.startsWith(folder)))
    .join("\n");
}
