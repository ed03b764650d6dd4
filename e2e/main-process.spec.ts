/** The main process, driven through the bridge and the menus rather than the page's controls. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "./app";
import { call as callMain, CLI, clickMenu } from "./bridge";

const LONG_RUN = { study: "rwa", seconds: 3600, options: { channels: 20 } };
const PATIENT = { timeout: 60_000 };

async function connect(page) {
  await page.evaluate(() => {
    window.heard = {};
    for (const name of ["job.progress", "job.ended", "records.changed", "import.requested"])
      window.spanwise.on(name, (event) => (window.heard[name] = event));
  });
  const latest = (name) => page.evaluate((key) => window.heard[key], name);
  const call = (name, input) => callMain(page, name, input);
  async function startLongRun() {
    const { job } = await call("run.start", LONG_RUN);
    await expect
      .poll(() => latest("job.progress"), PATIENT)
      .toMatchObject({ job, progress: { objective: expect.any(Number) } });
    return job;
  }
  const expectEnding = (job, ending) =>
    expect.poll(() => latest("job.ended"), PATIENT).toMatchObject({ job, ending });
  return { call, latest, startLongRun, expectEnding };
}

const titles = (spanwise) =>
  spanwise.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .map((window) => window.title)
      .sort(),
  );

test("a killed solver harms nothing; Stop and quitting both keep the best result", async ({ spanwise }) => {
  let window = await connect(await spanwise.launch());
  await window.call("project.openSample", { id: "generated-200-3000" });
  const doomed = await window.startLongRun();
  await spanwise.app.evaluate(({ app }) =>
    process.kill(app.getAppMetrics().find(({ name }) => name === "Spanwise solver").pid, "SIGKILL"),
  );
  await window.expectEnding(doomed, { kind: "crashed" });

  const stopped = await window.startLongRun();
  await window.call("job.stop", { job: stopped });
  await window.expectEnding(stopped, { kind: "finished", runId: 1 });

  await window.startLongRun();
  const [file] = fs.readdirSync(spanwise.projectsFolder);
  window = await connect(await spanwise.relaunch({ args: [path.join("projects", file)] }));
  await expect
    .poll(async () => (await window.call("project.current"))?.runs)
    .toMatchObject([
      { name: "Wavelengths 2", checkPassed: true, outOfDate: false },
      { name: "Wavelengths 1", checkPassed: true, outOfDate: false },
    ]);

  const exported = path.join(spanwise.folder, "run.json");
  await spanwise.stubSaveDialog(exported);
  await window.call("run.export", { id: 2 });
  expect(JSON.parse(fs.readFileSync(exported, "utf8"))).toMatchObject({ runId: 2, stopped: true });
});

test("each project has one window, which hears of the command line's runs", async ({ spanwise }) => {
  const window = await connect(await spanwise.launch());
  await window.call("project.openSample", { id: "first-steps" });
  await window.call("project.edit", { label: "Rename", change: { settings: { name: "Mine" } } });
  const project = await window.call("project.current");
  await window.call("project.open", { path: project.path });
  expect(await titles(spanwise)).toEqual(["Mine – Spanwise"]);

  expect(spawnSync(process.execPath, [CLI, "run", "rwa", project.path]).status).toBe(0);
  await expect
    .poll(() => window.latest("records.changed"))
    .toMatchObject({ runs: [{ name: "Wavelengths 1" }] });

  await spanwise.stubSaveDialog(path.join(spanwise.folder, "Second"));
  await clickMenu(spanwise, "new");
  await expect.poll(() => titles(spanwise)).toEqual(["Mine – Spanwise", "Second – Spanwise"]);
  await window.call("project.close");
  fs.rmSync(project.path);
  expect((await window.call("start.list")).recent).toMatchObject([
    { name: "Second", missing: false },
    { name: "Mine", missing: true },
  ]);
});

test("a second launch hands over its file, and the import is what was previewed", async ({ spanwise }) => {
  const window = await connect(await spanwise.launch());
  const file = path.join(spanwise.folder, "net.json");
  fs.writeFileSync(
    file,
    JSON.stringify({
      format: "spanwise-network",
      version: 1,
      name: "A/B",
      sites: [{ id: "A" }, { id: "B" }],
      links: [{ id: "L", a: "A", b: "B" }],
    }),
  );
  const request = { paths: [file], options: {} };
  expect(await window.call("import.preview", request)).toMatchObject({ ok: true, counts: { links: 1 } });
  fs.writeFileSync(file, "changed since");
  await window.call("import.asProject", request);
  expect(fs.readdirSync(spanwise.projectsFolder)).toEqual(["A B.spanwise"]);

  const { argv, env } = await spanwise.app.evaluate(() => ({ argv: process.argv, env: { ...process.env } }));
  const { executable, args } = JSON.parse(process.env.SPANWISE_TEST_RUNTIME);
  const sandbox = argv.filter((argument) => argument === "--no-sandbox");
  expect(
    spawnSync(executable, [...args, ...sandbox, "net.json"], { cwd: spanwise.folder, env, stdio: "ignore" })
      .status,
  ).toBe(0);
  await expect.poll(() => window.latest("import.requested")).toEqual({ paths: [file] });
});

test("Undo in the menu acts on the text field in use, and otherwise on the project", async ({ spanwise }) => {
  const page = await spanwise.launch();
  const window = await connect(page);
  await window.call("project.openSample", { id: "first-steps" });
  await window.call("project.edit", { label: "Note", change: { settings: { notes: "Mine" } } });
  const history = async () => (await window.call("project.current")).history;
  await page.evaluate(() =>
    document.body.prepend(Object.assign(document.createElement("input"), { id: "field" })),
  );
  const field = page.locator("#field");
  await field.pressSequentially("x");
  await clickMenu(spanwise, "undo");
  await expect(field).toHaveValue("");
  expect(await history()).toEqual({ undo: "Note", redo: null });
  await field.blur();
  await clickMenu(spanwise, "undo");
  await expect.poll(history).toEqual({ undo: null, redo: "Note" });
});
