import { statSync } from "node:fs";
import { resolve } from "node:path";

/**
 * The files named on a command line. Whether and where the app's own folder or script stands among the
 * arguments depends on the runtime, so those are told by what they are. A missing file stays, to be reported.
 */
export function filesAmong(argv: readonly string[], folder: string): string[] {
  return argv
    .slice(1)
    .filter((argument) => argument !== "" && !argument.startsWith("-") && !/\.([cm]?js|asar)$/.test(argument))
    .map((argument) => resolve(folder, argument))
    .filter((path) => !isFolder(path));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
