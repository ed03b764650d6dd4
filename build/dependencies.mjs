import fs from "node:fs";
import path from "node:path";
import { withLock } from "./lock.mjs";
import { fileInNpm } from "./npm.mjs";
import { ROOT, stateFolder } from "./paths.mjs";
import { runQuietly } from "./processes.mjs";
import { step } from "./progress.mjs";

/** @typedef {{ packages: Record<string, { version?: string, optional?: boolean }> }} LockFile */

/** Makes node_modules match package-lock.json. */
export async function ensureDependencies() {
  checkNodeVersion(process.versions.node);
  if (areInstalled(ROOT)) return;
  await withLock(path.join(stateFolder(), "install.lock"), "installing dependencies", async () => {
    if (areInstalled(ROOT)) return;
    // `npm ci` would first delete node_modules from under whatever is running.
    const command = fs.existsSync(installRecord(ROOT)) ? ["install", "--no-save"] : ["ci"];
    const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
    // Under `npm install --global GIT_URL` we inherit settings that would send the install elsewhere.
    flags.push("--global=false", "--location=project", `--prefix=${ROOT}`);
    await step("Installing dependencies", () =>
      runQuietly(process.execPath, [fileInNpm("bin/npm-cli.js"), ...command, ...flags], { cwd: ROOT }),
    );
  });
}

/** Vite and Electron's installer `require` ES modules, which older versions cannot. @param {string} version */
export function checkNodeVersion(version) {
  const [major, minor] = version.split(".").map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  throw new Error(`Spanwise needs Node.js 20.19 or later (22.12 or later on 22); this is ${version}.`);
}

/** @param {string} root */
export function areInstalled(root) {
  if (!fs.existsSync(installRecord(root))) return false;
  const installed = readLockFile(installRecord(root)).packages;
  return Object.entries(readLockFile(path.join(root, "package-lock.json")).packages).every(
    ([folder, wanted]) =>
      folder === "" || (installed[folder] ? installed[folder].version === wanted.version : wanted.optional),
  );
}

/** npm writes this last, so an interrupted first install leaves none. @param {string} root */
function installRecord(root) {
  return path.join(root, "node_modules", ".package-lock.json");
}

/** @param {string} file @returns {LockFile} */
function readLockFile(file) {
  return JSON.parse(fs.readFileSync(file, "utf8"));
}
