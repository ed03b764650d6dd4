import { defineConfig } from "@playwright/test";
import config from "../playwright.config";

export default defineConfig({
  ...config,
  workers: 1,
  testDir: ".",
  testMatch: "screenshots.ts",
  globalSetup: "./set-up.ts",
  outputDir: "../test-results",
});
