import fs from "node:fs";
import path from "node:path";
import { FALLBACK_RUNS_HERE } from "./electron-fallback.mjs";
import { ensureOfficialElectron, isOfficialInstalled, officialVersion } from "./electron-official.mjs";
import { callerFolder } from "./paths.mjs";
import { messageOf, say } from "./progress.mjs";
import { userCacheFolder } from "./user-cache.mjs";

/** @typedef {{ kind: "fallback" } | { kind: "folder", folder: string }} ElectronChoice */

/**
 * Follows SPANWISE_ELECTRON. Unset, the official download is tried once per version and a failure remembered.
 * @param {boolean} [hasFallback]
 * @returns {Promise<ElectronChoice>}
 */
export async function chooseElectron(hasFallback = FALLBACK_RUNS_HERE) {
  const wanted = process.env.SPANWISE_ELECTRON;
  if (wanted === "fallback") return { kind: "fallback" };
  if (wanted && wanted !== "official")
    return { kind: "folder", folder: path.resolve(callerFolder(), wanted) };

  const mayFallBack = !wanted && hasFallback;
  const failureNote = path.join(userCacheFolder(), `electron-${officialVersion()}-download-failed`);
  if (mayFallBack && !isOfficialInstalled() && fs.existsSync(failureNote)) return { kind: "fallback" };
  try {
    const folder = await ensureOfficialElectron();
    fs.rmSync(failureNote, { force: true });
    return { kind: "folder", folder };
  } catch (error) {
    const failure = `The official Electron could not be downloaded (${messageOf(error)}).`;
    if (!mayFallBack) {
      const remedy = "Set ELECTRON_MIRROR, or SPANWISE_ELECTRON to the folder of an unpacked Electron.";
      throw new Error(`${failure} ${remedy}`, { cause: error });
    }
    say(`${failure} To try again later, set SPANWISE_ELECTRON=official.`);
    fs.mkdirSync(userCacheFolder(), { recursive: true });
    fs.writeFileSync(failureNote, failure);
    return { kind: "fallback" };
  }
}

/** For installers, which must never carry the fallback or a distribution of unknown origin. */
export async function chooseOfficialElectron() {
  const wanted = process.env.SPANWISE_ELECTRON;
  const alternative = '"npm run dist:dir" makes the unpacked app on any Electron.';
  if (wanted && wanted !== "official") {
    throw new Error(
      `Installers are made from the official Electron only, but SPANWISE_ELECTRON is "${wanted}". Unset it. ${alternative}`,
    );
  }
  try {
    return /** @type {ElectronChoice} */ ({ kind: "folder", folder: await ensureOfficialElectron() });
  } catch (error) {
    throw new Error(
      `Installers are made from the official Electron only, and it could not be downloaded (${messageOf(error)}). ELECTRON_MIRROR names a mirror. ${alternative}`,
      { cause: error },
    );
  }
}
