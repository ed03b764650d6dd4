// npm run bench [-- NAME ARGS]
import fs from "node:fs";
import path from "node:path";
import { ensureBundle } from "./bundles.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { callerFolder, ROOT } from "./paths.mjs";
import { runInForeground } from "./processes.mjs";
import { say } from "./progress.mjs";
import { runScript } from "./script.mjs";

const FOLDER = path.join(ROOT, "bench");
const SUFFIX = ".bench.ts";
const TSX = path.join(ROOT, "node_modules", "tsx", "dist", "cli.mjs");

await runScript(async ([chosen, ...args]) => {
  const names = (fs.existsSync(FOLDER) ? fs.readdirSync(FOLDER) : [])
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => path.basename(file, SUFFIX));
  if (names.length === 0) throw new Error(`There is no *${SUFFIX} file in bench/.`);
  if (chosen && !names.includes(chosen)) {
    throw new Error(`There is no benchmark "${chosen}". Choose from: ${names.join(", ")}.`);
  }
  await ensureDependencies();
  for (const part of /** @type {const} */ (["cli", "node", "renderer"])) await ensureBundle(part);
  for (const name of chosen ? [chosen] : names) {
    say(`Benchmark: ${name}`);
    const file = path.join(FOLDER, name + SUFFIX);
    const code = await runInForeground(process.execPath, [TSX, file, ...args], { cwd: callerFolder() });
    if (code !== 0) return code;
  }
  return 0;
});
