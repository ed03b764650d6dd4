import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = path.resolve(fileURLToPath(import.meta.url), "..", "..");
export const APP_FOLDER = path.join(ROOT, "dist", "app");
export const CLI_FILE = path.join(ROOT, "dist", "cli", "cli.js");

/** Locks, build records and unfinished output of one checkout. @param {string} [root] */
export function stateFolder(root = ROOT) {
  return path.join(root, "dist", ".state");
}

/** npm runs scripts from the package's folder; the user's paths are relative to where they typed. */
export function callerFolder() {
  return process.env.INIT_CWD ?? process.cwd();
}
