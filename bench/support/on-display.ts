import { displayPrefix } from "../../build/display.mjs";
import { runInForeground } from "../../build/processes.mjs";

/** Runs a benchmark of the real app. Where there is no display, the script starts again on a virtual one. */
export async function onDisplay(measure: () => Promise<void>): Promise<void> {
  const [launcher, ...launcherArgs] = await displayPrefix();
  if (!launcher) return measure();
  const again = [...launcherArgs, process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  process.exitCode = await runInForeground(launcher, again, {});
}
