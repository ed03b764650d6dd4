// npm runs this before it packs the command line, or installs it from git.
import { ensureBundle } from "./bundles.mjs";
import { ensureDependencies } from "./dependencies.mjs";
import { runScript } from "./script.mjs";

await runScript(async () => {
  const { _PACOTE_NO_PREPARE_: isGitClone, npm_config_global, npm_config_install_links } = process.env;
  // npm would report success, having linked the command to a temporary clone that it then deletes.
  if (isGitClone && npm_config_global === "true" && npm_config_install_links !== "true") {
    throw new Error(
      "A global install from git needs one more option: npm install --global --install-links URL",
    );
  }
  await ensureDependencies();
  await ensureBundle("cli", { prune: true });
});
