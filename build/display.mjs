import { findProgram } from "./processes.mjs";
import { installPackages } from "./system-packages.mjs";

/** @param {NodeJS.ProcessEnv} [env] @param {NodeJS.Platform} [platform] */
export function hasDisplay(env = process.env, platform = process.platform) {
  return platform === "darwin" || platform === "win32" || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** @returns {Promise<string[]>} what to put before a command so that it has a display */
export async function displayPrefix() {
  if (hasDisplay()) return [];
  if (!["xvfb-run", "Xvfb", "xauth"].every((name) => findProgram(name))) {
    await installPackages(["xvfb", "xauth"], "There is no display, so the window tests need Xvfb");
  }
  return ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1920x1200x24"];
}
