// The slow steps between installed dependencies and a running app, overlapped where they can be.
import fs from "node:fs";
import path from "node:path";
import { ensureBundle, TARGETS } from "./bundles.mjs";
import { chooseElectron } from "./electron-choice.mjs";
import { ensureFallbackElectron, FALLBACK_VERSION } from "./electron-fallback.mjs";
import { runtimeFrom } from "./electron-runtime.mjs";
import { say } from "./progress.mjs";
import { allFinished } from "./script.mjs";
import {
  cachedBindingPath,
  ensureCompatibleBinding,
  missingBuildTools,
  PREBUILT_NODE_API,
} from "./sqlite-binding.mjs";
import { ensureElectronLibraries, installPackages } from "./system-packages.mjs";

const FIRST_ELECTRON_WITH_PREBUILT_SQLITE = 35;

/** @param {import("./bundles.mjs").Part[]} [parts] the parts of the app to build */
export async function setUpApp(parts = TARGETS.app) {
  const [runtime] = await allFinished([setUpElectron(), ...parts.map((part) => ensureBundle(part))]);
  return runtime;
}

export async function setUpSqliteForNode() {
  if (Number(process.versions.napi) < PREBUILT_NODE_API) await setUpCompatibleSqlite();
}

/**
 * Fetches the chosen Electron and, meanwhile, compiles SQLite if it needs that.
 * @param {import("./electron-choice.mjs").ElectronChoice} choice
 */
export async function setUpDistribution(choice) {
  const isFallback = choice.kind === "fallback";
  if (isFallback) {
    say(
      `Using the fallback Electron ${FALLBACK_VERSION}: no security fixes, for development and tests only.`,
    );
  }
  const version = isFallback ? FALLBACK_VERSION : versionIn(choice.folder);
  const needsCompiledSqlite =
    version !== undefined && parseInt(version) < FIRST_ELECTRON_WITH_PREBUILT_SQLITE;
  const [folder] = await allFinished([
    isFallback ? ensureFallbackElectron() : choice.folder,
    needsCompiledSqlite && setUpCompatibleSqlite(),
  ]);
  return { folder, version, needsCompiledSqlite };
}

async function setUpElectron() {
  const { folder } = await setUpDistribution(await chooseElectron());
  const runtime = await runtimeFrom(folder);
  await ensureElectronLibraries(runtime.executable);
  return runtime;
}

async function setUpCompatibleSqlite() {
  const willCompile = !process.env.SPANWISE_SQLITE_BINDING && !fs.existsSync(cachedBindingPath());
  const missing = willCompile && process.platform === "linux" ? missingBuildTools() : [];
  if (missing.length > 0)
    await installPackages(missing, "SQLite must be compiled, and build tools are missing");
  await ensureCompatibleBinding();
}

/** @param {string} distribution */
function versionIn(distribution) {
  const file = path.join(distribution, "version");
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8").trim().replace(/^v/, "") : undefined;
}
