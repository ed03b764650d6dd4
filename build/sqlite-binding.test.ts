import fs from "node:fs";
import path from "node:path";
import Database from "better-sqlite3";
import { afterEach, expect, test, vi } from "vitest";
import { ensureCompatibleBinding, PREBUILT_NODE_API, targetOlderNodeApi } from "./sqlite-binding.mjs";
import { scratchFolder } from "./testing/scratch";

afterEach(() => vi.unstubAllEnvs());

test.runIf(Number(process.versions.napi) < PREBUILT_NODE_API)(
  "the binding runs SQL on this Node",
  async () => {
    const db = new Database(":memory:", { nativeBinding: await ensureCompatibleBinding() });
    expect(db.prepare("select 6 * ? as answer").get(7)).toEqual({ answer: 42 });
    db.close();
  },
);

test("SPANWISE_SQLITE_BINDING is used as given, or refused by name", async () => {
  const file = path.join(scratchFolder({ "mine.node": "" }), "mine.node");
  vi.stubEnv("SPANWISE_SQLITE_BINDING", file);
  expect(await ensureCompatibleBinding()).toBe(file);
  fs.rmSync(file);
  await expect(ensureCompatibleBinding()).rejects.toThrow(file);
});

test.skipIf(process.platform === "win32")("missing build tools are named", async () => {
  for (const name of ["SPANWISE_SQLITE_BINDING", "PYTHON", "CXX"]) vi.stubEnv(name, "");
  vi.stubEnv("XDG_CACHE_HOME", scratchFolder());
  vi.stubEnv("PATH", scratchFolder({ python3: "#!" }));
  await expect(ensureCompatibleBinding()).rejects.toThrow("missing: make, g++.");
});

test("a binding.gyp that cannot be patched is refused, since its build would crash Node", () => {
  expect(targetOlderNodeApi("['NAPI_VERSION=10']")).toMatch(/^\['NAPI_EXPERIMENTAL'/);
  expect(() => targetOlderNodeApi("['NAPI_VERSION=11']")).toThrow("no longer defines");
});
