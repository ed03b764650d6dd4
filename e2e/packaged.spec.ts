/** The app as `npm run dist:dir` makes it, away from the checkout and the user's cache. */
import fs from "node:fs";
import path from "node:path";
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from "@electron/fuses";
import { isRoot } from "../build/processes.mjs";
import { expect, test } from "./app";
import { npm, pdfText } from "./installed";
import { button, goTo, openSample, openStudy, resultSentence } from "./window";

const MAC_FOLDER = process.arch === "x64" ? "mac" : `mac-${process.arch}`;
const ARCH = process.arch === "x64" ? "" : `-${process.arch}`;
const EXECUTABLE = {
  linux: `linux${ARCH}-unpacked/spanwise-app`,
  win32: `win${ARCH}-unpacked/Spanwise.exe`,
  darwin: `${MAC_FOLDER}/Spanwise.app/Contents/MacOS/Spanwise`,
}[process.platform];

async function fusesOn(executable) {
  const wire = await getCurrentFuseWire(executable);
  return Object.keys(wire)
    .filter((fuse) => wire[fuse] === "1".charCodeAt(0))
    .map((fuse) => FuseV1Options[fuse]);
}

test("the packaged app solves with HiGHS, reopens the project, writes a PDF and shows its licences", async ({
  spanwise,
}) => {
  test.slow();
  const output = path.join(spanwise.folder, "installed here");
  const executable = path.join(output, EXECUTABLE);
  await npm(["run", "dist:dir", "--", "--output", output]);

  await test.step("it ships one SQLite binary, and its fuses are set", async () => {
    const files = fs.readdirSync(output, { recursive: true, encoding: "utf8" });
    expect(files.filter((file) => file.endsWith(".node"))).toHaveLength(1);
    expect(files.map((file) => path.basename(file))).toContain("THIRD-PARTY-LICENSES.txt");
    const fuses = await fusesOn(executable);
    expect(fuses).toContain("OnlyLoadAppFromAsar");
    expect(fuses).toContain("EnableEmbeddedAsarIntegrityValidation");
    expect(fuses.filter((fuse) => /RunAsNode|NodeOptions|Inspect|FileProtocol/.test(fuse))).toEqual([]);
  });

  // Playwright attaches through the inspector, so this copy alone gets it back.
  await flipFuses(executable, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
    resetAdHocDarwinSignature: process.platform === "darwin",
  });
  const installed = {
    runtime: { executable, args: isRoot() ? ["--no-sandbox"] : [] },
    env: { XDG_CACHE_HOME: path.join(spanwise.folder, "empty cache"), SPANWISE_SQLITE_BINDING: "" },
  };

  let page = await spanwise.launch(installed);
  await openSample(page, /First steps/);
  await goTo(page, "Plan");
  await openStudy(page, "Protection");
  await page.getByLabel("Scheme", { exact: true }).selectOption("p-cycle");
  await page.getByLabel("Time limit").fill("5");
  await button(page, "Design protection").click();
  const sentence = await resultSentence(page);
  await expect(page.getByText("Checked", { exact: true })).toBeVisible();

  // As the system opens an associated file.
  const project = fs.readdirSync(spanwise.projectsFolder).find((file) => file.endsWith(".spanwise"));
  page = await spanwise.relaunch({ ...installed, args: [path.join(spanwise.projectsFolder, project)] });
  await goTo(page, "Plan");
  await page.getByRole("button", { name: /^Protection 1/ }).click();
  expect(await resultSentence(page)).toBe(sentence);

  const pdf = path.join(spanwise.folder, "report.pdf");
  await goTo(page, "Reports");
  await spanwise.stubSaveDialog(pdf);
  await button(page, "Export PDF").click();
  await expect(page.getByText(`Saved ${pdf}`)).toBeVisible({ timeout: 90_000 });
  expect(await pdfText(pdf)).toContain(sentence.replace(/\s+/g, " "));

  const opened = spanwise.app.waitForEvent("window");
  await spanwise.app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById("licenses").click());
  const licenses = (await opened).locator("pre");
  for (const text of [/^react \d/m, /^highs \d/m, /The Inter Project Authors/, /Natural Earth/]) {
    await expect(licenses).toContainText(text);
  }
  await expect(licenses).not.toContainText(/^(vitest|eslint) \d/m);

  expect(fs.existsSync(path.join(installed.env.XDG_CACHE_HOME, "spanwise"))).toBe(false);
});
