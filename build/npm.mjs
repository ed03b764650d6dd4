import fs from "node:fs";
import path from "node:path";
import { findProgram } from "./processes.mjs";

/**
 * A file inside the npm that came with Node. Running npm's scripts through Node needs no shell on Windows.
 * @param {string} file path within npm's package folder
 */
export function fileInNpm(file) {
  const nodeFolder = path.dirname(fs.realpathSync(process.execPath));
  const launchers = [process.env.npm_execpath, findProgram("npm")];
  const found = [
    ...launchers.flatMap((launcher) =>
      launcher && fs.existsSync(launcher) ? [path.join(fs.realpathSync(launcher), "..", "..")] : [],
    ),
    path.join(nodeFolder, "..", "lib", "node_modules", "npm"),
    path.join(nodeFolder, "node_modules", "npm"),
    // Debian unbundles npm's dependencies into this folder.
    "/usr/share/nodejs",
  ]
    .flatMap((folder) => [path.join(folder, file), path.join(folder, file.replace(/^node_modules\//, ""))])
    .find((candidate) => fs.existsSync(candidate));
  if (!found) throw new Error(`Cannot find npm's ${file}. Install npm beside Node.js and try again.`);
  return found;
}
