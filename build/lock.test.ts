import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { withLock } from "./lock.mjs";
import { scratchFolder } from "./testing/scratch";

function lockInProcess(cwd, work) {
  const code = `
    import fs from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { withLock } from "${new URL("./lock.mjs", import.meta.url)}";
    await withLock("lock", "testing", async () => { ${work} });`;
  return spawn(process.execPath, ["--input-type=module", "-e", code], { cwd });
}

test("processes take turns, also when they all find the lock of a killed one", async () => {
  const folder = scratchFolder({ count: "0" });
  const holder = lockInProcess(folder, `console.log("held"); await sleep(60_000);`);
  await once(holder.stdout, "data");
  const increment = `const n = +fs.readFileSync("count"); await sleep(150); fs.writeFileSync("count", \`\${n + 1}\`);`;
  const exits = Array.from({ length: 5 }, () => once(lockInProcess(folder, increment), "exit"));
  holder.kill("SIGKILL");
  await Promise.all(exits);

  expect(fs.readFileSync(path.join(folder, "count"), "utf8")).toBe("5");
  expect(fs.readdirSync(folder)).toEqual(["count"]);
});

test("a long silent lock is broken even though its process id is in use", async () => {
  const owner = `lock/${process.pid}-before-a-reboot`;
  const folder = scratchFolder({ [owner]: "" });
  fs.utimesSync(path.join(folder, owner), 0, 0);

  expect(await withLock(path.join(folder, "lock"), "testing", async () => "ran")).toBe("ran");
});

test("failed work releases the lock", async () => {
  const lock = path.join(scratchFolder(), "lock");
  await expect(withLock(lock, "testing", () => Promise.reject(new Error("broke")))).rejects.toThrow("broke");
  expect(fs.existsSync(lock)).toBe(false);
});
