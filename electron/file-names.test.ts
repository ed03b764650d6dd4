import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../db/testing/folder";
import { filesAmong } from "./arguments";
import { safeFileName, unusedPath } from "./file-names";

test.each([
  ["../../up", "up"],
  ['A/B: "C"?\n', "A B C"],
  ["...", "Untitled"],
  ["NUL", "_NUL"],
  ["Łódź", "Łódź"],
  ["x".repeat(300), "x".repeat(60)],
])("file name %#", (text, name) => expect(safeFileName(text)).toBe(name));

test("a taken name gets a number", () => {
  const folder = temporaryFolder();
  writeFileSync(unusedPath(folder, "Net", "spanwise"), "");
  expect(unusedPath(folder, "Net", "spanwise")).toBe(join(folder, "Net 2.spanwise"));
});

test("files are found among the arguments with or without the app's own path", () => {
  const folder = temporaryFolder();
  for (const runtime of [[], ["."], ["--no-sandbox", "dist/app/main.js"]])
    expect(filesAmong(["electron", ...runtime, "a.spanwise", "--flag"], folder)).toEqual([
      join(folder, "a.spanwise"),
    ]);
});
