// Runs the script named last among the arguments, with threads in which every file fills the disk halfway through.
import fs from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";

const { writeFile } = fs;
fs.writeFile = async (path, content) => {
  await writeFile(path, content.slice(0, content.length / 2));
  throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
};
threads.Worker = class extends threads.Worker {
  constructor(script, options) {
    super(new URL(import.meta.url), { ...options, workerData: script.href });
  }
};
syncBuiltinESMExports();
await import(threads.workerData ?? pathToFileURL(process.argv.at(-1)).href);
