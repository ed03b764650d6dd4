import { ensureBundle } from "./bundles.mjs";
import { callerFolder, CLI_FILE } from "./paths.mjs";
import { runInForeground } from "./processes.mjs";

/**
 * Runs `spanwise` from the current source, in the caller's folder.
 * @param {string[]} args
 */
export async function runCommandLine(args) {
  await ensureBundle("cli");
  return runInForeground(process.execPath, [CLI_FILE, ...args], { cwd: callerFolder() });
}
