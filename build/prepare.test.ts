import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./paths.mjs";

test("a global install from git that would leave a dead link is refused, with the remedy", () => {
  const { status, stderr } = spawnSync(process.execPath, [path.join(ROOT, "build", "prepare.mjs")], {
    env: { ...process.env, _PACOTE_NO_PREPARE_: "git+file:///clone", npm_config_global: "true" },
    encoding: "utf8",
  });
  expect(stderr).toContain("--install-links");
  expect(status).toBe(1);
});
