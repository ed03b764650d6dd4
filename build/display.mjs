import { spawn } from "node:child_process";
import { findProgram } from "./processes.mjs";
import { installPackages } from "./system-packages.mjs";

const SCREEN = ["-screen", "0", "1920x1200x24"];

/** @param {NodeJS.ProcessEnv} [env] @param {NodeJS.Platform} [platform] */
export function hasDisplay(env = process.env, platform = process.platform) {
  return platform === "darwin" || platform === "win32" || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Installs Xvfb if there is no display without it. */
export async function setUpDisplay() {
  if (hasDisplay() || ["xvfb-run", "Xvfb", "xauth"].every((name) => findProgram(name))) return;
  await installPackages(["xvfb", "xauth"], "There is no display, so the window tests need Xvfb");
}

/** @returns {Promise<string[]>} what to put before a command so that it has a display */
export async function displayPrefix() {
  await setUpDisplay();
  return hasDisplay() ? [] : ["xvfb-run", "--auto-servernum", `--server-args=${SCREEN.join(" ")}`];
}

/**
 * A display of the caller's own, whose focus and clipboard no other test can take.
 * @returns {Promise<{ name: string, stop: () => void }>} `name` is the value for DISPLAY
 */
export function startVirtualDisplay() {
  // Xvfb takes a free number, and prints it once it is ready.
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...SCREEN]);
  let errors = "";
  server.stderr.on("data", (chunk) => (errors += chunk));
  return new Promise((resolve, reject) => {
    server.stdout.once("data", (number) =>
      resolve({ name: `:${parseInt(number)}`, stop: () => server.kill() }),
    );
    server.on("error", reject);
    server.on("close", (code) => reject(new Error(`Xvfb ended with code ${code}:\n${errors}`)));
  });
}
