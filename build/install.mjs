import { ensureDependencies } from "./dependencies.mjs";
import { runScript } from "./script.mjs";

await runScript(ensureDependencies);
