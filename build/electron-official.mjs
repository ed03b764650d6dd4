import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { withLock } from "./lock.mjs";
import { ROOT } from "./paths.mjs";
import { runQuietly } from "./processes.mjs";
import { step } from "./progress.mjs";

const ELECTRON_PACKAGE = path.join(ROOT, "node_modules", "electron");
const STALL_LIMIT_MS = 15_000;

/** @param {string} [packageFolder] */
export function officialVersion(packageFolder = ELECTRON_PACKAGE) {
  return String(JSON.parse(fs.readFileSync(path.join(packageFolder, "package.json"), "utf8")).version);
}

/** Electron's installer writes path.txt last. @param {string} [packageFolder] */
export function isOfficialInstalled(packageFolder = ELECTRON_PACKAGE) {
  return ["path.txt", "dist/version"].every((file) => fs.existsSync(path.join(packageFolder, file)));
}

/**
 * @param {{ packageFolder?: string, stallLimitMs?: number }} [options]
 * @returns {Promise<string>} the distribution's folder
 */
export async function ensureOfficialElectron({
  packageFolder = ELECTRON_PACKAGE,
  stallLimitMs = STALL_LIMIT_MS,
} = {}) {
  await withLock(path.join(packageFolder, "install.lock"), "downloading Electron", async () => {
    if (isOfficialInstalled(packageFolder)) return;
    await step(`Downloading Electron ${officialVersion(packageFolder)} (once)`, async (showDetail) => {
      await downloadIntoCache(packageFolder, stallLimitMs, showDetail);
      await runQuietly(process.execPath, [path.join(packageFolder, "install.js")]);
    });
  });
  return path.join(packageFolder, "dist");
}

/**
 * Electron's installer has no time-out, so we fill its cache first, with its own downloader and checksums.
 * The limit is on silence, not on the whole download, so that a slow line still gets through.
 * @param {string} packageFolder
 * @param {number} stallLimitMs
 * @param {(detail: string) => void} showDetail
 */
async function downloadIntoCache(packageFolder, stallLimitMs, showDetail) {
  const requireAsElectron = createRequire(path.join(packageFolder, "install.js"));
  const download = new AbortController();
  const stall = setTimeout(
    () => download.abort(new Error(`no answer for ${stallLimitMs / 1000} s`)),
    stallLimitMs,
  );
  try {
    await requireAsElectron("@electron/get").downloadArtifact({
      artifactName: "electron",
      version: officialVersion(packageFolder),
      checksums: requireAsElectron("./checksums.json"),
      cacheRoot: process.env.electron_config_cache,
      downloadOptions: {
        quiet: true,
        signal: download.signal,
        getProgressCallback: (/** @type {{ percent: number }} */ { percent }) => {
          stall.refresh();
          showDetail(`${Math.round(percent * 100)}%`);
        },
      },
    });
  } finally {
    clearTimeout(stall);
  }
}
