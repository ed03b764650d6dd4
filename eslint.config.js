import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { folderImportsRule } from "./build/import-rules.mjs";

// No rule here needs type information: that keeps linting quick and its cache sound, and tsc checks the types.
export default defineConfig(
  globalIgnores(["dist/", "release/", "test-results/", "playwright-report/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { spanwise: { rules: { "folder-imports": folderImportsRule } } },
    rules: {
      "spanwise/folder-imports": "error",
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_", caughtErrorsIgnorePattern: "^_" },
      ],
    },
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["renderer/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
);
