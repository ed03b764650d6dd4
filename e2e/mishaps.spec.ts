/** What the window says when files, disks and solvers fail, and that nothing is lost. */
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Project } from "../db/project";
import { networkAt } from "../db/testing/numbered-networks";
import { bytesIn, withSqlite, writeSpoiltFiles } from "../db/testing/spoilt-files";
import { expect, test } from "./app";
import { call, CLI, clickMenu } from "./bridge";
import { fillDisk } from "./full-disk";
import { button, chooseFromMenu, expectCounts, goTo, resultSentence, startPlan } from "./window";

async function dismiss(page, text) {
  const alert = page.getByRole("alert").filter({ hasText: text });
  await expect(alert).toBeVisible();
  await alert.getByRole("button", { name: "Dismiss" }).click();
  await expect(alert).toBeHidden();
}

async function saveNotes(page, notes) {
  await chooseFromMenu(page, "Project", /settings/);
  await page.getByLabel("Notes").fill(notes);
  await button(page, "Save").click();
}

async function newProjectFile(spanwise) {
  fs.mkdirSync(spanwise.projectsFolder);
  const file = path.join(spanwise.projectsFolder, "Ring.spanwise");
  (await Project.create(file, networkAt(0))).close();
  return file;
}

async function stateOf(file) {
  const project = await Project.open(file);
  project.close();
  return project.state;
}

test("unusable, damaged, read-only and replaced projects, and a solver out of memory", async ({
  spanwise,
}) => {
  const file = await newProjectFile(spanwise);
  const page = await spanwise.launch();
  const open = async (chosen) => {
    await spanwise.stubOpenDialog(chosen);
    await clickMenu(spanwise, "open");
  };

  await test.step("foreign, newer and truncated files are left byte for byte", async () => {
    const folder = path.join(spanwise.folder, "spoilt");
    const files = await writeSpoiltFiles(folder);
    const before = bytesIn(folder);
    for (const [spoilt, message] of files) {
      await open(spoilt);
      await dismiss(page, message);
    }
    expect(bytesIn(folder)).toEqual(before);
  });

  await test.step("damaged runs leave the rest usable", async () => {
    execFileSync(process.execPath, [CLI, "run", "rwa", file], { stdio: "ignore" });
    await withSqlite(file, (db) =>
      db.exec(`
        CREATE TEMP TABLE twin AS SELECT * FROM run;
        UPDATE twin SET id = 2, name = 'Unknown', study = 'rwx'; INSERT INTO run SELECT * FROM twin;
        UPDATE twin SET id = 3, name = 'Bad JSON', options = '{'; INSERT INTO run SELECT * FROM twin;
        UPDATE twin SET id = 4, name = 'Bad bytes', study = 'rwa', options = '{}', result = x'00';
        INSERT INTO run SELECT * FROM twin;`),
    );
    fs.chmodSync(file, 0o444);
    await open(file);
    await dismiss(page, 'The run "Bad JSON" is damaged and was left out.');
    await dismiss(page, "Run 4 is damaged");
    await dismiss(page, "The project is open for reading");
    const runs = page.getByRole("region", { name: "Runs" });
    for (const name of [/^Unknown/, /^Wavelengths 1/]) {
      await runs.getByRole("button", { name }).click();
      expect(await resultSentence(page)).toContain("400 circuits");
    }
  });

  await test.step("a read-only project refuses edits and runs until it is unprotected", async () => {
    const before = bytesIn(spanwise.projectsFolder);
    await saveNotes(page, "Mine");
    await dismiss(page, `${file}: the file is read-only`);
    await expect(page.getByLabel("Notes")).toHaveValue("Mine");
    await expect(call(page, "run.start", { study: "rwa", options: {} })).rejects.toThrow("read-only");
    expect(bytesIn(spanwise.projectsFolder)).toEqual(before);
    fs.chmodSync(file, 0o644);
    await button(page, "Save").click();
    await expect.poll(async () => (await stateOf(file)).network.notes).toBe("Mine");
  });

  await test.step("the window follows the command line", async () => {
    execFileSync(process.execPath, [CLI, "import", "sample:first-steps", "-o", file, "--force"]);
    await dismiss(page, "Another program has changed this project");
    await expect(page.getByRole("heading", { level: 1 })).toContainText("First steps");
    await expect(button(page, "Undo")).toBeDisabled();
  });

  await test.step("a solver over its memory limit is ended", async () => {
    const before = bytesIn(spanwise.projectsFolder);
    await spanwise.app.evaluate(() => (process.env.SPANWISE_JOB_MEMORY_MB = "20"));
    await startPlan(page);
    await dismiss(page, /ran out of memory.* 20 MB.*project is unchanged/);
    expect(bytesIn(spanwise.projectsFolder)).toEqual(before);
  });
});

