import { expect, test } from "vitest";
import { runInForeground, runQuietly } from "./processes.mjs";

test("a foreground command's exit code is passed on", async () => {
  expect(await runInForeground(process.execPath, ["-e", "process.exit(3)"])).toBe(3);
});

test.skipIf(process.platform === "win32")("a killed command does not count as a success", async () => {
  expect(await runInForeground(process.execPath, ["-e", "process.kill(process.pid, 9)"])).toBe(137);
});

test("a quiet command's failure shows what it printed", async () => {
  const failing = runQuietly(process.execPath, ["-e", "console.error(6 * 7); process.exit(2)"]);
  await expect(failing).rejects.toThrow("ended with code 2:\n42");
});
