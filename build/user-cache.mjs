import { homedir } from "node:os";
import path from "node:path";

/**
 * The folder for downloads and compiled files that every checkout of this user shares.
 * @param {NodeJS.ProcessEnv} [env]
 * @param {NodeJS.Platform} [platform]
 */
export function userCacheFolder(env = process.env, platform = process.platform) {
  if (env.XDG_CACHE_HOME) return path.resolve(env.XDG_CACHE_HOME, "spanwise");
  if (platform === "darwin") return path.join(homedir(), "Library", "Caches", "spanwise");
  if (platform === "win32") {
    return path.join(env.LOCALAPPDATA ?? path.join(homedir(), "AppData", "Local"), "spanwise", "cache");
  }
  return path.join(homedir(), ".cache", "spanwise");
}
