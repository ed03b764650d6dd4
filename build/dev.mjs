// npm run dev [-- FILES]: the window reloads in place; a change on the node side restarts the app.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { ensureBundle } from "./bundles.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { hasDisplay } from "./display.mjs";
import { appEnvironment } from "./electron-runtime.mjs";
import { APP_FOLDER, callerFolder, ROOT } from "./paths.mjs";
import { messageOf, say } from "./progress.mjs";
import { runScript } from "./script.mjs";
import { setUpApp } from "./set-up.mjs";
import { snapshotSources } from "./source-snapshot.mjs";

const POLL_MS = 500;
const QUIT_LIMIT_MS = 5_000;

await runScript(async (files) => {
  if (!hasDisplay()) throw new Error("npm run dev opens a window, and there is no display.");
  await ensureDependencies();
  const { executable, args } = await setUpApp(["node"]);
  const { createServer } = await import("vite");
  const { rendererConfig } = await import("./vite-configs.mjs");
  const server = await (await createServer({ ...rendererConfig(ROOT), clearScreen: false })).listen();
  try {
    const url = server.resolvedUrls?.local[0];
    say(`Serving the window from ${url}`);
    const env = { ...appEnvironment(), SPANWISE_DEV_URL: url };
    return await keepCurrent(() =>
      spawn(executable, [...args, ...files], { cwd: callerFolder(), env, stdio: "inherit" }),
    );
  } finally {
    await server.close();
  }
});

/**
 * Restarts the app whenever the node side has been rebuilt, until the user closes it.
 * @param {() => import("node:child_process").ChildProcess} launch
 */
async function keepCurrent(launch) {
  const describeBuild = () => snapshotSources(APP_FOLDER)["main.js"];
  let app = launch();
  let running = describeBuild();
  let sources = "";
  process.on("SIGTERM", () => void quit(app));
  while (app.exitCode === null && app.signalCode === null) {
    const now = JSON.stringify(snapshotSources(ROOT));
    if (now !== sources) await ensureBundle("node").catch((error) => say(messageOf(error)));
    sources = now;
    // Judged by the output, because another command may have done the rebuild.
    if (describeBuild() !== running) {
      say("Restarting Spanwise.");
      await quit(app);
      running = describeBuild();
      app = launch();
    }
    await sleep(POLL_MS);
  }
  return app.exitCode ?? 1;
}

/** @param {import("node:child_process").ChildProcess} app */
async function quit(app) {
  if (!app.kill()) return;
  const force = setTimeout(() => app.kill("SIGKILL"), QUIT_LIMIT_MS);
  await once(app, "exit");
  clearTimeout(force);
}
