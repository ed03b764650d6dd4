import { fork } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "./testing/folder";
import { ACTIVITIES, KillTrial } from "./testing/kill-trial";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundled, since compiling it at each of a hundred starts would take minutes. */
async function bundleWriter(folder) {
  await build({
    configFile: false,
    logLevel: "error",
    ssr: { noExternal: true, external: ["better-sqlite3"] },
    build: {
      ssr: here("testing/writer.ts"),
      outDir: join(folder, "writer"),
      rolldownOptions: { output: { entryFileNames: "writer.mjs", chunkFileNames: "[name].mjs" } },
    },
  });
  symlinkSync(here("../node_modules"), join(folder, "node_modules"), "junction");
  return join(folder, "writer", "writer.mjs");
}

async function prepare(...flaws) {
  const folder = temporaryFolder();
  const [script, trial] = [await bundleWriter(folder), await KillTrial.begin(join(folder, "projects"), 1)];
  async function killWriter(round) {
    const child = fork(script, [trial.projectPath, trial.copyPath, ...flaws], { execArgv: [] });
    onTestFinished(() => void child.kill("SIGKILL"));
    const closed = once(child, "close");
    const answer = () =>
      Promise.race([
        once(child, "message"),
        closed.then(() => Promise.reject(new Error("The writer ended."))),
      ]);
    await answer();
    expect(trial.litter).toEqual([]);
    await trial.round(round, {
      blindMs: 60,
      perform: (activity, step) => (child.send({ activity, step }, () => {}), answer()),
      kill: () => (child.kill("SIGKILL"), closed),
    });
  }
  return { trial, killWriter };
}

test("a hundred kills leave the old or the new state, whole and without litter", async ({ annotate }) => {
  const { trial, killWriter } = await prepare();
  for (let round = 0; round < 100; round++) await killWriter(round);
  await annotate(trial.summary);
  for (const activity of ACTIVITIES)
    expect(trial.hits[activity].filter((stage) => stage !== "idle").length, activity).toBeGreaterThanOrEqual(
      5,
    );
  expect(trial.count("commit"), "kills while the project itself was being changed").toBeGreaterThanOrEqual(3);
}, 600_000);

test("the same trial catches a writer without transactions", async () => {
  const { killWriter } = await prepare("no-transactions");
  const killDuringEdits = async () => {
    for (let turn = 0; turn < 20; turn++) await killWriter(turn * ACTIVITIES.length);
  };
  await expect(killDuringEdits()).rejects.toThrow(/neither the old nor the new state|damaged/);
});
