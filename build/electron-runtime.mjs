import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { makeOnce } from "./cached.mjs";
import { APP_FOLDER } from "./paths.mjs";
import { isRoot } from "./processes.mjs";

/** @typedef {{ executable: string, args: string[] }} Runtime a command that starts the built app */

const EXECUTABLES = ["electron", "electron.exe", "Electron.app/Contents/MacOS/Electron"];
const DEFAULT_APPS = ["resources/default_app.asar", "Electron.app/Contents/Resources/default_app.asar"];

/**
 * @param {string} distribution the folder of an unpacked Electron
 * @param {string} [appFolder]
 * @returns {Promise<Runtime>}
 */
export async function runtimeFrom(distribution, appFolder = APP_FOLDER) {
  const has = (/** @type {string} */ file) => fs.existsSync(path.join(distribution, file));
  const executable = EXECUTABLES.find(has);
  if (!executable) {
    throw new Error(
      `${distribution} holds no Electron. SPANWISE_ELECTRON takes "official", "fallback" or the folder of an unpacked Electron.`,
    );
  }
  // Chromium refuses to start its sandbox as root.
  const flags = isRoot() ? ["--no-sandbox"] : [];
  if (DEFAULT_APPS.some(has)) {
    return { executable: path.join(distribution, executable), args: [appFolder, ...flags] };
  }
  return { executable: path.join(await linkToApp(distribution, appFolder), executable), args: flags };
}

/** The environment for the app. Editors built on Electron leave a variable that would turn it into plain Node. */
export function appEnvironment() {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  return /** @type {Record<string, string>} */ (env);
}

/**
 * Without its default app, Electron runs only resources/app. Each checkout therefore gets its own
 * hard-linked copy of the distribution, in which that is a link to its build.
 * @param {string} distribution
 * @param {string} appFolder
 */
function linkToApp(distribution, appFolder) {
  const name = `runtime-${createHash("sha256").update(distribution).digest("hex").slice(0, 8)}`;
  return makeOnce(path.join(appFolder, "..", name), "linking Electron", async (scratch) => {
    const copy = path.join(scratch, name);
    linkTree(distribution, copy);
    const link = path.join(copy, "resources", "app");
    fs.rmSync(link, { recursive: true, force: true });
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join("..", "..", path.basename(appFolder)), link, "dir");
    return copy;
  });
}

/** @param {string} from @param {string} to */
function linkTree(from, to) {
  fs.mkdirSync(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => path.join(folder, entry.name));
    if (entry.isDirectory()) linkTree(source, target);
    else linkOrCopy(source, target);
  }
}

/** Hard links cannot cross file systems. @param {string} source @param {string} target */
function linkOrCopy(source, target) {
  try {
    fs.linkSync(source, target);
  } catch {
    fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
  }
}
