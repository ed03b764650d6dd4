import { defineConfig } from "vitest/config";

const REFERENCE_TESTS = "**/*.reference.test.ts";
const NOT_SOURCE = ["**/node_modules/**", "dist/**", "release/**"];
/** They mock modules and the environment. The rest share processes, and so load HiGHS once. */
const BUILD_TESTS = "build/**/*.test.ts";

export default defineConfig(({ mode }) => {
  const project = (name: string, include: string, exclude: string[], isolate: boolean) => ({
    test: {
      name,
      include: [include],
      exclude: [...NOT_SOURCE, ...exclude],
      isolate,
      // These only catch hangs; speed is measured in bench/.
      testTimeout: mode === "reference" ? 600_000 : 120_000,
      hookTimeout: 120_000,
    },
  });
  return {
    test: {
      globalSetup: "build/vitest-set-up.mjs",
      // The default leaves one core idle, which on two cores doubles the time.
      maxWorkers: "100%",
      projects:
        mode === "reference"
          ? [project("reference", REFERENCE_TESTS, [], false)]
          : [
              project("product", "**/*.test.{ts,tsx}", [REFERENCE_TESTS, BUILD_TESTS], false),
              project("build", BUILD_TESTS, [], true),
            ],
    },
  };
});
