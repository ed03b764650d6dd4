// npm run dist, and npm run dist:dir. Both take [-- --output FOLDER].
import path from "node:path";
import { parseArgs } from "node:util";
import { ensureDependencies } from "./dependencies.mjs";
import { chooseElectron, chooseOfficialElectron } from "./electron-choice.mjs";
import { callerFolder, ROOT } from "./paths.mjs";
import { say } from "./progress.mjs";
import { runScript } from "./script.mjs";

await runScript(async (args) => {
  const { values } = parseArgs({ args, options: { dir: { type: "boolean" }, output: { type: "string" } } });
  const installers = !values.dir;
  const output = values.output ? path.resolve(callerFolder(), values.output) : path.join(ROOT, "release");
  const homepage = process.env.SPANWISE_HOMEPAGE || undefined;
  await ensureDependencies();
  const choice = await (installers ? chooseOfficialElectron() : chooseElectron());
  if (installers && process.platform === "linux" && !homepage) {
    say("Making no .deb, which needs the project's web address in SPANWISE_HOMEPAGE.");
  }
  // Only now are its imports sure to be installed.
  const { packageApp } = await import("./packaging/package-app.mjs");
  const made = await packageApp(choice, { output, installers, homepage });
  say(installers ? `Made:\n${made.join("\n")}` : `The unpacked app is in ${output}`);
});
