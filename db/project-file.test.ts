import { spawnSync } from "node:child_process";
import {
  chmodSync,
  readdirSync,
  utimesSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../model/errors";
import { writeFileAtomically, replaceFile } from "./atomic-file";
import { newDraftPath } from "./drafts";
import { Project } from "./project";
import { copyProjectFile } from "./project-file";
import { temporaryFolder } from "./testing/folder";
import { newProject, openAgain, PAIR, withSqlite } from "./testing/projects";

const sql = (text) => (path) => withSqlite(path, (db) => db.exec(text));

test.each([
  ["missing", rmSync, "no such file"],
  ["empty", (path) => truncateSync(path, 0), "not a Spanwise project"],
  ["text", (path) => writeFileSync(path, "from,to\n".repeat(100)), "not a Spanwise project"],
  ["someone else's", sql("PRAGMA application_id = 7"), "not a Spanwise project"],
  ["newer", sql("PRAGMA user_version = 999"), "newer version"],
  ["mere stub of a", (path) => truncateSync(path, 50), "damaged"],
  ["half", (path) => truncateSync(path, 4096 * 5), "damaged"],
  ["slightly short", (path) => truncateSync(path, statSync(path).size - 10), "damaged"],
  ["tableless", sql("DROP TABLE demand"), "damaged"],
  ["ill-valued", sql("UPDATE demand SET protection = 'gold'"), "damaged"],
  [
    "dangling",
    sql("PRAGMA foreign_keys = OFF; DELETE FROM site WHERE id = 'A'"),
    'link L1: there is no site "A"',
  ],
])("a %s file is refused with its name and the reason", async (_kind, spoil, reason) => {
  const project = await newProject();
  project.close();
  await spoil(project.path);
  const error = await Project.open(project.path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(project.path);
  expect(error.message).toContain(reason);
});

test("a read-only file opens, and says so on an edit", async () => {
  const { path } = await newProject();
  chmodSync(path, 0o444);
  const project = await openAgain({ path });
  expect(() => project.edit("Rename", { settings: { name: "New" } })).toThrow("read-only");
  expect(project.network).toEqual(PAIR);
});

test("protection that is set or lifted while the project is open counts at once", async () => {
  const project = await newProject();
  const rename = () => project.edit("Rename", { settings: { name: "New" } });
  chmodSync(project.path, 0o444);
  expect(rename).toThrow("read-only");
  chmodSync(project.path, 0o644);
  rename();
  expect((await openAgain(project)).network.name).toBe("New");
});

test("a copy of a locked project is refused with that reason", async () => {
  const { path } = await newProject();
  await withSqlite(path, async (source) => {
    source.pragma("busy_timeout = 0");
    await withSqlite(path, async (other) => {
      other.exec("BEGIN EXCLUSIVE");
      await expect(copyProjectFile(source, `${path}.copy`)).rejects.toThrow("another program is using");
    });
  });
  expect(readdirSync(dirname(path))).toEqual(["test.spanwise"]);
});

test("opening removes dead writers' drafts, but not a live one's draft or journal", async () => {
  const { path } = await newProject();
  const folder = dirname(path);
  const live = newDraftPath(folder);
  const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ["-v"]).pid}-`);
  const [elsewhere, stale] = ["0", "1"].map((digit) =>
    join(folder, `.spanwise-00000000-1-${digit.repeat(12)}.tmp`),
  );
  const theirs = join(folder, ".spanwise-notes.tmp");
  for (const file of [live, dead, `${dead}-journal`, elsewhere, stale, theirs]) writeFileSync(file, "");
  for (const file of [stale, theirs]) utimesSync(file, 0, 0);
  await withSqlite(path, async (db) => {
    db.exec("BEGIN; UPDATE settings SET name = 'Theirs'");
    await openAgain({ path });
    expect(new Set(readdirSync(folder).map((name) => join(folder, name)))).toEqual(
      new Set([path, `${path}-journal`, live, elsewhere, theirs]),
    );
  });
});

test("a refused creation leaves the old file and nothing else", async () => {
  const { path } = await newProject();
  const before = readFileSync(path);
  await expect(Project.create(path, { ...PAIR, name: "Other" })).rejects.toThrow("already exists");
  await expect(Project.create(path, { ...PAIR, sites: [] }, { overwrite: true })).rejects.toThrow("no site");
  await expect(Project.create(join(dirname(path), "no", "x.spanwise"), PAIR)).rejects.toThrow(
    "folder does not exist",
  );
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(["test.spanwise"]);
});

test("a full disk or a protected destination leaves the old file", async () => {
  const path = join(temporaryFolder(), "table.csv");
  await writeFileAtomically(path, "old");
  const fillHalf = (draft) => {
    writeFileSync(draft, "ne");
    throw Object.assign(new Error("write failed"), { code: "ENOSPC" });
  };
  await expect(replaceFile(path, fillHalf)).rejects.toThrow(`${path}: the disk is full`);
  chmodSync(path, 0o444);
  await expect(writeFileAtomically(path, "new")).rejects.toThrow("read-only");
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path))]).toEqual(["old", ["table.csv"]]);
});

test("tables are strict, every foreign key has an index, and the journal rolls back", async () => {
  await withSqlite((await newProject()).path, (db) => {
    expect(db.pragma("journal_mode", { simple: true })).toBe("delete");
    const tables = db.pragma("table_list").filter(({ name }) => !name.startsWith("sqlite_"));
    expect(tables.filter(({ strict }) => !strict)).toEqual([]);
    const plans = tables.flatMap(({ name }) =>
      db
        .pragma(`foreign_key_list(${name})`)
        .map(
          ({ from }) => db.prepare(`EXPLAIN QUERY PLAN SELECT * FROM ${name} WHERE ${from} = 1`).get().detail,
        ),
    );
    expect(plans).toHaveLength(10);
    expect(plans.filter((plan) => !plan.startsWith("SEARCH"))).toEqual([]);
  });
});
