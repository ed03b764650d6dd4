import { defineConfig } from "@playwright/test";
import { hasDisplay } from "./build/display.mjs";

const INSTALL_TESTS = "installed-cli.spec.ts";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  // The installs take longest, so they start first.
  projects: [
    { name: "install", testMatch: INSTALL_TESTS },
    { name: "window", testIgnore: INSTALL_TESTS },
  ],
  globalSetup: "./e2e/set-up.ts",
  // On a real display, windows would take the focus and the clipboard from each other.
  workers: hasDisplay() ? 1 : 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous, because without a GPU the map is drawn in software.
  timeout: 180_000,
  expect: { timeout: 30_000 },
});
