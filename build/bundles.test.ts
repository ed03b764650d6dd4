import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { ensureBundle } from "./bundles.mjs";
import { ROOT } from "./paths.mjs";
import { scratchFolder, writeFiles } from "./testing/scratch";

vi.mock("./progress.mjs", () => ({ say() {}, step: (_label, work) => work(() => {}) }));

const SOURCES = {
  "package.json": JSON.stringify({ name: "scratch", version: "1.2.3", type: "module" }),
  "model/word.ts": `export const word: string = "first";`,
  "jobs/worker.ts": `
    import { parentPort } from "node:worker_threads";
    import { word } from "../model/word";
    parentPort!.postMessage(word);`,
  "jobs/ask.ts": `
    import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    import { prefix } from "./prefix";
    export const ask = async () =>
      prefix + (await once(new Worker(new URL("./worker.js", import.meta.url)), "message"));`,
  "jobs/prefix.ts": `export const prefix = process.argv[2];`,
  "cli/main.ts": `
    import { Command } from "commander";
    import { prefix } from "../jobs/prefix";
    console.log(new Command(prefix).name(), await (await import("../jobs/ask")).ask());`,
  "electron/main.ts": `import { app } from "electron"; app.quit();`,
  "electron/utility.ts": `void import("../jobs/ask").then(({ ask }) => ask());`,
  "electron/live.ts": `process.exit();`,
  "electron/preload.ts": `
    import { contextBridge } from "electron";
    import { word } from "../model/word";
    contextBridge.exposeInMainWorld("word", word);`,
  "renderer/index.html": `<!doctype html><script type="module" src="./main.ts"></script>`,
  "renderer/main.ts": `document.title = process.env.NODE_ENV;`,
};

function scratchProject() {
  const root = scratchFolder(SOURCES);
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(root, "node_modules"), "junction");
  return root;
}

const read = (root, file) => fs.readFileSync(path.join(root, "dist", file), "utf8");
const runCli = (root) =>
  execFileSync(process.execPath, [path.join(root, "dist/cli/cli.js"), "the-"], { encoding: "utf8" }).trim();

test("the command line runs without node_modules and finds its worker from a lazy chunk", async () => {
  const root = scratchProject();
  await ensureBundle("cli", { root });
  fs.unlinkSync(path.join(root, "node_modules"));

  expect(runCli(root)).toBe("the- the-first");
  expect(read(root, "cli/cli.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
});

test("the app has a manifest, a self-contained preload and a production page without inline scripts", async () => {
  const root = scratchProject();
  await Promise.all([ensureBundle("node", { root }), ensureBundle("renderer", { root })]);

  expect(JSON.parse(read(root, "app/package.json"))).toMatchObject({ main: "main.js", version: "1.2.3" });
  expect(read(root, "app/main.js")).toContain(`from "electron"`);
  expect(read(root, "app/preload.cjs").match(/require\(.*?\)/g)).toEqual([`require("electron")`]);
  const scripts = read(root, "app/renderer/index.html").match(/<script.*?>/g);
  expect(scripts).toEqual([expect.stringContaining(`src="./assets/`)]);
  expect(read(root, `app/renderer/${scripts[0].match(/src="(.*?)"/)[1]}`)).toContain("production");
});

test("a part is rebuilt once, and only when its own inputs change or its output is missing", async () => {
  const root = scratchProject();
  const build = () => ensureBundle("cli", { root });
  expect((await Promise.all([build(), build(), build()])).filter(Boolean)).toHaveLength(1);

  writeFiles(root, { "renderer/main.ts": "", "electron/main.ts": "", "cli/main.test.ts": "" });
  expect(await build()).toBe(false);

  writeFiles(root, { "model/word.ts": `export const word = "later";` });
  expect(await build()).toBe(true);
  expect(runCli(root)).toBe("the- the-later");

  fs.rmSync(path.join(root, "dist/cli/worker.js"));
  expect(await build()).toBe(true);
});

test("a failed build names the file, keeps the previous output and is not taken as up to date", async () => {
  const root = scratchProject();
  await ensureBundle("cli", { root });
  writeFiles(root, { "model/word.ts": "export const = ;" });

  await expect(ensureBundle("cli", { root })).rejects.toThrow("word.ts");
  await expect(ensureBundle("cli", { root })).rejects.toThrow("word.ts");
  expect(runCli(root)).toBe("the- the-first");
});

test("superseded chunks stay for programs still running, until pruned for packing", async () => {
  const root = scratchProject();
  const chunks = () => fs.readdirSync(path.join(root, "dist/cli")).filter((name) => name.startsWith("ask-"));
  await ensureBundle("cli", { root });
  writeFiles(root, { "jobs/ask.ts": `export const ask = () => "new";` });
  await ensureBundle("cli", { root });
  expect(chunks()).toHaveLength(2);

  await ensureBundle("cli", { root, prune: true });
  expect(chunks()).toHaveLength(1);
  expect(runCli(root)).toBe("the- new");
});
