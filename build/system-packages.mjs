import path from "node:path";
import { withLock } from "./lock.mjs";
import { findProgram, isRoot, runQuietly } from "./processes.mjs";
import { step } from "./progress.mjs";
import { userCacheFolder } from "./user-cache.mjs";

const ELECTRON_PACKAGES = [
  "libgtk-3-0",
  "libnss3",
  "libasound2",
  "libgbm1",
  "libxss1",
  "libxtst6",
  "libnotify4",
  "fonts-dejavu-core",
];

/** @param {string} executable */
export async function ensureElectronLibraries(executable) {
  if (process.platform !== "linux" || !findProgram("ldd")) return;
  const missing = missingLibraries(await runQuietly("ldd", [executable]).catch(() => ""));
  if (missing.length > 0) await installPackages(ELECTRON_PACKAGES, `Electron needs ${missing.join(", ")}`);
}

/** @param {string} lddOutput */
export function missingLibraries(lddOutput) {
  return [...new Set([...lddOutput.matchAll(/(\S+) => not found/g)].map((match) => match[1]))];
}

/**
 * Installs Debian packages as root; anyone else is told the command to run.
 * @param {string[]} packages
 * @param {string} reason
 * @param {boolean} [mayInstall]
 */
export async function installPackages(packages, reason, mayInstall = isRoot()) {
  if (!findProgram("apt-get")) {
    throw new Error(
      `${reason}. Install your system's equivalents of these Debian packages: ${packages.join(" ")}`,
    );
  }
  if (!mayInstall) {
    const names = await currentNames(packages);
    throw new Error(`${reason}. Run:\n  sudo apt-get update && sudo apt-get install -y ${names.join(" ")}`);
  }
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  await withLock(path.join(userCacheFolder(), "apt.lock"), "installing system packages", () =>
    step(`${reason}; installing ${packages.join(" ")} with apt-get`, async () => {
      await runQuietly("apt-get", ["update"], options);
      const install = ["install", "-y", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=300"];
      await runQuietly("apt-get", [...install, ...(await currentNames(packages))], options);
    }),
  );
}

/** Debian 13 and Ubuntu 24.04 added "t64" to the names of some libraries. @param {string[]} packages */
function currentNames(packages) {
  return Promise.all(
    packages.map(async (name) => {
      if (!name.startsWith("lib")) return name;
      const listed = await runQuietly("apt-cache", ["pkgnames", `${name}t64`]).catch(() => "");
      return listed.split("\n").includes(`${name}t64`) ? `${name}t64` : name;
    }),
  );
}
