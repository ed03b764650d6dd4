import path from "node:path";
import react from "@vitejs/plugin-react";

/** @typedef {import("vite").InlineConfig} ViteConfig */

/** These carry native code or WebAssembly and are loaded from node_modules. */
const NOT_BUNDLED = /^(electron|better-sqlite3|highs)(\/|$)/;

/**
 * The Vite builds that make up each part of dist/. Their targets are those of the oldest runtime, Electron 33.
 * @type {Record<import("./bundles.mjs").Part, (root: string) => ViteConfig[]>}
 */
export const VITE_CONFIGS = {
  renderer: (root) => [rendererConfig(root)],
  node: (root) => [
    nodeConfig(root, {
      main: "electron/main.ts",
      utility: "electron/utility.ts",
      live: "electron/live.ts",
      worker: "jobs/worker.ts",
    }),
    // A sandboxed preload script cannot be an ES module or load other files.
    nodeConfig(
      root,
      { preload: "electron/preload.ts" },
      { format: "cjs", entryFileNames: "[name].cjs", codeSplitting: false },
    ),
  ],
  cli: (root) => [nodeConfig(root, { cli: "cli/main.ts", worker: "jobs/worker.ts" })],
};

/** @param {string} root @returns {ViteConfig} */
export function rendererConfig(root) {
  return {
    configFile: false,
    root: path.join(root, "renderer"),
    cacheDir: path.join(root, "node_modules", ".cache", "vite"),
    base: "./",
    plugins: [react()],
    worker: { format: "es" },
    build: {
      target: "chrome130",
      modulePreload: { polyfill: false },
      // Inlined assets would need data: URLs in the content security policy.
      assetsInlineLimit: 0,
      // The app loads from disk, so transfer sizes do not matter.
      chunkSizeWarningLimit: Infinity,
      reportCompressedSize: false,
    },
  };
}

/**
 * Entries and chunks share one folder, so `new URL("./worker.js", import.meta.url)` works from any of them.
 * @param {string} root
 * @param {Record<string, string>} entries source file by output name
 * @param {import("vite").Rolldown.OutputOptions} [output]
 * @returns {ViteConfig}
 */
function nodeConfig(root, entries, output = {}) {
  return {
    configFile: false,
    root,
    publicDir: false,
    ssr: { noExternal: true },
    // Under Node, this part of PDFKit reads a file from its own package; the browser's version holds the data.
    resolve: {
      alias: {
        "#binary-trie": path.join(root, "node_modules", "unicode-properties", "binaryTrie.browser.js"),
      },
    },
    // pdfmake and PDFKit are CommonJS and use these as they load.
    define:
      output.format === "cjs" ? {} : { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
    build: {
      ssr: true,
      target: "node20",
      reportCompressedSize: false,
      rolldownOptions: {
        input: Object.fromEntries(
          Object.entries(entries).map(([name, file]) => [name, path.join(root, file)]),
        ),
        external: NOT_BUNDLED,
        output: {
          entryFileNames: "[name].js",
          chunkFileNames: "[name]-[hash].js",
          assetFileNames: "[name]-[hash][extname]",
          ...output,
        },
      },
    },
  };
}
