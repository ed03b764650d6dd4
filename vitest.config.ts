import { defineConfig } from "vitest/config";

const REFERENCE_TESTS = "**/*.reference.test.ts";
const NOT_SOURCE = ["**/node_modules/**", "dist/**", "release/**"];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "reference" ? [REFERENCE_TESTS] : ["**/*.test.{ts,tsx}"],
    exclude: mode === "reference" ? NOT_SOURCE : [...NOT_SOURCE, REFERENCE_TESTS],
    globalSetup: "build/vitest-set-up.mjs",
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    // These only catch hangs; speed is measured in bench/.
    testTimeout: mode === "reference" ? 600_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
