import fs from "node:fs";
import path from "node:path";
import { withLock } from "./lock.mjs";
import { ROOT, stateFolder } from "./paths.mjs";
import { runQuietly } from "./processes.mjs";
import { say, step } from "./progress.mjs";
import { pruneOutput, publishOutput } from "./publish-output.mjs";
import { fingerprint, snapshotSources } from "./source-snapshot.mjs";

/** @typedef {"renderer" | "node" | "cli"} Part */
/** @typedef {{ inputs: string[], fingerprint: string, output: import("./publish-output.mjs").Published }} BuildRecord */

const PARTS = {
  renderer: {
    label: "the window",
    folder: "dist/app/renderer",
    entries: ["index.html"],
    // Style sheets and public files pull in files that the bundler does not list as modules.
    extraInputs: ["renderer/"],
  },
  node: {
    label: "the main process",
    folder: "dist/app",
    entries: ["package.json", "main.js", "preload.cjs", "utility.js", "live.js", "worker.js"],
    extraInputs: [],
  },
  cli: { label: "the command line", folder: "dist/cli", entries: ["cli.js", "worker.js"], extraInputs: [] },
};

const SETTINGS = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "build/vite-configs.mjs",
  "build/bundler-process.mjs",
  "build/licenses.mjs",
  "build/notices/",
];

/** @type {Record<string, Part[]>} */
export const TARGETS = { app: ["renderer", "node"], cli: ["cli"] };

/**
 * Builds a part of dist/ unless it is up to date. A failed build leaves the previous one in place.
 * @param {Part} part
 * @param {{ root?: string, prune?: boolean }} [options] `prune` removes superseded chunks at once, for packing
 * @returns {Promise<boolean>} whether it was built
 */
export async function ensureBundle(part, { root = ROOT, prune = false } = {}) {
  if (!prune && isUpToDate(part, root)) return false;
  const { label, folder } = PARTS[part];
  return withLock(path.join(stateFolder(root), `${part}.lock`), `building ${label}`, async () => {
    const stale = !isUpToDate(part, root);
    if (stale) await step(`Building ${label}`, () => bundle(part, root));
    const record = readRecord(part, root);
    if (prune && record) pruneOutput(path.join(root, folder), record.output, 0);
    return stale;
  });
}

/**
 * Copies a part's latest build, without superseded chunks, to where it would be if `destination` were dist/.
 * @param {Part} part
 * @param {string} destination
 */
export function copyBundle(part, destination) {
  const { label, folder } = PARTS[part];
  return withLock(path.join(stateFolder(), `${part}.lock`), `building ${label}`, async () => {
    const record = readRecord(part, ROOT);
    if (!record) throw new Error(`Cannot copy ${label} before it is built.`);
    for (const file of record.output.current) {
      fs.cpSync(path.join(ROOT, folder, file), path.join(destination, path.relative("dist", folder), file));
    }
  });
}

/** @param {Part} part @param {string} root */
function isUpToDate(part, root) {
  const record = readRecord(part, root);
  return (
    record !== undefined &&
    record.output.current.every((file) => fs.existsSync(path.join(root, PARTS[part].folder, file))) &&
    record.fingerprint === fingerprint(snapshotSources(root), record.inputs)
  );
}

/** @param {Part} part @param {string} root */
async function bundle(part, root) {
  const { folder, entries, extraInputs } = PARTS[part];
  const scratch = path.join(stateFolder(root), `${part}-staging`);
  const staging = path.join(scratch, "output");
  const inputList = path.join(scratch, "inputs.json");
  fs.rmSync(scratch, { recursive: true, force: true });
  // Taken first, so that a file edited during the build counts as changed afterwards.
  const snapshot = snapshotSources(root);
  const warnings = await runQuietly(
    process.execPath,
    [path.join(ROOT, "build", "bundler-process.mjs"), part, root, staging, inputList],
    { env: { ...process.env, NODE_ENV: "production" } },
  );
  if (warnings.trim()) say(warnings.trim());

  /** @type {string[]} */
  const modules = JSON.parse(fs.readFileSync(inputList, "utf8"));
  const sources = modules
    .filter((file) => path.isAbsolute(file))
    .map((file) => path.relative(root, file).replaceAll(path.sep, "/"))
    .filter((file) => !file.includes("node_modules/"));
  const inputs = [...SETTINGS, ...extraInputs, ...sources];
  const output = publishOutput(staging, path.join(root, folder), entries, readRecord(part, root)?.output);
  /** @type {BuildRecord} */
  const record = { inputs, fingerprint: fingerprint(snapshot, inputs), output };
  fs.writeFileSync(path.join(scratch, "record.json"), JSON.stringify(record));
  fs.renameSync(path.join(scratch, "record.json"), recordFile(part, root));
  fs.rmSync(scratch, { recursive: true });
}

/** @param {Part} part @param {string} root */
function recordFile(part, root) {
  return path.join(stateFolder(root), `${part}.json`);
}

/** @param {Part} part @param {string} root @returns {BuildRecord | undefined} */
function readRecord(part, root) {
  const file = recordFile(part, root);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}
