import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { ensureOfficialElectron, isOfficialInstalled } from "./electron-official.mjs";
import { ROOT } from "./paths.mjs";
import { scratchFolder } from "./testing/scratch";

vi.mock("./progress.mjs", () => ({ say() {}, step: (_label, work) => work(() => {}) }));
afterEach(() => vi.unstubAllEnvs());

/** A zip archive whose one file, "version", reads "45.0.0". */
const ARCHIVE = Buffer.from(
  "UEsDBBQAAAAAAAAAIQDz17AOBgAAAAYAAAAHAAAAdmVyc2lvbjQ1LjAuMFBLAQIUAxQAAAAAAAAAIQDz17AOBgAAAAYAAAAHAAAAAAAAAAAAAACAAQAAAAB2ZXJzaW9uUEsFBgAAAAABAAEANQAAACsAAAAAAA==",
  "base64",
);

/** Electron's real installer and downloader, pointed at a local mirror. */
async function packageWithMirror(respond) {
  const server = createServer((_request, response) => respond(response)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const folder = scratchFolder({
    "package.json": JSON.stringify({ version: "45.0.0" }),
    "install.js": fs.readFileSync(path.join(ROOT, "node_modules/electron/install.js"), "utf8"),
    "checksums.json": JSON.stringify({
      [`electron-v45.0.0-${process.platform}-${process.arch}.zip`]: createHash("sha256")
        .update(ARCHIVE)
        .digest("hex"),
    }),
  });
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");
  // npm's form of ELECTRON_MIRROR outranks every other, so no setting of the user's can redirect the test.
  vi.stubEnv("npm_config_electron_mirror", `http://127.0.0.1:${server.address().port}/`);
  vi.stubEnv("electron_config_cache", path.join(folder, "cache"));
  return folder;
}

test("one download installs Electron", async () => {
  const respond = vi.fn((response) => response.end(ARCHIVE));
  const packageFolder = await packageWithMirror(respond);
  const distribution = await ensureOfficialElectron({ packageFolder });
  await ensureOfficialElectron({ packageFolder });

  expect(fs.readFileSync(path.join(distribution, "version"), "utf8")).toBe("45.0.0");
  expect(respond).toHaveBeenCalledOnce();
});

test("a slow but steady download may outlast the time-out", async () => {
  const packageFolder = await packageWithMirror(async (response) => {
    for (const byte of ARCHIVE) await sleep(30, response.write(Buffer.of(byte)));
    response.end();
  });
  await ensureOfficialElectron({ packageFolder, stallLimitMs: 3_000 });
  expect(isOfficialInstalled(packageFolder)).toBe(true);
});

test.each([
  ["silent", () => {}, 200, "no answer"],
  ["refusing", (response) => response.writeHead(403).end(), undefined, "403"],
  ["corrupt", (response) => response.end("not Electron"), undefined, "checksum"],
])("a %s mirror installs nothing", async (_kind, respond, stallLimitMs, cause) => {
  const packageFolder = await packageWithMirror(respond);
  await expect(ensureOfficialElectron({ packageFolder, stallLimitMs })).rejects.toThrow(cause);
  expect(isOfficialInstalled(packageFolder)).toBe(false);
});
