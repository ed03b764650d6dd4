// better-sqlite3's own binaries need Node-API 10 and crash Node 20 and Electron 33. This compiles one that
// both can load. The file is bundled into the app and the command line, so it assumes no checkout.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { makeOnce } from "./cached.mjs";
import { fileInNpm } from "./npm.mjs";
import { findProgram, runQuietly } from "./processes.mjs";
import { messageOf, step } from "./progress.mjs";
import { userCacheFolder } from "./user-cache.mjs";

/** The Node-API version that better-sqlite3's own binaries need. */
export const PREBUILT_NODE_API = 10;

/** Where in better-sqlite3's folder an app packaged on an old Electron carries the compiled binding. */
export const SHIPPED_BINDING = "prebuilds/compiled.node";

const TOOL_ADVICE = {
  linux: "On Debian or Ubuntu: sudo apt-get install -y python3 make g++",
  darwin: "Run: xcode-select --install",
  win32: "Install Python 3 and the Visual Studio Build Tools with the C++ workload.",
};

/** @returns {Promise<string>} the path to pass as better-sqlite3's `nativeBinding` option */
export async function ensureCompatibleBinding() {
  const chosen = process.env.SPANWISE_SQLITE_BINDING;
  if (chosen) {
    if (fs.existsSync(chosen)) return path.resolve(chosen);
    throw new Error(`SPANWISE_SQLITE_BINDING names ${chosen}, which does not exist.`);
  }
  const shipped = path.join(sqliteManifestPath(), "..", SHIPPED_BINDING);
  if (fs.existsSync(shipped)) return shipped;
  const binding = cachedBindingPath();
  if (process.versions.electron && !fs.existsSync(binding)) {
    throw new Error(
      `SQLite has not been compiled for this Electron (${binding} is missing). Start Spanwise with "npm start".`,
    );
  }
  return makeOnce(binding, "compiling SQLite", compile);
}

export function cachedBindingPath() {
  const { version } = JSON.parse(fs.readFileSync(sqliteManifestPath(), "utf8"));
  return path.join(userCacheFolder(), `better-sqlite3-${version}-${process.platform}-${process.arch}.node`);
}

/**
 * Build tools that are not on PATH. Windows keeps its compiler elsewhere, so there node-gyp does the looking.
 * @param {NodeJS.ProcessEnv} [env]
 */
export function missingBuildTools(env = process.env) {
  if (process.platform === "win32") return [];
  return [
    { name: "python3", found: env.PYTHON || findProgram("python3", env) || findProgram("python", env) },
    { name: "make", found: findProgram("make", env) },
    { name: "g++", found: env.CXX || findProgram("g++", env) || findProgram("c++", env) },
  ]
    .filter(({ found }) => !found)
    .map(({ name }) => name);
}

/**
 * Node-API 9 compiles but aborts on load; what version 10 added is there as "experimental".
 * @param {string} gyp the text of better-sqlite3's binding.gyp
 */
export function targetOlderNodeApi(gyp) {
  const define = `'NAPI_VERSION=${PREBUILT_NODE_API}'`;
  if (!gyp.includes(define)) throw new Error(`better-sqlite3's binding.gyp no longer defines ${define}.`);
  return gyp.replace(
    define,
    "'NAPI_EXPERIMENTAL', 'NODE_API_EXPERIMENTAL_NOGC_ENV_OPT_OUT', 'NODE_API_EXPERIMENTAL_BASIC_ENV_OPT_OUT'",
  );
}

function sqliteManifestPath() {
  return createRequire(import.meta.url).resolve("better-sqlite3/package.json");
}

/** @param {string} folder */
async function compile(folder) {
  const missing = missingBuildTools();
  if (missing.length > 0) throw compileError(`these tools are missing: ${missing.join(", ")}.`);
  copySources(folder);
  const nodeGyp = fileInNpm("node_modules/node-gyp/bin/node-gyp.js");
  const args = [nodeGyp, "rebuild", "--release", "--force_build=1", "--jobs=2", ...localHeadersFlag()];
  await step("Compiling SQLite (once, a few minutes)", () =>
    runQuietly(process.execPath, args, { cwd: folder }),
  ).catch((error) => {
    throw compileError(`the build failed.\n${messageOf(error)}`);
  });
  return path.join(folder, "build", "Release", "better_sqlite3.node");
}

/** @param {string} folder */
function copySources(folder) {
  const manifest = sqliteManifestPath();
  const addonApi = path.dirname(createRequire(manifest).resolve("node-addon-api/package.json"));
  for (const name of ["package.json", "deps", "lib", "src"]) {
    fs.cpSync(path.join(manifest, "..", name), path.join(folder, name), { recursive: true });
  }
  fs.cpSync(addonApi, path.join(folder, "node_modules", "node-addon-api"), { recursive: true });
  const gyp = fs.readFileSync(path.join(manifest, "..", "binding.gyp"), "utf8");
  fs.writeFileSync(path.join(folder, "binding.gyp"), targetOlderNodeApi(gyp));
}

/** Most installations of Node carry their headers; without them node-gyp downloads a copy. */
function localHeadersFlag() {
  const prefix = path.resolve(fs.realpathSync(process.execPath), "..", "..");
  return fs.existsSync(path.join(prefix, "include", "node", "common.gypi")) ? [`--nodedir=${prefix}`] : [];
}

/** @param {string} cause */
function compileError(cause) {
  const { platform } = process;
  const advice = TOOL_ADVICE[platform === "darwin" || platform === "win32" ? platform : "linux"];
  return new Error(
    `Project files need SQLite, which must be compiled for Node 20 and Electron 33, but ${cause}\n${advice}`,
  );
}
