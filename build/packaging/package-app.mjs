import fs from "node:fs";
import path from "node:path";
import { build, DIR_TARGET, Platform } from "electron-builder";
import { ensureBundle, TARGETS } from "../bundles.mjs";
import { ROOT, stateFolder } from "../paths.mjs";
import { allFinished } from "../script.mjs";
import { setUpDistribution } from "../set-up.mjs";
import { builderConfig } from "./config.mjs";
import { stageApp } from "./stage.mjs";

/**
 * Packages the app for this system and processor.
 * @param {import("../electron-choice.mjs").ElectronChoice} choice
 * @param {{ output: string, installers: boolean, homepage?: string }} options
 * @returns {Promise<string[]>} the installers made
 */
export async function packageApp(choice, { output, installers, homepage }) {
  const [{ folder, version, needsCompiledSqlite }] = await allFinished([
    setUpDistribution(choice),
    ...TARGETS.app.map((part) => ensureBundle(part)),
  ]);
  if (!version) throw new Error(`${folder} has no "version" file, so it is not an unpacked Electron.`);
  const staging = fs.mkdtempSync(path.join(stateFolder(), "package-"));
  try {
    const staged = await stageApp(staging, needsCompiledSqlite);
    return await build({
      projectDir: ROOT,
      targets: Platform.current().createTarget(installers ? undefined : DIR_TARGET),
      config: builderConfig({ ...staged, output, electron: { folder, version }, homepage }),
      publish: "never",
    });
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}
