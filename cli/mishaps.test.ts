import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { findSample } from "../db/samples";
import { temporaryFolder } from "../db/testing/folder";
import { newProject, openAgain, RESULT, withSqlite } from "../db/testing/projects";
import { bytesIn, writeSpoiltFiles } from "../db/testing/spoilt-files";
import { atFirstResult, spanwiseIn } from "./testing/spawn";

// Too few channels for the traffic, so that the search goes on until it is stopped.
const LONG_RUN = "run rwa test.spanwise --channels 30 --time 3600 --json";

async function backbone() {
  const project = await newProject(findSample("national-backbone").build());
  return { project, folder: dirname(project.path) };
}

test("foreign, newer and truncated files are refused and left byte for byte", async () => {
  const folder = temporaryFolder();
  const files = await writeSpoiltFiles(folder);
  const before = bytesIn(folder);
  for (const [file, message] of files)
    expect(await spanwiseIn(folder, ["run", "rwa", file])).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  expect(bytesIn(folder)).toEqual(before);
});

test("a damaged run is named in a warning", async () => {
  const project = await newProject();
  await project.addRun("Wavelengths", RESULT, project.network);
  await withSqlite(project.path, (db) => db.exec("UPDATE run SET options = '{'"));
  expect(await spanwiseIn(dirname(project.path), "info test.spanwise")).toMatchObject({
    code: 0,
    stderr: 'Warning: The run "Wavelengths 1" is damaged and was left out.\n',
  });
});

test("a solver over the memory limit is ended, and the project is unchanged", async () => {
  const { folder } = await backbone();
  const before = bytesIn(folder);
  const ended = await spanwiseIn(folder, LONG_RUN, { env: { SPANWISE_JOB_MEMORY_MB: "20" } });
  expect(ended).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/out of memory.* 20 MB/) });
  expect(bytesIn(folder)).toEqual(before);
});

describe.skipIf(process.platform === "win32")("with limits and signals", () => {
  test.each([
    ["import sample:first-steps -o test.spanwise --force", "test.spanwise", 2],
    ["export test.spanwise -o old.json", "old.json", 2],
    ["report test.spanwise -o old.json --format html", "old.json", 2],
    ["run rwa test.spanwise --method first-fit", "test.spanwise", 1],
  ])("on a full disk, `%s` says so and changes nothing", async (command, file, code) => {
    const { folder } = await backbone();
    writeFileSync(join(folder, "old.json"), "old");
    const before = bytesIn(folder);
    const ended = await spanwiseIn(folder, command, { maxFileKb: 1, env: { TMPDIR: folder } });
    expect(ended).toMatchObject({ code, stderr: expect.stringContaining(`${file}: the disk is full`) });
    if (command.startsWith("run")) expect(ended.stdout).toMatch(/Independent check +passed/);
    expect(bytesIn(folder)).toEqual(before);
  });

  test("a run whose project has gone is saved in a copy", async () => {
    const { project, folder } = await backbone();
    const { code, stderr } = await spanwiseIn(folder, LONG_RUN, {
      env: { TMPDIR: temporaryFolder() },
      onStart: atFirstResult((child) => (rmSync(project.path), child.kill("SIGINT"))),
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining("moved or deleted")]);
    const copy = await openAgain({ path: /with the run is in (.*)/.exec(stderr)[1] });
    expect(copy.state).toMatchObject({
      network: project.network,
      runs: [{ hasPlan: true, outOfDate: false }],
    });
  });

  test("an edit made during a run stays, and the run is stored as out of date", async () => {
    const { project, folder } = await backbone();
    const { code } = await spanwiseIn(folder, LONG_RUN, {
      onStart: atFirstResult((child) => {
        project.edit("Line rate", { settings: { channelGbps: 800 } });
        child.kill("SIGINT");
      }),
    });
    expect([code, project.refresh()]).toEqual([0, false]);
    expect(project.state).toMatchObject({ network: { channelGbps: 800 }, runs: [{ outOfDate: true }] });
  });

  test("a run that is asked to terminate stores its best result first", async () => {
    const { project, folder } = await backbone();
    const { stdout } = await spanwiseIn(folder, LONG_RUN, {
      onStart: atFirstResult((child) => child.kill("SIGTERM")),
    });
    expect(JSON.parse(stdout)).toMatchObject({ stopped: true, runId: 1 });
    expect([(await openAgain(project)).runs.length, readdirSync(folder)]).toEqual([1, ["test.spanwise"]]);
  });
});
