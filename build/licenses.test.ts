import path from "node:path";
import { expect, test } from "vitest";
import { licensesOf } from "./licenses.mjs";
import { scratchFolder } from "./testing/scratch";

const manifest = (name, version, more = {}) => JSON.stringify({ name, version, license: "MIT", ...more });

function licensesFor(files, bundled) {
  const root = scratchFolder(files);
  return licensesOf("a test", ["\0virtual", ...bundled.map((file) => path.join(root, file))]);
}

test("each bundled package appears once with its licence and notice, and no other package does", () => {
  const text = licensesFor(
    {
      "node_modules/@scope/a/package.json": manifest("@scope/a", "1.0.0"),
      "node_modules/@scope/a/LICENSE.md": "Terms of a",
      "node_modules/@scope/a/NOTICE": "Notice of a",
      "node_modules/@scope/a/node_modules/b/package.json": manifest("b", "2.0.0"),
      "node_modules/@scope/a/node_modules/b/licences/first": "Terms of b 2",
      "node_modules/b/package.json": manifest("b", "3.0.0"),
    },
    [
      "model/own.ts",
      "node_modules/@scope/a/lib/one.js",
      "node_modules/@scope/a/two.css",
      "node_modules/@scope/a/node_modules/b/index.js",
    ],
  );
  expect(text.match(/^.* \(MIT\)$/gm)).toEqual(["@scope/a 1.0.0 (MIT)", "b 2.0.0 (MIT)"]);
  expect(text).toMatch(/Terms of a\s+Notice of a[\s=]+b 2.*\s+Terms of b 2/);
});

test("a package without a licence text is listed by what it states, and refused if it states nothing", () => {
  const files = {
    "node_modules/brief/package.json": manifest("brief", "1.0.0", { author: { name: "Its authors" } }),
    "node_modules/silent/package.json": manifest("silent", "1.0.0", { license: undefined }),
  };
  expect(licensesFor(files, ["node_modules/brief/index.js"])).toContain("by Its authors under the MIT");
  expect(() => licensesFor(files, ["node_modules/silent/index.js"])).toThrow(/silent 1.0.0 .* no licence/);
});
