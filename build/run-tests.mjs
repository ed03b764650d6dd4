// npm test, and npm run test:unit, test:e2e and test:reference. Further arguments go to the test runner.
import fs from "node:fs";
import path from "node:path";
import { ensureBundle } from "./bundles.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { setUpDisplay } from "./display.mjs";
import { callerFolder, ROOT } from "./paths.mjs";
import { runInForeground } from "./processes.mjs";
import { allFinished, runScript } from "./script.mjs";
import { setUpApp, setUpSqliteForNode } from "./set-up.mjs";

const VITEST = path.join(ROOT, "node_modules", "vitest", "vitest.mjs");
const PLAYWRIGHT = path.join(ROOT, "node_modules", "@playwright", "test", "cli.js");

/** @type {Record<string, (args: string[]) => Promise<number>>} */
const SUITES = {
  async all(args) {
    if (args.length > 0) throw new Error("To choose tests, use npm run test:unit or npm run test:e2e.");
    await allFinished([setUpApp(), ensureBundle("cli"), setUpSqliteForNode(), setUpDisplay()]);
    const unitCode = await runVitest("unit", []);
    // Above 128 the run was interrupted; after a mere failure the window tests are still worth having.
    if (unitCode > 128) return unitCode;
    return (await runPlaywright([])) || unitCode;
  },
  unit: (args) => runVitest("unit", args),
  e2e: runPlaywright,
  reference([folder, ...args]) {
    if (!folder) throw new Error("Name the data folder: npm run test:reference -- DATA_DIR");
    const data = path.resolve(callerFolder(), folder);
    if (!fs.existsSync(data)) throw new Error(`The data folder ${data} does not exist.`);
    return runVitest("reference", args, { SPANWISE_DATA: data });
  },
};

await runScript(async ([suite, ...args]) => {
  await ensureDependencies();
  return SUITES[suite](args);
});

/** @param {"unit" | "reference"} mode @param {string[]} args @param {NodeJS.ProcessEnv} [env] */
function runVitest(mode, args, env) {
  const options = { cwd: ROOT, env: { ...process.env, ...env } };
  return runInForeground(process.execPath, [VITEST, "run", "--mode", mode, ...args], options);
}

/** @param {string[]} args */
function runPlaywright(args) {
  return runInForeground(process.execPath, [PLAYWRIGHT, "test", ...args], { cwd: ROOT });
}
