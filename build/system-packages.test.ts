import fs from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { installPackages, missingLibraries } from "./system-packages.mjs";
import { scratchFolder } from "./testing/scratch";

vi.mock("./progress.mjs", () => ({ say() {}, step: (_label, work) => work(() => {}) }));
afterEach(() => vi.unstubAllEnvs());

test("missing libraries are read from ldd, once each", () => {
  const output =
    "\tlibc.so.6 => /lib/libc.so.6 (0x1)\n\tlibnss3.so => not found\n\tlibnss3.so => not found\n";
  expect(missingLibraries(output)).toEqual(["libnss3.so"]);
});

describe.skipIf(process.platform === "win32")("installing", () => {
  /** Leaves only a pretend apt on PATH and returns the file that records its calls. */
  function pretendDebian() {
    const folder = scratchFolder({
      "apt-get": `#!/bin/sh\necho "$@" >> "$0.log"`,
      "apt-cache": `#!/bin/sh\necho libasound2t64`,
    });
    vi.stubEnv("PATH", folder);
    vi.stubEnv("XDG_CACHE_HOME", folder);
    return path.join(folder, "apt-get.log");
  }

  test("root installs the packages under their current names", async () => {
    const log = pretendDebian();
    await installPackages(["libnss3", "libasound2"], "Needed", true);
    expect(fs.readFileSync(log, "utf8")).toMatch(/^update\ninstall -y .* libnss3 libasound2t64\n$/);
  });

  test("anyone else gets the command, and nothing is run", async () => {
    const log = pretendDebian();
    await expect(installPackages(["libnss3", "libasound2"], "Needed", false)).rejects.toThrow(
      "sudo apt-get install -y libnss3 libasound2t64",
    );
    expect(fs.existsSync(log)).toBe(false);
  });

  test("other systems get the list", async () => {
    vi.stubEnv("PATH", scratchFolder());
    await expect(installPackages(["xvfb"], "Needed", true)).rejects.toThrow(/equivalents.*xvfb/);
  });
});
