import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runtimeFrom } from "./electron-runtime.mjs";
import { scratchFolder } from "./testing/scratch";

const builtApp = (main) => path.join(scratchFolder({ "app/main.js": main }), "app");

test("an Electron with its default app is given the app's folder", async () => {
  const distribution = scratchFolder({ electron: "", "resources/default_app.asar": "" });
  const app = builtApp("");
  const { executable, args } = await runtimeFrom(distribution, app);

  expect([executable, args[0]]).toEqual([path.join(distribution, "electron"), app]);
});

test.skipIf(process.platform === "win32")(
  "checkouts share one without it, each seeing its own app",
  async () => {
    const distribution = scratchFolder({ electron: "", "resources/other": "" });
    const runtimes = await Promise.all(
      ["one", "two"].map((main) => runtimeFrom(distribution, builtApp(main))),
    );
    const mainOf = ({ executable }) =>
      fs.readFileSync(path.join(executable, "../resources/app/main.js"), "utf8");

    expect(runtimes.map(mainOf)).toEqual(["one", "two"]);
    expect(fs.statSync(path.join(distribution, "electron")).nlink).toBe(3);
    expect(fs.readdirSync(path.join(distribution, "resources"))).toEqual(["other"]);
  },
);

test("a folder without Electron is refused by name", async () => {
  const folder = scratchFolder();
  await expect(runtimeFrom(folder)).rejects.toThrow(`${folder} holds no Electron`);
});