test("on a full disk every write says so, and a run's result waits for room or a copy", async ({
  spanwise,
}) => {
  const file = await newProjectFile(spanwise);
  const folder = spanwise.projectsFolder;
  const [old, larger] = [path.join(folder, "old.json"), path.join(spanwise.folder, "larger.json")];
  fs.writeFileSync(old, "old");
  const network = { ...networkAt(1_000_000), name: "Larger" };
  fs.writeFileSync(larger, JSON.stringify({ format: "spanwise-network", version: 1, ...network }));
  const before = bytesIn(folder);
  const page = await spanwise.launch({ args: [file] });
  await expectCounts(page, /400 demands/);
  const freeDisk = await fillDisk(spanwise, folder);
  const expectFull = (name) => dismiss(page, `${path.join(folder, name)}: the disk is full`);

  await test.step("edit", async () => {
    await saveNotes(page, "long ".repeat(2000));
    await expectFull("Ring.spanwise");
    await button(page, "Cancel").click();
  });

  await test.step("import", async () => {
    await spanwise.stubOpenDialog(larger);
    await chooseFromMenu(page, "Project", /Import/);
    await page.getByRole("dialog").getByText("Replace its network").click();
    await button(page, "Replace the network").click();
    await expectFull("Ring.spanwise");
    await page.getByRole("dialog").getByText("New project", { exact: true }).click();
    await button(page, "Import as a new project").click();
    await expectFull("Larger.spanwise");
    await button(page, "Cancel").click();
  });

  await test.step("copy, export and report", async () => {
    await spanwise.stubSaveDialog(path.join(folder, "Copy.spanwise"));
    await chooseFromMenu(page, "Project", /Save a copy/);
    await expectFull("Copy.spanwise");
    await spanwise.stubSaveDialog(old);
    await chooseFromMenu(page, "Project", /Export/);
    await button(page, /^Network JSON/).click();
    await expectFull("old.json");
    await goTo(page, "Reports");
    await button(page, "Export CSV").click();
    await expectFull("old.json");
  });

  const question = page.getByRole("dialog", { name: "The run could not be stored" });
  await test.step("a result is held, even against quitting, until it is in a copy", async () => {
    await startPlan(page);
    await expect(question).toContainText(/400 circuits.*the disk is full/);
    await button(page, "Try again").click();
    await expect(question).toContainText("It still cannot be stored");
    await page.keyboard.press("Escape");
    await expect(button(page, "Wavelengths: not stored")).toBeVisible();
    await expect(question).toBeHidden();
    await spanwise.app.evaluate(({ app }) => app.quit());
    await expect(question).toBeVisible();
    const copy = path.join(spanwise.folder, "Rescued.spanwise");
    await spanwise.stubSaveDialog(copy);
    await button(page, "Save in a copy…").click();
    await expect(question).toBeHidden();
    expect(await stateOf(copy)).toMatchObject({
      network: networkAt(0),
      runs: [{ hasPlan: true, outOfDate: false }],
    });
  });

  await test.step("or is discarded, or stored once there is room", async () => {
    await startPlan(page);
    await button(page, "Discard the result").click();
    await startPlan(page);
    await expect(question).toBeVisible();
    expect(bytesIn(folder)).toEqual(before);
    await freeDisk();
    await button(page, "Try again").click();
    expect(await resultSentence(page)).toContain("400 circuits");
    expect((await stateOf(file)).runs).toHaveLength(1);
  });
});
