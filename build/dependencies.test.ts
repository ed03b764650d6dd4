import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { areInstalled, checkNodeVersion } from "./dependencies.mjs";
import { ROOT } from "./paths.mjs";
import { scratchFolder } from "./testing/scratch";

const wanted = { "": {}, a: { version: "2.0.0" }, "only-on-mac": { version: "1.0.0", optional: true } };

test.each([
  ["never installed", undefined, false],
  ["a package is missing", {}, false],
  ["another version", { a: { version: "1.0.0" } }, false],
  ["an optional package is old", { a: { version: "2.0.0" }, "only-on-mac": { version: "0.9.0" } }, false],
  ["only an optional package is missing", { a: { version: "2.0.0" } }, true],
])("node_modules against the lock file: %s", (_name, installed, expected) => {
  const root = scratchFolder({
    "package-lock.json": JSON.stringify({ packages: wanted }),
    ...(installed && { "node_modules/.package-lock.json": JSON.stringify({ packages: installed }) }),
  });
  expect(areInstalled(root)).toBe(expected);
});

test.each(["20.19.0", "22.12.0", "24.0.0"])("Node %s is accepted", (version) => {
  expect(() => checkNodeVersion(version)).not.toThrow();
});

test.each(["18.20.0", "20.18.3", "21.7.0", "22.11.0"])("Node %s is refused by name", (version) => {
  expect(() => checkNodeVersion(version)).toThrow(version);
});

test("the lock file ties nobody to a registry", () => {
  expect(fs.readFileSync(path.join(ROOT, "package-lock.json"), "utf8")).not.toContain(`"resolved"`);
});
