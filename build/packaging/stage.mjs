// Gathers exactly the files that ship, so that electron-builder has nothing to choose.
import fs from "node:fs";
import path from "node:path";
import { copyBundle, TARGETS } from "../bundles.mjs";
import { LICENSES_FILE } from "../licenses.mjs";
import { ROOT } from "../paths.mjs";
import { ensureCompatibleBinding, SHIPPED_BINDING } from "../sqlite-binding.mjs";

/** What is loaded at run time from each package that is not bundled, apart from SQLite's binary. */
const RUNTIME_FILES = {
  "better-sqlite3": ["package.json", "lib"],
  highs: ["package.json", "build/highs.mjs", "build/highs.wasm"],
};

/**
 * @param {string} folder an empty folder
 * @param {boolean} needsCompiledSqlite
 * @returns {Promise<{ app: string, resources: string }>}
 */
export async function stageApp(folder, needsCompiledSqlite) {
  const app = path.join(folder, "app");
  const resources = path.join(folder, "resources");
  for (const part of TARGETS.app) await copyBundle(part, folder);
  for (const [name, files] of Object.entries(RUNTIME_FILES)) {
    for (const file of files) copyFromNodeModules(path.join(name, file), app);
  }
  if (needsCompiledSqlite) {
    const shipped = path.join(app, "node_modules", "better-sqlite3", SHIPPED_BINDING);
    fs.cpSync(await ensureCompatibleBinding(), shipped);
  } else {
    copyFromNodeModules(`better-sqlite3/prebuilds/${process.platform}-${process.arch}.node`, app);
  }

  fs.mkdirSync(resources);
  const lists = ["renderer", "."].map((part) => fs.readFileSync(path.join(app, part, LICENSES_FILE), "utf8"));
  fs.writeFileSync(path.join(resources, LICENSES_FILE), lists.join("\n\n"));
  fs.copyFileSync(path.join(ROOT, "LICENSE"), path.join(resources, "LICENSE.txt"));
  return { app, resources };
}

/** @param {string} file @param {string} app */
function copyFromNodeModules(file, app) {
  fs.cpSync(path.join(ROOT, "node_modules", file), path.join(app, "node_modules", file), { recursive: true });
}
