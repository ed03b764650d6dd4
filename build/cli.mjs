// npm run -s cli -- ARGS
import { runCommandLine } from "./command-line.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { runScript } from "./script.mjs";

await runScript(async (args) => {
  await ensureDependencies();
  return runCommandLine(args);
});
