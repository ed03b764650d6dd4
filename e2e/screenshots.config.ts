import { defineConfig } from "@playwright/test";
import config from "../playwright.config";

export default defineConfig({
  ...config,
  workers: 1,
  projects: [{ name: "screenshots" }],
  testDir: ".",
  testMatch: "screenshots.ts",
  globalSetup: "./set-up.ts",
  outputDir: "../test-results",
});
