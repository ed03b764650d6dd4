// Bundles one part into a folder. It has a process of its own because Vite reads and sets NODE_ENV.
import fs from "node:fs";
import path from "node:path";
import { build } from "vite";
import { LICENSES_FILE, licensesOf } from "./licenses.mjs";
import { runScript } from "./script.mjs";
import { VITE_CONFIGS } from "./vite-configs.mjs";

const TITLES = {
  renderer: "Spanwise's window",
  node: "Spanwise's main process and solvers",
  cli: "Spanwise's command line",
};

await runScript(async ([name, root, outDir, inputListFile]) => {
  const part = /** @type {import("./bundles.mjs").Part} */ (name);
  /** @type {string[]} */
  const inputs = [];
  /** @type {import("vite").Plugin} */
  const listInputs = {
    name: "list-inputs",
    buildEnd() {
      inputs.push(...[...this.getModuleIds()].map((id) => id.replace(/\?.*/, "")));
    },
  };
  for (const config of VITE_CONFIGS[part](root)) {
    await build({
      ...config,
      logLevel: "warn",
      plugins: [config.plugins, listInputs],
      worker: { ...config.worker, plugins: () => [listInputs] },
      build: { ...config.build, outDir, emptyOutDir: false },
    });
  }
  if (part === "node") writeAppManifest(root, outDir);
  if (part === "cli") makeExecutable(path.join(outDir, "cli.js"));
  const shipped = part === "renderer" ? inputs : [...inputs, ...unbundledPackages(root)];
  fs.writeFileSync(path.join(outDir, LICENSES_FILE), licensesOf(TITLES[part], shipped));
  fs.writeFileSync(inputListFile, JSON.stringify(inputs));
});

/** @param {string} root */
function readManifest(root) {
  return JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
}

/** @param {string} root */
function unbundledPackages(root) {
  return Object.keys(readManifest(root).dependencies ?? {}).map((name) =>
    path.join(root, "node_modules", name),
  );
}

/** @param {string} root @param {string} outDir */
function writeAppManifest(root, outDir) {
  const { name, productName, version, description, license, type, dependencies } = readManifest(root);
  const manifest = { name, productName, version, description, license, type, main: "main.js", dependencies };
  fs.writeFileSync(path.join(outDir, "package.json"), JSON.stringify(manifest, null, 2));
}

/** @param {string} file */
function makeExecutable(file) {
  const code = fs.readFileSync(file, "utf8");
  if (!code.startsWith("#!")) fs.writeFileSync(file, `#!/usr/bin/env node\n${code}`);
  fs.chmodSync(file, 0o755);
}
