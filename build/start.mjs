// npm start [-- FILES]
import { runCommandLine } from "./command-line.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { hasDisplay } from "./display.mjs";
import { appEnvironment } from "./electron-runtime.mjs";
import { callerFolder } from "./paths.mjs";
import { runInForeground } from "./processes.mjs";
import { say } from "./progress.mjs";
import { runScript } from "./script.mjs";
import { setUpApp } from "./set-up.mjs";

const SAMPLE_RUN = ["run", "rwa", "sample:first-steps"];

await runScript(async (files) => {
  await ensureDependencies();
  if (!hasDisplay()) {
    say("There is no display to open the window on, so here is a sample planned in the terminal instead.");
    if (files.length > 0) say(`Not opened: ${files.join(", ")}`);
    say(`The same by hand: npm run -s cli -- ${SAMPLE_RUN.join(" ")}`);
    return runCommandLine(SAMPLE_RUN);
  }
  const { executable, args } = await setUpApp();
  say("Opening Spanwise.");
  return runInForeground(executable, [...args, ...files], { cwd: callerFolder(), env: appEnvironment() });
});
