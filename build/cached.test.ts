import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { makeOnce } from "./cached.mjs";
import { scratchFolder, writeFiles } from "./testing/scratch";

async function makeFile(scratch) {
  writeFiles(scratch, { made: "whole" });
  return path.join(scratch, "made");
}

test("concurrent callers share one making, which clears an interrupted one away", async () => {
  const folder = scratchFolder({ "target.partial-old/half": "" });
  const target = path.join(folder, "target");
  const make = vi.fn(makeFile);
  await Promise.all([1, 2, 3].map(() => makeOnce(target, "testing", make)));

  expect(make).toHaveBeenCalledOnce();
  expect(fs.readFileSync(target, "utf8")).toBe("whole");
  expect(fs.readdirSync(folder)).toEqual(["target"]);
});

test("a failure leaves nothing behind", async () => {
  const folder = scratchFolder();
  const fail = (scratch) => makeFile(scratch).then(() => Promise.reject(new Error("broke")));

  await expect(makeOnce(path.join(folder, "target"), "testing", fail)).rejects.toThrow("broke");
  expect(fs.readdirSync(folder)).toEqual([]);
});
